// Folds an input a window at a time, and lists its words.
//
// A word that a window leaves open is carried over as folded bytes, and only while it is short enough to match. So neither
// a long word nor a long separator is held or read twice. Only a last character that a mark may still join is folded again.

import { copyBytes, withRoom } from "../../arrays.js";
import type { ChunkBuffer } from "../../stream/chunk-buffer.js";
import { IntList } from "../../stream/int-list.js";
import { WordClass } from "../../text/alphabet.js";
import { listPayloads, withoutOpenSequence } from "../../text/ansi.js";
import { SPACE } from "../../text/folding.js";
import { Utf8Window } from "../../text/utf8-window.js";
import { byteLength, codePointAt } from "../../text/utf8.js";
import { View } from "../../text/view.js";
import { EDIT_INTEGERS, EDIT_SOURCE_END, EDIT_SOURCE_START, WINDOW_UNITS } from "../../wasm/layout.js";
import type { FuzzyDictionary } from "../build/dictionary.js";
import { TextWords } from "./text-words.js";
import { keysOf, NO_KEYS, type WordCache } from "./word-cache.js";

/** The most characters between two words of a match. */
export const MAX_SEPARATOR = 8;
const TOO_FAR_APART = MAX_SEPARATOR + 1;

// A window is finished before any other code runs, so all searches share these.
const source = /* @__PURE__ */ new Utf8Window();
const plainView = /* @__PURE__ */ new View();
const bounds = /* @__PURE__ */ new IntList();
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** The text of a control string that `ignoreAnsi` skips, and where it starts in the input. */
export interface Payload {
  readonly text: Uint8Array;
  readonly start: number;
}

/** A word that reached the end of the last window. */
interface OpenWord {
  readonly kind: WordClass;
  readonly start: number;
  end: number;
  /** Its length in folded bytes, which may exceed what is kept of them. */
  length: number;
}

export class WordReader {
  readonly words: TextWords;
  /** Where in the input the next window starts. */
  position = 0;
  /** Those of the last window. */
  payloads: Payload[] = [];

  readonly #dictionary: FuzzyDictionary;
  readonly #cache: WordCache;
  #windowUnits = WINDOW_UNITS;
  #open: OpenWord | undefined;
  #openBytes: Uint8Array = NO_BYTES;
  /** The characters since the last of `words`, counted up to TOO_FAR_APART. */
  #separatorLength = TOO_FAR_APART;
  #isAfterSpace = false;

  constructor(dictionary: FuzzyDictionary, cache: WordCache) {
    this.words = new TextWords(dictionary);
    this.#dictionary = dictionary;
    this.#cache = cache;
  }

  /** No word that is yet to be listed starts before this offset. */
  get nextStart(): number {
    return this.#open && this.#open.length <= this.#cache.longestBytes ? this.#open.start : this.position;
  }

  /** Reads one window, and returns whether it reached the end of the input so far. */
  read(input: ChunkBuffer, hasEnded: boolean): boolean {
    const to = Math.min(input.end, this.position + this.#windowUnits);
    const isLast = hasEnded && to === input.end;
    input.load(source, this.position, to, isLast);
    const { folder, isWordByte } = this.#dictionary.splitter;
    const skipsAnsi = folder?.folding.options.ignoreAnsi;
    if (skipsAnsi && !isLast) source.length = withoutOpenSequence(source.bytes, source.length);
    const view =
      folder?.foldWindow(source.bytes, source.length, isLast) ?? plainView.reset(source.bytes, source.length);

    // Nothing that joins a separator makes it a word, so a line end need not wait for the next character.
    const end = view.length > 0 && isWordByte[view.bytes[view.length - 1]] === 0 ? view.length : view.openStart;
    this.#split(view, end, isLast);
    this.words.mayContinue = !isLast && this.#separatorLength <= MAX_SEPARATOR;

    const resume = end === view.length ? source.length : view.sourceStart(end);
    if (skipsAnsi) this.payloads = payloadsOf(view, resume, this.position);
    const advance = source.unitsBefore(resume);
    this.position += advance;
    // A window grows until it gets past a character with very many marks.
    this.#windowUnits = Math.max(WINDOW_UNITS, 2 * (to - this.position));
    return to === input.end;
  }

  #split(view: View, end: number, isLast: boolean): void {
    const { bytes } = view;
    const { words } = this;
    const cache = this.#cache;
    const last = this.#dictionary.splitter.split(bytes, 0, end, this.#open?.kind ?? WordClass.Other, bounds);
    const { values } = bounds;
    const closed = bounds.length - (last === WordClass.Other || isLast ? 0 : 2);
    const keys = keysOf(bytes);
    /** Where the separator that is being read begins. */
    let from = 0;
    let at = 0;
    if (this.#open) {
      this.#extend(this.#open, view, 0, (from = values[1]));
      if (closed === 0) return;
      this.#close(this.#open);
      at = 2;
    }

    for (; at < closed; at += 2) {
      const start = values[at];
      const stop = values[at + 1];
      const reading = cache.lookUp(bytes, keys, start, stop);
      const isNeighbour = reading !== undefined && this.#isShortSeparator(bytes, from, start);
      const isNeeded = isNeighbour || (reading !== undefined && (reading.mayBegin || reading.mayBeHead));
      if (isNeeded) words.add(reading, this.#startOf(view, start), this.#endOf(view, stop), isNeighbour);
      this.#beginSeparator(isNeeded);
      from = stop;
    }

    this.#countSeparator(bytes, from, at < bounds.length ? values[at] : end);
    if (at === bounds.length) return;
    this.#open = { kind: last, start: this.#startOf(view, values[at]), end: 0, length: 0 };
    this.#extend(this.#open, view, values[at], end);
  }

  #extend(open: OpenWord, view: View, from: number, to: number): void {
    const length = open.length + to - from;
    if (length > this.#cache.longestBytes) {
      this.#beginSeparator(false);
    } else if (to > from) {
      this.#openBytes = withRoom(this.#openBytes, length);
      for (let at = from; at < to; at++) this.#openBytes[open.length + at - from] = view.bytes[at];
      open.end = this.#endOf(view, to);
    }
    open.length = length;
  }

