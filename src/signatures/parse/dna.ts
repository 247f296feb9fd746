// IUPAC codes. A code is a set of bases, held in four bits, and the haystack is translated to such sets.
//
// A code in the haystack matches a code in a motif if it allows no base that the motif's does not. So an N in the
// haystack matches only an N. That is one atom: the bits outside the motif's set must all be zero.

import { checkText } from "../../validate.js";
import { atom, type Atoms } from "./atoms.js";
import { checkMatchLength, type KeyModel, MalformedSignature, quoteCharacter, segment, sequence } from "./syntax.js";
import type { Sequence, Syntax } from "./syntax.js";

/** A code's index is its set: A is 1, C is 2, G is 4 and T is 8. */
const CODES = " ACMGRSVTWYHKDBN";
/** A bit that no motif allows, for a character that is no code. */
const NOT_A_CODE = 0x10;

const SETS = new Uint8Array(256).fill(NOT_A_CODE);
for (const letter of `${CODES.trim()}U`) {
  const set = CODES.indexOf(letter === "U" ? "T" : letter);
  SETS[letter.charCodeAt(0)] = SETS[letter.toLowerCase().charCodeAt(0)] = set;
}

/** For each set, the bases in it. */
const BASES = Array.from(CODES, (_, set) => [1, 2, 4, 8].filter((base) => (base & set) !== 0));

/**
 * The prefilter's keys hold only the four bases, so it searches a copy of the haystack in which each code is replaced
 * by its lowest base. No match is lost: a motif that allows the code allows that base.
 */
const KEY_MODEL: KeyModel = {
  spellingsOf: (code) => BASES[setOf(code)],
  chanceOf: (code) => BASES[setOf(code)].length / 4,
  simplify(haystack, target) {
    for (let at = 0; at < haystack.length; at++) target[at] = haystack[at] & -haystack[at];
  },
};

export function dnaSyntax(isBothStrands: boolean): Syntax {
  return {
    strands: isBothStrands ? ["+", "-"] : ["+"],
    parse(text, atoms) {
      const sets = parseMotif(text);
      const strands = isBothStrands ? [sets, sets.map(complement).reverse()] : [sets];
      return strands.map((strand) => addMotif(strand, atoms));
    },
    keyModel: () => KEY_MODEL,
    checkInput: checkText,
    encode(input, from, to, target) {
      if (typeof input === "string") for (let at = from; at < to; at++) target[at - from] = setAt(input, at);
      else for (let at = from; at < to; at++) target[at - from] = SETS[input[at]];
    },
  };
}

function parseMotif(text: string): number[] {
  const sets: number[] = [];
  for (let at = 0; at < text.length; at++) {
    // Inosine pairs with every base.
    const set = text[at] === "I" || text[at] === "i" ? CODES.indexOf("N") : setAt(text, at);
    if (set !== NOT_A_CODE) sets.push(set);
    else if (!/\s/.test(text[at]))
      throw new MalformedSignature(
        at,
        `Expected an IUPAC code (ACGTU RYSWKM BDHV N), but found ${quoteCharacter(text, at)}.`,
      );
    checkMatchLength(sets.length, at, "Shorten the motif.");
  }
  return sets;
}

function addMotif(sets: readonly number[], atoms: Atoms): Sequence {
  const from = atoms.length;
  const values = atoms.reserve(sets.length);
  for (const set of sets) values[atoms.length++] = atomOf(set);
  return sequence(sets.length === 0 ? [] : [segment(from, atoms.length)]);
}

function setAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code < SETS.length ? SETS[code] : NOT_A_CODE;
}

/** A single base is a literal, which the lattice can test. */
function atomOf(set: number): number {
  return BASES[set].length === 1 ? atom(set, 0xff) : atom(0, 0xff & ~set);
}

function setOf(code: number): number {
  return (code | ~(code >>> 8)) & 0x0f;
}

/** A pairs with T and C with G, so the four bits reverse. */
function complement(set: number): number {
  return ((set & 1) << 3) | ((set & 2) << 1) | ((set & 4) >>> 1) | ((set & 8) >>> 3);
}
