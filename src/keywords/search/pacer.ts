// Decides whether a write to a stream is searched at once. A step searches all the held text again, so a step for each
// character of a long partial match would take quadratic time. Three rules prevent that:
//
// 1. A write that only continues the partial match can release nothing, and needs no step. With the keyword "abcdef"
//    and "abc" held, "d" and "e" are merely compared with the keyword, and "f" or any other letter is searched.
// 2. Nor does a write that only lengthens a run of ignorable characters after the partial match.
// 3. Other steps over long held text are paid from a credit that the input earns, and wait while it is short. It takes
//    a keyword that overlaps itself, or a long exception, to use it up. Waiting delays results and never changes them.

import { type Folder, MAX_IGNORABLE_RUN } from "../../text/text-folder.js";
import { Role, SPACE } from "../../text/folding.js";
import { type Tape, tapeFor } from "../../text/chunk-buffer.js";
import { byteLength, codePointAt, INVALID } from "../../text/utf8.js";
import { View } from "../../text/view.js";
import { window } from "../../text/utf8-window.js";
import type { Text } from "../types.js";

/** A step over this many held units, or fewer, is free. */
const FREE_UNITS = 3000;
/** Each unit of input pays for searching this many held units again. */
const CREDIT_PER_UNIT = 128;
/** A probe of the tail compares about this many bytes in the time that a search takes for one. */
const PROBE_STEPS_PER_UNIT = 8;

const sourceView = /* @__PURE__ */ new View();

export class Pacer {
  #credit = 0;
  /** What the next step will cost. */
  #price = 0;

  /** The input from the open end of the partial match on. Undefined once a write has needed a step. */
  #recent: Tape | undefined;
  #folder: Folder | undefined;
  /** The folded bytes that continue the match, and where in `#recent` they are awaited. */
  #expected!: Uint8Array;
  #expectedAt = 0;
  /** The number of ignorable characters that end at `#runEnd` of `#recent`. */
  #run = 0;
  #runEnd = 0;
  #endsInSpace = false;

  /** Notes that a step has left this many units held. */
  hold(units: number): void {
    this.#price = units > FREE_UNITS ? units : 0;
    this.#recent = undefined;
  }

  /** Applies the first two rules from now on. `rest` is the input from where `expected` begins. Reloads the window. */
  expect(folder: Folder | undefined, expected: Uint8Array, rest: Text): void {
    this.#folder = folder;
    this.#expected = expected;
    this.#recent = tapeFor(rest);
    this.#recent.append(rest);
    this.#recent.keepFrom(0);
    this.#expectedAt = 0;
    this.#fold(this.#recent);
  }

  chargeProbe(steps: number): void {
    if (this.#price > 0) this.#credit -= steps / PROBE_STEPS_PER_UNIT;
  }

  /** Whether the search should step, now that this chunk has come. */
  admits(chunk: Text): boolean {
    this.#credit += CREDIT_PER_UNIT * chunk.length;
    // Beside a long chunk, the held text adds little to a step.
    const recent = chunk.length <= FREE_UNITS ? this.#recent : undefined;
    recent?.append(chunk);
    if (recent && (this.#lengthensRun(recent) || this.#continuesMatch(recent))) {
      recent.keepFrom(this.#expectedAt);
      return false;
    }
    this.#recent = undefined;
    if (this.#price > 0 && this.#credit < this.#price) return false;
    this.#credit -= this.#price;
    return true;
  }

  #lengthensRun(recent: Tape): boolean {
    if (this.#run === 0) return false;
    recent.load(this.#runEnd, recent.end, false);
    for (let at = 0; at < window.length;) {
      const codePoint = codePointAt(window.bytes, at, window.length);
      if (codePoint === INVALID || ++this.#run > MAX_IGNORABLE_RUN) return false;
      const { role, text } = this.#folder!.folding.character(codePoint);
      if (role === Role.Mark) this.#endsInSpace &&= text === "";
      else if (role !== Role.Invisible && !(role === Role.Space && text === " " && this.#endsInSpace)) return false;
      at += byteLength(codePoint);
    }
    this.#runEnd += window.unitsBefore(window.length);
    return true;
  }

  #continuesMatch(recent: Tape): boolean {
    const expected = this.#expected;
    const view = this.#fold(recent);
    if (this.#folder?.hasLongRun || view.stableLength >= expected.length) return false;
    for (let at = 0; at < view.stableLength; at++) if (view.bytes[at] !== expected[at]) return false;
    // The last character is folded again next time, since more may join it.
    this.#expected = expected.subarray(view.openStart);
    this.#expectedAt += window.unitsBefore(view.sourceEnd(view.openStart));
    return true;
  }

  /** Folds the input from `#expectedAt` on, and notes the run that it ends in. */
  #fold(recent: Tape): View {
    recent.load(this.#expectedAt, recent.end, false);
    const { bytes, length } = window;
    const view = this.#folder?.foldWindow(bytes, length, false, true) ?? sourceView.reset(bytes, length);
    this.#run = this.#folder?.lastRun ?? 0;
    this.#runEnd = this.#expectedAt + window.unitsBefore(length);
    this.#endsInSpace = view.bytes[view.length - 1] === SPACE;
    return view;
  }
}
