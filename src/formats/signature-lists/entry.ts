// What the readers of lists take and give.

import type { ResolvedSignatureOptions } from "../../signatures/options.js";

export type SyntaxName = ResolvedSignatureOptions["syntax"];

export interface Line {
  number: number;
  text: string;
}

/** Both counted from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface ListEntry {
  name: string | undefined;
  /** As the list writes it. Its lines are joined by line feeds. */
  signature: string;
  /** Where each line of the signature begins. With no signature, where it should have been. */
  places: Place[];
  /** The signature in the library's syntax, if the list has a syntax of its own. */
  translation?: string;
  /** Whether it is a record of a FASTA file, where a `^` is more likely an anchor than a cut. */
  isFasta?: boolean;
  /** PEiD's `ep_only`. */
  isAtEntryPoint?: boolean;
  /** ClamAV's offset. */
  startRange?: StartRange;
  /** What is wrong with the entry apart from its signature. */
  problem?: ListProblem;
  /** What was guessed or left out in reading it. Entries with the same cause have the same text. */
  warnings?: readonly string[];
}

/** Where a match must start: from `first` to `last` bytes after the origin, both included. */
export interface StartRange {
  origin: "file" | "entryPoint";
  first: number;
  last: number;
}

export interface ListProblem extends Place {
  message: string;
}

/** Whether an entry has a well-formed signature, and nothing else is wrong with it. */
export type SoundnessTest = (entry: ListEntry) => boolean;

export function emptyEntry(name: string, { number }: Line): ListEntry {
  return { name: name || undefined, signature: "", places: [{ line: number, column: 1 }] };
}

/** An entry that stands for a line which cannot be read. */
export function faultyEntry(line: number, column: number, message: string): ListEntry {
  return { name: undefined, signature: "", places: [{ line, column }], problem: { line, column, message } };
}

/** Adds a line, from index `start` on, to an entry's signature. */
export function extendEntry(entry: ListEntry, { number, text }: Line, start: number): void {
  const place = { line: number, column: start + 1 };
  if (entry.signature === "") entry.places = [place];
  else entry.places.push(place);
  entry.signature += (entry.signature === "" ? "" : "\n") + text.slice(start).trimEnd();
}

/** The place of each line of a signature that begins at `first`, and goes on at the start of the following lines. */
export function placesOf(signature: string, first: Place): Place[] {
  return signature.split("\n").map((_, index) => (index === 0 ? first : { line: first.line + index, column: 1 }));
}