  #close({ start, end, length }: OpenWord): void {
    const reading = this.#cache.lookUp(this.#openBytes, NO_KEYS, 0, length);
    if (reading) this.words.add(reading, start, end, this.#separatorLength <= MAX_SEPARATOR);
    this.#beginSeparator(reading !== undefined);
    this.#open = undefined;
  }

  #beginSeparator(isAfterListedWord: boolean): void {
    this.#separatorLength = isAfterListedWord ? 0 : TOO_FAR_APART;
    this.#isAfterSpace = false;
  }

  /** For the last part of a separator. One of few bytes need not be counted. */
  #isShortSeparator(bytes: Uint8Array, from: number, to: number): boolean {
    if (this.#separatorLength + to - from <= MAX_SEPARATOR) return true;
    if (this.#separatorLength <= MAX_SEPARATOR) this.#countSeparator(bytes, from, to);
    return this.#separatorLength <= MAX_SEPARATOR;
  }

  #countSeparator(bytes: Uint8Array, from: number, to: number): void {
    const { splitter, options } = this.#dictionary;
    for (let at = from; at < to && this.#separatorLength <= MAX_SEPARATOR;) {
      const codePoint = codePointAt(bytes, at, to);
      at += byteLength(codePoint);
      if (splitter.classOf(codePoint) === WordClass.Mark) continue;
      // Folding collapses spaces within a window, and this does so across two.
      const isSpace = options.shared.collapseSpaces && codePoint === SPACE;
      if (!(isSpace && this.#isAfterSpace)) this.#separatorLength++;
      this.#isAfterSpace = isSpace;
    }
  }

  // One character can fold to several words, as ½ does under NFKC. Each of them then covers all of it.

  #startOf(view: View, at: number): number {
    return this.position + source.unitsBefore(view.editsLength === 0 ? at : view.sourceStart(view.characterStart(at)));
  }

  #endOf(view: View, at: number): number {
    let end = view.editsLength === 0 ? at : view.sourceEnd(at);
    for (let next = at + 1; end < 0; next++) end = view.sourceEnd(next);
    return this.position + source.unitsBefore(end);
  }
}

/** Those before byte `end` of the window, which starts at `position` of the input. */
function payloadsOf({ edits, editsLength }: View, end: number, position: number): Payload[] {
  const bounds: number[] = [];
  for (let edit = 0; edit < editsLength && edits[edit + EDIT_SOURCE_START] < end; edit += EDIT_INTEGERS)
    listPayloads(source.bytes, edits[edit + EDIT_SOURCE_START], edits[edit + EDIT_SOURCE_END], bounds);
  const payloads: Payload[] = [];
  for (let at = 0; at < bounds.length; at += 2) {
    const text = copyBytes(source.bytes, bounds[at], bounds[at + 1]);
    payloads.push({ text, start: position + source.unitsBefore(bounds[at]) });
  }
  return payloads;
}
