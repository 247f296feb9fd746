import { RegexMatcher } from "../../regex/matcher.js";
import type { Detector } from "../types.js";

function passesLuhn(text: string): boolean {
  const digits = Array.from(text.replace(/\D/g, ""), Number).reverse();
  return (
    digits.reduce((sum, digit, at) => sum + (at % 2 ? ((2 * digit) % 10) + Number(digit > 4) : digit), 0) % 10 === 0
  );
}

function passesMod97(text: string): boolean {
  const compact = text.replaceAll(" ", "");
  const values = Array.from(compact.slice(4) + compact.slice(0, 4), (character) => parseInt(character, 36));
  return values.reduce((rest, value) => (rest * (value < 10 ? 10 : 100) + value) % 97, 0) === 1;
}

/** Detectors labelled `EMAIL`, `CARD`, `IBAN`, `PHONE` and `IP`. */
export const personalData: readonly Detector<never>[] = [
  { label: "EMAIL", matcher: new RegexMatcher<never>([/[\w.%+-]{1,64}@(?:[A-Za-z\d-]{1,63}\.){1,8}[A-Za-z]{2,24}/]) },
  {
    label: "CARD",
    matcher: new RegexMatcher<never>([/\b[2-6]\d{3}(?:[ -]?\d{4}){3}\b/]),
    accept: ({ text }) => passesLuhn(text),
  },
  {
    label: "IBAN",
    matcher: new RegexMatcher<never>([/\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){2,7}(?: ?[A-Z\d]{1,3})?\b/]),
    accept: ({ text }) => passesMod97(text),
  },
  { label: "PHONE", matcher: new RegexMatcher<never>([/\+\d(?:[ -]?\d){7,14}\b/]) },
  { label: "IP", matcher: new RegexMatcher<never>([/\b\d{1,3}(?:\.\d{1,3}){3}\b/]) },
];
