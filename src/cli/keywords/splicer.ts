// Rewrites a text that was decoded for the search, from a code page or from a JSON string, in its stored form.
//
// Encoding the rewritten text again would respell what lies between the matches: `\/` would become `/`, and a
// character with two codes could get the other. So a splicer takes the rewriter's output as a series of edits, and has
// the stretches between them copied from the original.

import type { Edit } from "../../stream/rewrite/edits.js";
import { outputFor, type RewriteOutput } from "../../stream/rewrite/output.js";
import type { Text } from "../../stream/search.js";
import type { Codec } from "../input/text/codec.js";
import type { FieldValue } from "../input/text/json-record.js";
import type { Hunks } from "./hunks.js";

/** Where a splicer writes. */
export interface Splice<Piece extends Text> {
  /** Copies the original of a stretch of `text`, which itself starts at `offset` of the decoded text. */
  keep(text: Piece, from: number, to: number, offset: number): void;
  /** Is told of each stretch that is not kept, before what takes its place is inserted. */
  remove?(text: Piece, from: number, to: number, offset: number): void;
  insert(text: string): void;
}

export class Splicer<Piece extends Text> implements RewriteOutput<Piece> {
  readonly #splice: Splice<Piece>;
  /** Counts the stars of a redaction as the library does, and is empty between calls. */
  readonly #stars: RewriteOutput;

  /** `sample` is any text of the type that is searched. */
  constructor(sample: Piece, splice: Splice<Piece>) {
    this.#stars = outputFor(sample);
    this.#splice = splice;
  }

  copy(text: Piece, from: number, to: number, offset: number): void {
    if (from < to) this.#splice.keep(text, from, to, offset);
  }

  add(replacement: Text): void {
    this.#splice.insert(replacement as string);
  }

  addStars(text: Piece, from: number, to: number): void {
    this.#stars.addStars(text, from, to);
    this.#splice.insert("*".repeat(this.#stars.take(true).length));
  }

  take(): Piece {
    return this.#stars.take(true) as Piece;
  }
}

/** Writes in a file's own encoding. `keep` takes offsets in the whole decoded text, in rising order. */
export function codecSplice(codec: Codec, write: (bytes: Uint8Array) => void): Splice<Uint8Array> {
  return {
    keep: (text, from, to, offset) => write(codec.restore(text.subarray(from, to), offset + from)),
    insert: (text) => write(codec.encode(checkEncodable(text, codec))),
  };
}

/** Writes to a diff, in the encoding of `codec` or else in UTF-8. */
export function diffSplice(hunks: Hunks, codec: Codec | undefined): Splice<Uint8Array> {
  const stored = (text: Uint8Array, from: number, to: number, offset: number): Buffer => {
    const bytes = Buffer.from(text.buffer, text.byteOffset + from, to - from);
    return codec ? codec.restore(bytes, offset + from) : bytes;
  };
  return {
    keep: (text, from, to, offset) => hunks.keep(stored(text, from, to, offset)),
    remove: (text, from, to, offset) => hunks.remove(stored(text, from, to, offset)),
    insert: (text) => hunks.insert(codec ? codec.encode(checkEncodable(text, codec)) : Buffer.from(text)),
  };
}

/** The same edit, which also tells `splice` what it removes. */
export function reportingRemovals(edit: Edit, splice: Splice<Uint8Array> | undefined): Edit {
  if (!splice?.remove) return edit;
  return {
    runsCallerCode: edit.runsCallerCode,
    write(output, text, offset, from, to, match) {
      splice.remove!(text as Uint8Array, from, to, offset);
      edit.write(output, text, offset, from, to, match);
    },
  };
}

export function checkEncodable(inserted: string, codec: Codec | undefined): string {
  if (!codec || codec.canEncode(inserted)) return inserted;
  throw new Error(`"${inserted}" cannot be written in ${codec.encoding}. Convert the text to UTF-8 first.`);
}

/**
 * Turns edits of a JSON value into edits of its line: `replace` gets each half-open range of `source` that changes, and
 * the JSON for it. Call `end` after the last edit. A number that changes becomes a string.
 */
export function jsonSplice(
  source: string,
  { start, end, value }: FieldValue,
  replace: (from: number, to: number, json: string) => void,
): Splice<string> & { end(): void } {
  const isNumber = source[start] !== '"';
  /** A place in the value, and the same place in `source`. Each escape stands for one UTF-16 unit. */
  let unit = 0;
  let at = isNumber ? start : start + 1;
  let inserted = "";
  const advanceTo = (target: number): void => {
    for (; unit < target; unit++) at += source[at] !== "\\" ? 1 : source[at + 1] === "u" ? 6 : 2;
  };
  /** What lies between the last stretch that was kept and `target` is a match. */
  const replaceUpTo = (target: number): void => {
    const from = at;
    advanceTo(target);
    if (at > from || inserted !== "") replace(from, at, JSON.stringify(inserted).slice(1, -1));
    inserted = "";
  };
  if (isNumber) replace(start, start, '"');
  return {
    keep(_text, from, to, offset) {
      replaceUpTo(offset + from);
      advanceTo(offset + to);
    },
    insert: (text) => void (inserted += text),
    end() {
      replaceUpTo(value.length);
      if (isNumber) replace(end, end, '"');
    },
  };
}
