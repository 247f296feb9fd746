// IUPAC codes. A code is a set of bases, held in four bits, and the haystack is translated to such sets.
//
// A code in the haystack matches a code in a motif if it allows no base that the motif's does not. So an N in the
// haystack matches only an N. That is one atom: the bits outside the motif's set must all be zero.
//
// With mismatches, an N in the haystack is always a mismatch, and the haystack is left for the searcher to translate.

import { encoder } from "../../text/utf8.js";
import { checkText } from "../../validate.js";
import { SEQUENCE_BREAK, UNKNOWN_BASE } from "../../wasm/layout.js";
import { atom, type Atoms } from "./atoms.js";
import { checkMatchLength, type KeyModel, MalformedSignature, quoteCharacter, segment, sequence } from "./syntax.js";
import type { Sequence, Syntax } from "./syntax.js";

/** A code's index is its set: A is 1, C is 2, G is 4 and T is 8. */
const CODES = " ACMGRSVTWYHKDBN";
/** A bit that no motif allows, for a character that is no code. */
const NOT_A_CODE = UNKNOWN_BASE;
const SPACE = 0x20;
const DELETE = 0x7f;

export const MAX_MISMATCHES = 4;
/** A shorter motif would match nearly anywhere. */
const MIN_BASES_PER_MISMATCH = 4;

const SETS = new Uint8Array(256).fill(NOT_A_CODE);
for (const letter of `${CODES.trim()}U`) {
  const set = CODES.indexOf(letter === "U" ? "T" : letter);
  SETS[letter.charCodeAt(0)] = SETS[letter.toLowerCase().charCodeAt(0)] = set;
}

/** For each set, the bases in it. */
const BASES = Array.from(CODES, (_, set) => [1, 2, 4, 8].filter((base) => (base & set) !== 0));
export const BASE_COUNTS: Uint8Array = Uint8Array.from(BASES, (bases) => bases.length);

/** For each byte of the haystack, its set in a search with mismatches. */
export const HAYSTACK_SETS: Uint8Array = SETS.map((set, byte) =>
  byte <= SPACE ? SEQUENCE_BREAK : set === CODES.indexOf("N") ? UNKNOWN_BASE : set,
);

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

export function dnaSyntax(isBothStrands: boolean, mismatches?: number): Syntax {
  return {
    strands: isBothStrands ? ["+", "-"] : ["+"],
    mismatches,
    parse(text, atoms) {
      const sets = parseMotif(text);
      if (mismatches) checkLength(text, sets.length, mismatches);
      const strands = isBothStrands ? [sets, sets.map(complement).reverse()] : [sets];
      return strands.map((strand) => addMotif(strand, atoms));
    },
    keyModel: () => KEY_MODEL,
    checkInput: checkText,
    encode: mismatches === undefined ? encodeSets : copyCharacters,
  };
}

/** The sets of bases of each parsed motif. */
export function motifsOf(sequences: readonly Sequence[], { values, length }: Atoms): Uint8Array[] {
  const sets = new Uint8Array(length);
  for (let index = 0; index < length; index++) sets[index] = setOf(values[index]);
  return sequences.map(({ elements: [first] }) =>
    first?.kind === "segment" ? sets.subarray(first.from, first.to) : sets.subarray(0, 0),
  );
}

function encodeSets(input: string | Uint8Array, from: number, to: number, target: Uint8Array): void {
  if (typeof input === "string") for (let at = from; at < to; at++) target[at - from] = setAt(input, at);
  else for (let at = from; at < to; at++) target[at - from] = SETS[input[at]];
}

/** Writes one byte for each unit of a string. Any beyond ASCII becomes DELETE, which is no code either. */
function copyCharacters(input: string | Uint8Array, from: number, to: number, target: Uint8Array): void {
  if (typeof input !== "string") return target.set(input.subarray(from, to));
  const { read } = encoder.encodeInto(input.slice(from, to), target.subarray(0, to - from));
  if (read < to - from) for (let at = from; at < to; at++) target[at - from] = Math.min(input.charCodeAt(at), DELETE);
}

function checkLength(text: string, length: number, mismatches: number): void {
  const needed = MIN_BASES_PER_MISMATCH * mismatches;
  if (length > 0 && length < needed)
    throw new MalformedSignature(
      text.search(/\S/),
      `A motif needs at least ${needed} bases for ${mismatches} ${mismatches === 1 ? "mismatch" : "mismatches"}, ` +
        `and this one has ${length}. Allow fewer mismatches, or search for it separately.`,
    );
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
