// What a stream knows of the text that it holds back, which decides whether a write is searched at once. A step searches
// all of that text again, so a step for each character of a long partial match would take quadratic time. Three rules
// prevent that:
//
// 1. A write that only continues the partial match can release nothing, and needs no step. With the keyword "abcdef"
//    and "abc" held, "d" and "e" are merely compared with the keyword, and "f" or any other letter is searched.
// 2. Nor does a write that only lengthens a run of ignorable characters after the partial match.
// 3. Other steps over long held text are rationed by a `Pacer`. It takes a keyword that overlaps itself, or a long
//    exception, to use up its credit.

import { type ChunkBuffer, chunkBufferFor } from "../../stream/chunk-buffer.js";
import { Pacer } from "../../stream/pacer.js";
import type { Text } from "../../stream/search.js";
import { Role, SPACE } from "../../text/folding.js";
import { MAX_IGNORABLE_RUN, type TextFolder } from "../../text/text-folder.js";
import { byteLength, codePointAt, INVALID } from "../../text/utf8.js";
import type { View } from "../../text/view.js";
import type { Dictionary } from "../build/dictionary.js";
import { LONG_CHARACTER } from "./window-cut.js";
import type { Workspace } from "./workspace.js";

/** A step over this many held units, or fewer, is free. */
const FREE_UNITS = 3000;
/** A probe of the tail compares about this many bytes in the time that a search takes for one. */
const PROBE_STEPS_PER_UNIT = 8;

const NOTHING_EXPECTED = /* @__PURE__ */ new Uint8Array(0);

export class HeldText {
  readonly #pacer = new Pacer();
  /** What the next step will cost. */
  #price = 0;

  /** The input from the open end of the partial match on. Undefined once a write has needed a step. */
  #recent: ChunkBuffer | undefined;
  #folder: TextFolder | undefined;
  /** The folded bytes that continue the match, and where in `#recent` they are awaited. */
  #expected!: Uint8Array;
  #expectedAt = 0;
  /** The number of ignorable characters that end at `#runEnd` of `#recent`. */
  #run = 0;
  #runEnd = 0;
  #endsInSpace = false;

  /** Notes that a step has left the window held from byte `resume` on. This may load another window. */
  hold({ folder, groups }: Dictionary, space: Workspace, input: ChunkBuffer, resume: number): void {
    const { source, occurrences } = space;
    this.#price = 0;
    this.#recent = undefined;
    if (source.length - resume <= LONG_CHARACTER) return;
    const view = space.viewOf(folder);
    // The open character and the run after it do not count as held, since they have a limit of their own.
    const from = view.sourceEnd(view.openStart);
    const heldUnits = source.unitsBefore(from) - source.unitsBefore(resume);
    if (heldUnits > FREE_UNITS) this.#price = heldUnits;

    // To a pattern that is not UTF-8, no character is ignorable.
    const endsInRun = source.length - from > LONG_CHARACTER && !groups.some(({ isRaw }) => isRaw);
    const continuation =
      occurrences.soleCause ??
      (endsInRun && occurrences.firstOpen < source.length ? { folder, from, expected: NOTHING_EXPECTED } : undefined);
    if (!continuation) return;
    const rest = input.slice(occurrences.base + source.unitsBefore(continuation.from), input.end);
    this.#folder = continuation.folder;
    this.#expected = continuation.expected;
    this.#expectedAt = 0;
    this.#recent = chunkBufferFor(rest);
    this.#recent.append(rest);
    this.#recent.keepFrom(0);
    this.#fold(this.#recent, space);
  }

  chargeProbe(steps: number): void {
    if (this.#price > 0) this.#pacer.charge(steps / PROBE_STEPS_PER_UNIT);
  }

  /** Whether the search should step, now that this chunk has come. */
  admits(chunk: Text, space: Workspace): boolean {
    this.#pacer.earn(chunk.length);
    // Beside a long chunk, the held text adds little to a step.
    const recent = chunk.length <= FREE_UNITS ? this.#recent : undefined;
    recent?.append(chunk);
    if (recent && (this.#lengthensRun(recent, space) || this.#continuesMatch(recent, space))) {
      recent.keepFrom(this.#expectedAt);
      return false;
    }
    this.#recent = undefined;
    return this.#price === 0 || this.#pacer.tryToPay(this.#price);
  }

  #lengthensRun(recent: ChunkBuffer, space: Workspace): boolean {
    if (this.#run === 0) return false;
    recent.load(space.source, this.#runEnd, recent.end, false);
    for (let at = 0; at < space.source.length;) {
      const codePoint = codePointAt(space.source.bytes, at, space.source.length);
      if (codePoint === INVALID || ++this.#run > MAX_IGNORABLE_RUN) return false;
      const { role, text } = this.#folder!.folding.character(codePoint);
      if (role === Role.Mark) this.#endsInSpace &&= text === "";
      else if (role !== Role.Invisible && !(role === Role.Space && text === " " && this.#endsInSpace)) return false;
      at += byteLength(codePoint);
    }
    this.#runEnd += space.source.unitsBefore(space.source.length);
    return true;
  }

  #continuesMatch(recent: ChunkBuffer, space: Workspace): boolean {
    const expected = this.#expected;
    const view = this.#fold(recent, space);
    if (this.#folder?.hasLongRun || view.stableLength >= expected.length) return false;
    for (let at = 0; at < view.stableLength; at++) if (view.bytes[at] !== expected[at]) return false;
    // The last character is folded again next time, since more may join it.
    this.#expected = expected.subarray(view.openStart);
    this.#expectedAt += space.source.unitsBefore(view.sourceEnd(view.openStart));
    return true;
  }

  /** Folds the input from `#expectedAt` on, and notes the run that it ends in. */
  #fold(recent: ChunkBuffer, space: Workspace): View {
    recent.load(space.source, this.#expectedAt, recent.end, false);
    space.begin(this.#folder, false, true);
    const view = space.viewOf(this.#folder);
    this.#run = this.#folder?.lastRun ?? 0;
    this.#runEnd = this.#expectedAt + space.source.unitsBefore(space.source.length);
    this.#endsInSpace = view.bytes[view.length - 1] === SPACE;
    return view;
  }
}
