// Folds a window of UTF-8 into a view, in one pass.
//
// Each character is written as if it stood alone. When one turns out to join the character before it, as a mark or a
// second space does, that character is taken back and the whole cluster is folded as a string. This file handles every
// case; where WebAssembly runs, a kernel takes the stretches between the hard ones.

import { withRoom } from "../arrays.js";
import { EDIT_INTEGERS, INVALID_BYTE, MAX_GROWTH, SLACK } from "../wasm/layout.js";
import { sharedHeap } from "../wasm/shared-heap.js";
import type { Alphabet } from "./alphabet.js";
import { MAX_SEQUENCE_BYTES, mayStartSequence, sequenceLength } from "./ansi.js";
import { FoldTable } from "./fold-table.js";
import { Folding, type FoldOptions, Role, SPACE } from "./folding.js";
import { CAPITAL_I, DOTLESS_I } from "./languages.js";
import { byteLength, codePointAt, codePointBefore, decode, INVALID } from "./utf8.js";
import { View } from "./view.js";

/** A stream holds a partial match in memory. Ignorable characters could lengthen one for ever, so their runs are limited. */
export const MAX_IGNORABLE_RUN = 4096;

const ONE_SPACE = /* @__PURE__ */ Uint8Array.of(SPACE);
const NOTHING = /* @__PURE__ */ new Uint8Array(0);
const folders = new Map<string, TextFolder>();

/** The folder for these options, which all matchers share, or undefined if they fold nothing. */
export function folderFor(options: FoldOptions, alphabet: Alphabet): TextFolder | undefined {
  const { ignoreCase, normalize, ignoreAccents, ignoreInvisible, ignoreAnsi, collapseSpaces } = options;
  // Turkish differs from other languages in case alone.
  const language = (options.language !== "tr" || ignoreCase !== false) && (options.language ?? false);
  const own = { ignoreCase, normalize, ignoreAccents, ignoreInvisible, ignoreAnsi, collapseSpaces, language };
  const settings = Object.values(own);
  if (!settings.some(Boolean)) return undefined;
  const name = [alphabet.name, ...settings].join();
  if (!folders.has(name)) folders.set(name, new TextFolder(new Folding(own, alphabet)));
  return folders.get(name);
}

export class TextFolder {
  /** The result of the last fold. It is valid until any folder runs again. */
  readonly view = new View();
  /** How much of the source the view covers. It falls short only where a run was too long. */
  sourceEnd = 0;
  /** Whether the source was cut just after the first character past MAX_IGNORABLE_RUN. */
  hasLongRun = false;
  /** The number of ignorable characters that end the source, where runs are limited. */
  lastRun = 0;

  #source: Uint8Array = new Uint8Array(0);
  /** Runs of ignorable characters are measured up to here. */
  #measuredTo = 0;
  #isPattern = false;
  #ownBytes: Uint8Array = new Uint8Array(0);
  #ownEdits: Int32Array = new Int32Array(0);
  #table: FoldTable | undefined;
  readonly #ascii: Uint8Array;

  constructor(readonly folding: Folding) {
    this.#ascii = new Uint8Array(0x80).map((_, byte) => folding.character(byte).bytes[0]);
  }

  /** Folds a pattern, whose runs have no limit. */
  foldPattern(source: Uint8Array, from: number, to: number): View {
    this.#begin(source, to, this.#ownBytes, this.#ownEdits);
    this.view.origin = from;
    this.#measuredTo = to;
    this.#isPattern = true;
    this.#foldFrom(from);
    return this.view;
  }

  /** Folds a window. Unless it `isLast`, later input may join its last character. Only a stream `limitsRuns`. */
  foldWindow(source: Uint8Array, length: number, isLast: boolean, limitsRuns = false): View {
    const { view } = this;
    const heap = sharedHeap();
    let at = 0;
    this.#measuredTo = limitsRuns ? 0 : length;
    const address = heap?.addressOf(source) ?? -1;
    if (heap && address >= 0) {
      this.#begin(source, length, heap.folded, heap.edits);
      this.#table ??= new FoldTable(this.folding, heap);
      // The kernel reads whole characters, and must not complete one with what lies past the end.
      const hidden = heap.bytes[address + length];
      heap.bytes[address + length] = 0;
      let kernelEnd = 0;
      while (at < this.sourceEnd && this.#hasRoomForKernel(at, heap.folded, heap.edits)) {
        if (kernelEnd <= at) kernelEnd = this.#kernelEnd(at);
        at = this.#table.fold(address, at, Math.min(kernelEnd, this.sourceEnd), view);
        if (at < this.sourceEnd) at = this.#foldCharacter(at);
      }
      heap.bytes[address + length] = hidden;
    } else {
      this.#begin(source, length, this.#ownBytes, this.#ownEdits);
    }
    this.#foldFrom(at);
    view.openStart = view.stableLength = view.length;
    if (!isLast || this.hasLongRun) this.#markOpenCharacter();
    return view;
  }

