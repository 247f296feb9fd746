// What a signature is once parsed, and what a syntax has to supply.

import type { Atoms } from "./atoms.js";

export const MAX_SIGNATURES = 1_000_000;
export const MAX_TOTAL_CHARACTERS = 128 * 2 ** 20;
/** The length of a signature's longest possible match. A stream holds back this much at most. */
export const MAX_MATCH_BYTES = 2 ** 20;
export const MAX_NESTING = 100;

/** The fewest and the most bytes that something can match. */
export interface Lengths {
  readonly minLength: number;
  readonly maxLength: number;
}

/** One or more atoms in a row: those from index `from` up to `to`. */
export interface Segment extends Lengths {
  readonly kind: "segment";
  readonly from: number;
  readonly to: number;
}

export interface Jump extends Lengths {
  readonly kind: "jump";
}

export interface Choice extends Lengths {
  readonly kind: "choice";
  readonly branches: readonly Sequence[];
}

export type Element = Segment | Jump | Choice;

/** A signature, or a branch of one. It neither begins nor ends with a jump. Only a blank signature has no element. */
export interface Sequence extends Lengths {
  readonly elements: readonly Element[];
}

export function segment(from: number, to: number): Segment {
  return { kind: "segment", minLength: to - from, maxLength: to - from, from, to };
}

export function sequence(elements: readonly Element[]): Sequence {
  let minLength = 0;
  let maxLength = 0;
  for (const element of elements) {
    minLength += element.minLength;
    maxLength += element.maxLength;
  }
  return { elements, minLength, maxLength };
}

export function choice(branches: readonly Sequence[]): Choice {
  let minLength = Infinity;
  let maxLength = 0;
  for (const branch of branches) {
    minLength = Math.min(minLength, branch.minLength);
    maxLength = Math.max(maxLength, branch.maxLength);
  }
  return { kind: "choice", minLength, maxLength, branches };
}

/** What a prefilter needs to know about atoms in order to choose its keys, the literal strings that it looks for. */
export interface KeyModel {
  /** The bytes that stand for the atom in keys, or none if it is never to be part of a key. */
  spellingsOf(atom: number): readonly number[];
  /** An estimate of how often the atom holds, given the one before it in the key, which is WILDCARD for the first. */
  chanceOf(atom: number, previous: number): number;
  /** Present if keys use fewer byte values than the haystack does. Writes the haystack to `target` in those values. */
  simplify?(haystack: Uint8Array, target: Uint8Array): void;
}

export interface Syntax {
  /** The strand of each sequence that `parse` returns. Hex has one sequence, with no strand. */
  readonly strands: readonly ("+" | "-" | undefined)[];
  /** The most atoms that a match may fail. Absent where matches are exact, and do not report their mismatches. */
  readonly mismatches?: number;
  /** Appends the atoms of a signature to `atoms`. Throws a MalformedSignature. */
  parse(text: string, atoms: Atoms): Sequence[];
  keyModel(atoms: Atoms): KeyModel;
  checkInput(name: string, input: unknown): void;
  /** Copies the input from `from` up to `to` into `target`, as the bytes that the searcher reads. */
  encode(input: string | Uint8Array, from: number, to: number, target: Uint8Array): void;
}

/** What is wrong with one signature. */
export class MalformedSignature extends Error {
  /** Counted from 1. */
  readonly column: number;

  constructor(offset: number, reason: string) {
    super(reason);
    this.column = offset + 1;
  }
}

/** The character at `offset`, for a message. Outside printable ASCII, it is given as a code point. */
export function quoteCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return "the end";
  if (code >= 0x20 && code < 0x7f) return JSON.stringify(text[offset]);
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function checkMatchLength(length: number, offset: number, remedy: string): void {
  if (length > MAX_MATCH_BYTES)
    throw new MalformedSignature(
      offset,
      `A match could be longer than the limit of ${MAX_MATCH_BYTES} bytes. ${remedy}`,
    );
}
