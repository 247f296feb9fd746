// A window of text as an engine sees it, with the way back to the source.
//
// The map is sparse. A character that folds to one of the same length needs no entry, so between two edits the offsets
// differ by a constant. An edit is whole or nothing to a match, and one that folds to nothing is a skipped invisible.

import {
  EDIT_FOLDED_END as FOLDED_END,
  EDIT_FOLDED_START as FOLDED_START,
  EDIT_INTEGERS as EDIT,
  EDIT_SOURCE_END as SOURCE_END,
  EDIT_SOURCE_START as SOURCE_START,
} from "../wasm/layout.js";
import { characterStart } from "./utf8.js";

/** The answer for an offset that lies inside a source character. */
export const INSIDE = -1;

export class View {
  bytes: Uint8Array = new Uint8Array(0);
  length = 0;
  /** Where in the source the view starts. */
  origin = 0;
  edits: Int32Array = new Int32Array(0);
  /** The number of integers in `edits`. */
  editsLength = 0;
  /** Where the last character starts, if later input may still join it. Otherwise `length`. */
  openStart = 0;
  /** How many bytes no later input can change. */
  stableLength = 0;
  /** Lookups come nearly in order, so each starts from the edit where the last one stopped. */
  #cursor = 0;

  /** Makes this a view of bytes that have no edits and no open character. */
  reset(bytes: Uint8Array, length: number): this {
    this.bytes = bytes;
    this.length = this.openStart = this.stableLength = length;
    this.origin = this.editsLength = this.#cursor = 0;
    return this;
  }

  /** The source offset of a match that starts at `at`, which is past any invisibles there. */
  sourceStart(at: number): number {
    if (this.editsLength === 0) return this.origin + at;
    const next = this.#seek(FOLDED_END, at + 1);
    return next < this.editsLength && this.edits[next + FOLDED_START] < at ? INSIDE : this.#shift(at, next);
  }

  /** The source offset of a match that ends at `at`, which is before any invisibles there. */
  sourceEnd(at: number): number {
    if (this.editsLength === 0) return this.origin + at;
    const next = this.#seek(FOLDED_START, at);
    return next > 0 && this.edits[next - EDIT + FOLDED_END] > at ? INSIDE : this.#shift(at, next);
  }

  /** The start, in this view, of the source character that covers `at`. */
  characterStart(at: number): number {
    if (at === this.length) return at;
    if (this.sourceStart(at) === INSIDE) return this.edits[this.#cursor + FOLDED_START];
    return characterStart(this.bytes, 0, at);
  }

  /** The start of the character that covers byte `at` of the source. */
  sourceCharacterStart(source: Uint8Array, sourceLength: number, at: number): number {
    const next = this.#seek(SOURCE_END, at + 1);
    if (next < this.editsLength && this.edits[next + SOURCE_START] <= at) return this.edits[next + SOURCE_START];
    return at < sourceLength ? characterStart(source, 0, at) : at;
  }

  /**
   * The first edit whose `field` is `value` or more. This is a galloping search from the cursor: the next edit takes
   * one step, and the far end of a long match takes only a few.
   */
  #seek(field: number, value: number): number {
    const { edits, editsLength } = this;
    let edit = this.#cursor;
    for (let step = EDIT; edit < editsLength && edits[edit + field] < value;) {
      if (edit + step > editsLength || edits[edit + step - EDIT + field] >= value) step = EDIT;
      edit += step;
      step *= 2;
    }
    for (let step = EDIT; edit > 0 && edits[edit - EDIT + field] >= value;) {
      if (step > edit || edits[edit - step + field] < value) step = EDIT;
      edit -= step;
      step *= 2;
    }
    return (this.#cursor = edit);
  }

  /** The source offset for `at`, which lies between the edit `next` and the one before. */
  #shift(at: number, next: number): number {
    return next === 0
      ? this.origin + at
      : at + this.edits[next - EDIT + SOURCE_END] - this.edits[next - EDIT + FOLDED_END];
  }

  addEdit(foldedStart: number, sourceStart: number, sourceEnd: number): void {
    const edit = this.editsLength;
    this.edits[edit + FOLDED_START] = foldedStart;
    this.edits[edit + FOLDED_END] = this.length;
    this.edits[edit + SOURCE_START] = sourceStart;
    this.edits[edit + SOURCE_END] = sourceEnd;
    this.editsLength += EDIT;
  }

  /** Takes back the last character, and the invisibles after it. Returns where it started in the source. */
  removeLast(): number {
    const start = this.characterStart(this.length - 1);
    const sourceStart = this.sourceStart(start);
    this.editsLength = this.#cursor;
    this.length = start;
    return sourceStart;
  }
}