  #begin(source: Uint8Array, end: number, bytes: Uint8Array, edits: Int32Array): void {
    this.#source = source;
    this.sourceEnd = end;
    this.lastRun = 0;
    this.hasLongRun = this.#isPattern = false;
    this.view.reset(bytes, 0);
    this.view.edits = edits;
  }

  /** The kernel takes every I for a capital i, so in Turkish it must stop before the next one. */
  #kernelEnd(from: number): number {
    if (this.folding.options.language !== "tr") return this.sourceEnd;
    const at = this.#source.subarray(0, this.sourceEnd).indexOf(CAPITAL_I, from);
    return at < 0 ? this.sourceEnd : at;
  }

  /** The kernel checks no bounds, so it runs only while the heap has room for the most that it could write. */
  #hasRoomForKernel(at: number, bytes: Uint8Array, edits: Int32Array): boolean {
    const { view } = this;
    const left = this.sourceEnd - at;
    return (
      view.bytes === bytes &&
      view.edits === edits &&
      view.length + MAX_GROWTH * left <= bytes.length &&
      view.editsLength + (EDIT_INTEGERS * left) / 2 <= edits.length
    );
  }

  #foldFrom(from: number): void {
    const { view } = this;
    const source = this.#source;
    const ascii = this.#ascii;
    const { collapseSpaces, ignoreAnsi, language } = this.folding.options;
    const isTurkish = language === "tr";
    for (let at = from; at < this.sourceEnd;) {
      this.#reserve(this.sourceEnd - at);
      const { bytes } = view;
      let out = view.length;
      for (const end = this.sourceEnd; at < end && source[at] < 0x80; at++) {
        const byte = ascii[source[at]];
        if (collapseSpaces && byte === SPACE && out > 0 && bytes[out - 1] === SPACE) break;
        if (ignoreAnsi && mayStartSequence(source[at])) break;
        if (isTurkish && source[at] === CAPITAL_I) break;
        bytes[out++] = byte;
      }
      view.length = out;
      if (at < this.sourceEnd) at = this.#foldCharacter(at);
    }
  }

  /** Folds the character at `at`, with all that join it, and returns their end. */
  #foldCharacter(at: number): number {
    const { view, folding } = this;
    const codePoint = codePointAt(this.#source, at, this.sourceEnd);
    if (codePoint === INVALID) {
      // Left as they are, two invalid bytes around a dropped invisible could become a valid character.
      this.#reserve(1);
      view.bytes[view.length++] = folding.alphabet.keepsInvalid ? this.#source[at] : INVALID_BYTE;
      return at + 1;
    }

    const character = folding.character(codePoint);
    const length = byteLength(codePoint);
    const isSkipped = character.role === Role.Invisible || this.#sequenceLength(at) > 0;
    if (character.role === Role.Base && !isSkipped) {
      const start = this.#write(character.bytes);
      const isInPlace = character.bytes.length === length && byteLength(character.text.codePointAt(0)!) === length;
      if (!isInPlace) view.addEdit(start, at, at + length);
      return at + length;
    }

    if (at >= this.#measuredTo) this.#measureRun(at);
    if (isSkipped) {
      // A run of invisibles and control sequences takes one edit, however long it is.
      let end = at;
      for (let next; (next = this.#skippedLength(end));) end += next;
      view.addEdit(this.#write(NOTHING), at, end);
      return end;
    }
    const previous = this.#foldedBefore(view.length);
    const joinsPrevious =
      previous !== INVALID &&
      folding.joins(this.#foldedBefore(view.length - byteLength(previous)), previous, character);
    return this.#foldCluster(joinsPrevious ? view.removeLast() : at, at, previous);
  }

  /** Folds from `start` through the character at `joiner`, and on through all that join in turn. */
  #foldCluster(start: number, joiner: number, beforeJoiner: number): number {
    const { folding } = this;
    const source = this.#source;
    let isBlank = joiner - start <= 1 && this.#isSpace(codePointAt(source, start, this.sourceEnd));
    let [earlier, previous] = [INVALID, beforeJoiner];
    let end = joiner;
    for (let at = joiner; at < this.sourceEnd;) {
      const codePoint = codePointAt(source, at, this.sourceEnd);
      if (codePoint === INVALID) break;
      const character = folding.character(codePoint);
      const skipped = this.#skippedLength(at);
      const isVisible = skipped === 0;
      if (at > joiner && isVisible && !folding.joins(earlier, previous, character)) break;
      if (at >= this.#measuredTo) this.#measureRun(at);
      at += skipped || byteLength(codePoint);
      if (!isVisible) continue;
      end = at;
      isBlank &&= character.text === " ";
      // A vowel point that folds to nothing does not part two spaces. To stop here would refold the cluster for each.
      if (!character.text) continue;
      earlier = previous;
      previous = character.text.charCodeAt(character.text.length - 1);
    }
    let folded = isBlank ? ONE_SPACE : folding.cluster(decode(source.subarray(start, end)));
    // Vowel points with no letter fold to nothing, and yet a later mark may join them. So a text keeps the first,
    // which no pattern has.
    if (folded.length === 0 && !this.#isPattern)
      folded = source.subarray(start, start + byteLength(codePointAt(source, start, end)));
    this.view.addEdit(this.#write(folded), start, end);
    return end;
  }

  /** The length in bytes of the invisible character or control sequence at `at`, or 0 if there is none to skip. */
  #skippedLength(at: number): number {
    const codePoint = at < this.sourceEnd ? codePointAt(this.#source, at, this.sourceEnd) : INVALID;
    if (codePoint === INVALID) return 0;
    return this.folding.character(codePoint).role === Role.Invisible ? byteLength(codePoint) : this.#sequenceLength(at);
  }

  #sequenceLength(at: number): number {
    return this.folding.options.ignoreAnsi ? sequenceLength(this.#source, at, this.sourceEnd) : 0;
  }

  #foldedBefore(end: number): number {
    return end > 0 ? codePointBefore(this.view.bytes, 0, end) : INVALID;
  }

  /** Measures the run of ignorable characters at `from`, and cuts the source short if it is too long. */
  #measureRun(from: number): void {
    const source = this.#source;
    // The first space of a run is passed over as an ordinary character.
    let count = from > 0 && source[from - 1] < 0x80 && this.#isSpace(source[from - 1]) ? 1 : 0;
    let at = from;
    while (at < this.sourceEnd && count <= MAX_IGNORABLE_RUN) {
      const codePoint = codePointAt(source, at, this.sourceEnd);
      const role = codePoint === INVALID ? Role.Base : this.folding.character(codePoint).role;
      const sequence = this.#sequenceLength(at);
      if (sequence === 0 && (role === Role.Base || role === Role.Jamo)) break;
      at += sequence || byteLength(codePoint);
      count += Math.min(sequence, MAX_SEQUENCE_BYTES) || 1;
    }
    this.#measuredTo = at;
    if (at === this.sourceEnd) this.lastRun = count;
    if (count <= MAX_IGNORABLE_RUN) return;
    this.sourceEnd = at;
    this.hasLongRun = true;
  }

  #markOpenCharacter(): void {
    const { view, folding } = this;
    const last = this.#foldedBefore(view.length);
    if (last === INVALID || !(folding.joinsMarks || (last === SPACE && folding.options.collapseSpaces))) return;
    view.openStart = view.characterStart(view.length - 1);
    if (!folding.joinsMarks) return;

    // A later mark leaves the base alone, but may sort before other marks. The exception is I. A dot makes it İ, which
    // has no simple fold, and in Turkish most marks make it a capital of i instead of ı.
    const base = codePointAt(view.bytes, view.openStart, view.length);
    const source = codePointAt(this.#source, view.sourceStart(view.openStart), this.sourceEnd);
    const { ignoreCase, ignoreAccents } = folding.options;
    const mayChange =
      source !== base && (base === DOTLESS_I || (base === 0x69 && ignoreCase === true && !ignoreAccents));
    const isStable = this.hasLongRun || (!mayChange && folding.character(source).role !== Role.Mark);
    view.stableLength = view.openStart + (isStable ? byteLength(base) : 0);
  }

  #isSpace(codePoint: number): boolean {
    return this.folding.options.collapseSpaces && this.folding.character(codePoint).text === " ";
  }

  /** Appends bytes to the view, leaves room for an edit, and returns where they start. */
  #write(folded: Uint8Array): number {
    const { view } = this;
    const start = view.length;
    this.#reserve(folded.length);
    for (let index = 0; index < folded.length; index++) view.bytes[start + index] = folded[index];
    view.length += folded.length;
    return start;
  }

  #reserve(byteCount: number): void {
    const { view } = this;
    if (view.length + byteCount > view.bytes.length)
      view.bytes = this.#ownBytes = withRoom(view.bytes, view.length + byteCount + SLACK);
    if (view.editsLength === view.edits.length)
      view.edits = this.#ownEdits = withRoom(view.edits, view.editsLength + EDIT_INTEGERS);
  }
}
