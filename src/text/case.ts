// Unicode case folding, derived from the runtime's own case mappings and its case-blind RegExp.

import { stringOfUnits } from "./utf16.js";

let basicPlane: string | undefined;

/** One character that stands for all those that RegExp's `iu` flags equate with `character`. */
export function foldSimple(character: string): string {
  const upper = character.toUpperCase();
  if (upper === character && character.toLowerCase() === character) return character;
  const equals = new RegExp(character, "iu");
  // Where the capital is several characters, as for ß, no mapping leads to the others of the kind.
  if (!isOneCharacter(upper)) return equals.exec((basicPlane ??= listBasicPlane()))?.[0] ?? character;
  const lower = upper.toLowerCase();
  return isOneCharacter(lower) && equals.test(lower) ? lower : character;
}

/** As `foldSimple`, and a character whose other case is several characters becomes those. */
export function foldFull(character: string): string {
  const simple = foldSimple(character);
  const expanded = [simple.toUpperCase(), simple.toLowerCase()].find((text) => !isOneCharacter(text));
  return expanded === undefined ? simple : Array.from(expanded, foldSimple).join("");
}

function isOneCharacter(text: string): boolean {
  return text.length === (text.codePointAt(0)! > 0xffff ? 2 : 1);
}

function listBasicPlane(): string {
  return stringOfUnits(new Uint16Array(0x10000).map((_, unit) => unit));
}
