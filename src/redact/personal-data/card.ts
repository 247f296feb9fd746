import { afterCue, anyOf, digitsOf, END, HYPHENS, type Shape, SPACES, standingAlone } from "./shape.js";

const GAP = `[${SPACES}${HYPHENS}]`;
/** The first digits and lengths of the large networks. A tenth of all numbers pass the check digit, so they matter. */
const UNBROKEN = anyOf(
  String.raw`4\d{12}`,
  String.raw`3[0689]\d{12}`,
  String.raw`3[47]\d{13}`,
  String.raw`(?:2[2-7]|3[05689]|[4-6]\d)\d{14}`,
  // An id of 64 bits has 19 digits too, and often a sign or a prefix.
  String.raw`(?<![_-])[46]\d{18}`,
);
const FOURS = String.raw`(?:2[2-7]|[3-6]\d)\d\d(?:${GAP}\d{4}){3}`;
const OTHER_GROUPS = anyOf(
  String.raw`${FOURS}${GAP}\d{3}`,
  String.raw`3\d{3}${GAP}\d{6}${GAP}\d{4,5}`,
  String.raw`[3-6]\d{3}(?:\.\d{4}){3}`,
);

// The regexes overlap, so that a card is found when the number before or after it could be one of its groups.
export const card: Shape = {
  label: "CARD",
  regexes: [
    ...standingAlone(String.raw`(?:(?<!\.)${UNBROKEN}|${FOURS})${END}`),
    ...standingAlone(OTHER_GROUPS + END),
    ...standingAlone(FOURS + END, { before: String.raw`[2-6]\d{3}${GAP}` }),
    afterCue(anyOf("card", "carte", "karte", "tarjeta", "maestro"), String.raw`[1-9](?:${GAP}?\d){11,18}${END}`),
  ],
  isValid: (text) => passesLuhn(digitsOf(text)),
};

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let at = 0; at < digits.length; at++) {
    const value = Number(digits[at]) * ((digits.length - at) % 2 === 0 ? 2 : 1);
    sum += value > 9 ? value - 9 : value;
  }
  return sum % 10 === 0;
}
