import { anyOf, END, HYPHENS, type Shape, SPACES, standingAlone } from "./shape.js";

/** The countries that have IBANs, by the length of their numbers. That keeps the next word out of a match. */
const COUNTRIES = {
  15: "NO",
  16: "BE",
  18: "AX DK FI FK FO GL NL SD",
  19: "MK SI",
  20: "AT BA EE KZ LT LU MN XK",
  21: "CH HR LI LV",
  22: "BG BH CR DE GB GE IE ME RS VA",
  23: "AE GI IL IQ OM SO TL",
  24: "AD CZ ES MD PK RO SA SE SK TN VG",
  25: "AO CV GW LY MZ PT ST",
  26: "DZ IR IS TR",
  27: "BI BL CF CG CM DJ FR GA GF GP GQ GR IT KM MC MF MG MQ MR NC PF PM RE SM TD TF WF YT",
  28: "AL AZ BF BJ BY CI CY DO GT HN HU LB MA ML NE NI PL SN SV TG",
  29: "BR EG PS QA UA",
  30: "JO KW MU YE",
  31: "MT SC",
  32: "LC",
  33: "RU",
};

const NUMBERS = Object.entries(COUNTRIES).map(([length, countries]) => {
  const country = anyOf(...countries.split(" ").flatMap((code) => [code, code.toLowerCase()]));
  return String.raw`${country}\d\d(?:[${SPACES}${HYPHENS}]?[A-Za-z\d]){${Number(length) - 4}}`;
});

export const iban: Shape = {
  label: "IBAN",
  regexes: standingAlone(anyOf(...NUMBERS) + END),
  isValid: (text) => passesMod97(text.replace(/[^A-Za-z\d]/g, "")),
};

/** The first four characters move to the end, and a letter stands for a number from 10 to 35. */
function passesMod97(compact: string): boolean {
  let rest = 0;
  for (const character of compact.slice(4) + compact.slice(0, 4)) {
    const value = parseInt(character, 36);
    rest = (rest * (value < 10 ? 10 : 100) + value) % 97;
  }
  return rest === 1;
}
