// Which candidates are occurrences. A candidate is a key at a place, found literally or in disguise. It must have the
// edges that `wholeWords` asks for, lie in no exception, and not have been removed by `with`.

import { type Keys, NO_KEY } from "../../engines/keys.js";
import { ALL_KINDS, KeyKind, kindOf } from "../../text/addresses.js";
import type { WordEdges } from "../../text/word-edges.js";
import { hasBit, type PatternGroup } from "../build/pattern-group.js";
import type { ExceptionSpans } from "./exceptions.js";

/** The tests that a filter may make, as bits. A fast path names those that it can stand in for: see strategy.ts. */
export const enum Test {
  Edges = 1,
  Exceptions = 2,
  Removals = 4,
}

export const enum Verdict {
  Dropped,
  Kept,
  /** It depends on input that is still to come. */
  Open,
}

/** Offsets are bytes of the window's source. */
export class Filter {
  readonly tests: number;
  readonly #keys: Keys;
  readonly #edges: WordEdges | undefined;
  readonly #removed: Uint8Array | undefined;
  readonly #exceptions: ExceptionSpans | undefined;
  /** Zero for a key that has not yet been a candidate. */
  #kinds: Uint8Array | undefined;

  constructor({ keys, edges, removed }: PatternGroup, exceptions: ExceptionSpans | undefined) {
    this.tests = (edges ? Test.Edges : 0) | (exceptions ? Test.Exceptions : 0) | (removed ? Test.Removals : 0);
    this.#keys = keys;
    this.#edges = edges;
    this.#removed = removed;
    this.#exceptions = exceptions;
  }

  /** The kinds of key that may start here, as bits of `KeyKind`. Zero if no candidate need be looked at. */
  kindsAt(start: number): number {
    return this.#edges ? this.#edges.kindsAt(start) : ALL_KINDS;
  }

  /** All the tests. `kinds` are those at `start`. Ask in order of start. */
  judge(key: number, start: number, end: number, kinds: number): Verdict {
    const place = this.judgePlace(key, start, end);
    if (place === Verdict.Dropped) return place;
    const edges = this.judgeEdges(key, end, kinds);
    return edges === Verdict.Kept ? place : edges;
  }

  /** The first half of `judge`. A scan for disguises needs it by itself, to tell which of its matches is outermost. */
  judgeEdges(key: number, end: number, kinds: number): Verdict {
    const edges = this.#edges;
    if (!edges) return Verdict.Kept;
    const kind = edges.isAddress ? this.#kindOf(key) : KeyKind.Other;
    const canEnd = (kinds & kind) !== 0 && edges.canEnd(end, kind);
    return canEnd === undefined ? Verdict.Open : canEnd ? Verdict.Kept : Verdict.Dropped;
  }

  /** The other half: removals and exceptions. */
  judgePlace(key: number, start: number, end: number): Verdict {
    const exceptions = this.#exceptions;
    if (this.firstKept(key) === NO_KEY || (exceptions && end <= exceptions.reachAt(start))) return Verdict.Dropped;
    return exceptions?.mayGrowAround(start) ? Verdict.Open : Verdict.Kept;
  }

  /** Whether `dropsPartial` can be true of a partial match that starts here. */
  mayDropPartial(start: number): boolean {
    return this.#removed !== undefined || this.#exceptions?.mayGrowAround(start) === true;
  }

  /**
   * Whether a partial match need not hold a stream up, since each of the `keys` that it can become would be dropped.
   * So it is with "hel" after an "s", if "hell" `completesException`, the phrase "shell".
   */
  dropsPartial(keys: Int32Array, start: number, completesException: (key: number) => boolean): boolean {
    const mayBeExcepted = this.#exceptions?.mayGrowAround(start) === true;
    return keys.every((key) => this.firstKept(key) === NO_KEY || (mayBeExcepted && completesException(key)));
  }

  /** `key`, or the first of its later duplicates that was not removed, or NO_KEY. */
  firstKept(key: number): number {
    const removed = this.#removed;
    let kept = key;
    while (removed && kept !== NO_KEY && hasBit(removed, kept)) kept = this.#keys.nextDuplicateOf(kept);
    return kept;
  }

  /** The next duplicate of `key` that was not removed, or NO_KEY. */
  nextKept(key: number): number {
    return this.firstKept(this.#keys.nextDuplicateOf(key));
  }

  #kindOf(key: number): KeyKind {
    const { strings } = this.#keys;
    return ((this.#kinds ??= new Uint8Array(strings.count))[key] ||= kindOf(strings.at(key)));
  }
}
