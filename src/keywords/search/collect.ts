// One engine over one view of the window: from its hits to the occurrences that pass the filters, in source offsets.

import { Hits } from "../../engines/engine.js";
import type { Finder } from "../../engines/finder.js";
import { NO_KEY } from "../../engines/keys.js";
import { Tail } from "../../engines/tail.js";
import type { Folder } from "../../text/text-folder.js";
import { SPACE } from "../../text/folding.js";
import { INSIDE, type View } from "../../text/view.js";
import type { WordEdges } from "../../text/word-edges.js";
import { Chains } from "../build/chains.js";
import type { Exceptions } from "./exceptions.js";
import { type Continuation, type Findings, Goal, NO_RANK, rankOf } from "./occurrences.js";
import type { Pacer } from "./pacer.js";

/** What follows a window. */
export const enum Beyond {
  /** Text that has already arrived. The next window overlaps this one, so its tail needs no close look. */
  MoreText,
  /** Whatever the stream brings. As little as possible is held back. */
  Unknown,
  Nothing,
}

export interface Request {
  goal: Goal;
  beyond: Beyond;
  /** Occurrences before this start, and at it up to this rank, were already reported or passed over. */
  floor: number;
  floorRank: number;
  /** Whether this is the only lane, which may then apply the leftmost rule or count by itself. */
  isAlone: boolean;
  /** Whether a tally will do in place of a list. */
  onlyCounts: boolean;
  exceptions: Exceptions | undefined;
  /** Is told the work that probing the window's tail took. */
  pacer: Pacer;
}

/**
 * Nested patterns can occur thousands of times at each start. A step lists about this many integers, and stops. It may
 * list one more for each byte of its view, since the next step reads the rest of the view again.
 */
const BATCH_INTEGERS = 3 << 16;
/** A partial match of fewer bytes is cheap to search again, and so gets no continuation. */
const LONG_PARTIAL = 64;

const hits = /* @__PURE__ */ new Hits();
/** The keys that passed at one start, each followed by its end. */
const passed: number[] = [];

export class Lane {
  readonly #edges: WordEdges | undefined;
  readonly #chains: Chains;

  constructor(
    readonly finder: Finder,
    readonly folder: Folder | undefined,
    edges: WordEdges | undefined,
  ) {
    this.#edges = edges;
    this.#chains = new Chains(finder.keys);
  }

  get memoryBytes(): number {
    return this.finder.memoryBytes + this.#chains.memoryBytes;
  }

  /** Whether any key occurs in the view, before the filters. */
  hasHit(view: View): boolean {
    this.finder.scan(view.bytes, 0, view.length, view.length, hits);
    return hits.length > 0;
  }

  /** Appends the lane's occurrences to `findings`, and holds it at the first that is not yet sure. */
  collect(view: View, request: Request, findings: Findings): void {
    let to = view.length;
    if (request.beyond === Beyond.MoreText) {
      to = view.characterStart(Math.max(0, view.openStart - this.finder.keys.maxLength));
      findings.hold(Math.max(view.sourceStart(to), request.floor), NO_RANK);
    } else if (request.beyond === Beyond.Unknown) {
      this.#holdTail(view, request, findings);
    }
    this.finder.scan(view.bytes, 0, to, view.length, hits);

    const isDecided = request.beyond === Beyond.MoreText || view.openStart === view.length;
    const isPlain = isDecided && view.editsLength === 0 && !this.#edges && !request.exceptions;
    if (!isPlain || request.floorRank !== NO_RANK) this.#filter(view, request, findings);
    else if (request.goal !== Goal.All) this.#listBest(request, findings);
    else if (request.onlyCounts && request.isAlone && request.floor === 0) findings.tally = this.#chains.count(hits);
    else if (this.finder.keys.twins.length === 0) this.#listAll(view, request, findings);
    else this.#filter(view, request, findings);
  }

  // Where nothing is filtered, every hit stands. These two loops are `filter` with all its tests taken out.

  /** For keys without twins. */
  #listAll(view: View, { floor }: Request, findings: Findings): void {
    const { shorter } = this.finder.keys;
    const { bounds } = this.finder.keys.strings;
    const { pairs, length } = hits;
    const batchEnd = findings.length + BATCH_INTEGERS + view.length;
    // No chain is longer than the longest key.
    const triples = findings.reserve(Math.ceil((batchEnd - findings.length) / 3) + this.finder.keys.maxLength);
    let out = findings.length;
    let hit = 0;
    for (; hit < length && out < batchEnd; hit += 2) {
      const start = pairs[hit];
      if (start < floor) continue;
      const longest = pairs[hit + 1];
      for (let key = longest; key !== NO_KEY; key = shorter[key]) out += 3;
      for (let key = longest, at = out - 3; key !== NO_KEY; key = shorter[key], at -= 3)
        setTriple(triples, at, key, start, bounds);
    }
    findings.length = out;
    if (hit < length) cutShort(findings, pairs[hit]);
  }

  #listBest({ goal, floor, isAlone, onlyCounts }: Request, findings: Findings): void {
    const { bounds } = this.finder.keys.strings;
    const { pairs, length } = hits;
    const skipsInside = isAlone && goal !== Goal.Cover;
    const triples = findings.reserve(length / 2);
    const first = findings.length;
    let out = first;
    for (let hit = 0, from = floor; hit < length; hit += 2) {
      const start = pairs[hit];
      if (start < from) continue;
      const key = goal === Goal.First ? this.#chains.lowestOf(pairs[hit + 1]) : pairs[hit + 1];
      setTriple(triples, out, key, start, bounds);
      if (skipsInside) from = triples[out + 2];
      out += 3;
    }
    findings.length = out;
    // A count needs only the last match listed, from whose end the search goes on.
    if (onlyCounts && skipsInside && out > first) findings.tallyAllButLast();
  }

  #filter(view: View, request: Request, findings: Findings): void {
    const { goal, floor, isAlone } = request;
    const edges = this.#edges;
    const { pairs, length } = hits;
    const batchEnd = findings.length + BATCH_INTEGERS + view.length;
    for (let hit = 0, from = floor; hit < length; hit += 2) {
      const start = view.sourceStart(pairs[hit]);
      if (start < from || (edges && !edges.canStart(start))) continue;
      if (findings.length >= batchEnd) return cutShort(findings, start);
      const count = this.#filterChain(view, pairs[hit], start, pairs[hit + 1], request, findings);
      if (count === 0) continue;
      if (goal === Goal.All) {
        this.#addPassed(count, start, start === floor ? request.floorRank : NO_RANK, findings);
        continue;
      }
      let best = 0;
      for (let at = 2; at < count; at += 2) if (passed[at] < passed[best]) best = at;
      findings.add(passed[best], start, passed[best + 1]);
      if (isAlone && goal !== Goal.Cover) from = passed[best + 1];
    }
  }

  /** Puts in `passed` a hit's key and its prefixes, as far as they pass and the goal needs them. Returns its length. */
  #filterChain(view: View, at: number, start: number, longest: number, request: Request, findings: Findings): number {
    const { goal, exceptions } = request;
    const { shorter, strings } = this.finder.keys;
    const reach = exceptions ? exceptions.reachAt(start) : 0;
    const mayBeExcepted = exceptions !== undefined && start >= exceptions.found.settled;
    let count = 0;
    for (let key = longest; key !== NO_KEY; key = shorter[key]) {
      const foldedEnd = at + strings.lengthOf(key);
      // A key that reaches into the open character is held with the tail.
      const end = foldedEnd > view.openStart ? INSIDE : view.sourceEnd(foldedEnd);
      if (end <= reach) continue;
      const canEnd = this.#edges ? this.#edges.canEnd(end) : true;
      if (canEnd === false) continue;
      if (canEnd === undefined || mayBeExcepted) {
        findings.hold(start, rankOf(goal, end - start, key));
        continue;
      }
      passed[count++] = key;
      passed[count++] = end;
      if (goal === Goal.Longest || goal === Goal.Cover) break;
    }
    return count;
  }

  /** Adds the keys in `passed` from short to long, each with its twins, if they rank above `floorRank`. */
  #addPassed(count: number, start: number, floorRank: number, findings: Findings): void {
    const { keys } = this.finder;
    for (let at = count - 2; at >= 0; at -= 2) {
      const end = passed[at + 1];
      for (let key = passed[at]; key !== NO_KEY; key = keys.twinOf(key))
        if (floorRank === NO_RANK || rankOf(Goal.All, end - start, key) > floorRank) findings.add(key, start, end);
    }
  }

  /** Holds `findings` at the first start from which later input could complete a key. */
  #holdTail(view: View, { goal, floor, exceptions, pacer }: Request, findings: Findings): void {
    const { openStart, stableLength } = view;
    const openSource = view.sourceStart(openStart);
    if (stableLength === openStart && openStart < view.length && openSource >= floor)
      findings.hold(openSource, NO_RANK);

    const tail = new Tail(this.finder.keys, view.bytes, stableLength, stableLength > openStart);
    for (let at = tail.nextOpenStart(0); at < stableLength; at = tail.nextOpenStart(at + 1)) {
      const start = view.sourceStart(at);
      if (start < floor) continue;
      // A run of spaces stays held, since the rest of one that is cut for its length would pass for a new start.
      const isRun = view.bytes[at] === SPACE && at === openStart;
      if (this.#edges && !isRun && !this.#edges.canStart(start)) continue;
      if (exceptions && start >= exceptions.found.settled && this.#areAllExcepted(view, at, tail, exceptions)) continue;
      const isLong = view.sourceStart(view.length) - start > LONG_PARTIAL;
      const keys = isLong || goal === Goal.First ? tail.openKeys(at) : undefined;
      const lowest = keys && goal === Goal.First ? this.#chains.lowestAmong(keys) : 0;
      const continuation = keys && isLong ? this.#continuationOf(view, at, keys) : undefined;
      findings.hold(start, rankOf(goal, openSource + 1 - start, lowest), continuation);
      break;
    }
    pacer.chargeProbe(tail.steps);
  }

  /** `keys` are open at `at`. They are sorted, so all share what the first and the last do. */
  #continuationOf(view: View, at: number, keys: Int32Array): Continuation {
    const { strings } = this.finder.keys;
    const shared = keys.length > 1 ? strings.sharedLength(keys[0], keys[keys.length - 1]) : undefined;
    const expected = strings.at(keys[0]).subarray(view.openStart - at, shared);
    return { folder: this.folder, from: view.sourceEnd(view.openStart), expected };
  }

  #areAllExcepted(view: View, at: number, tail: Tail, exceptions: Exceptions): boolean {
    const { strings } = this.finder.keys;
    const { maxLength } = exceptions.finder.keys;
    if (exceptions.folder !== this.folder) return false;
    const isExcepted = (key: number): boolean => {
      if (strings.lengthOf(key) > maxLength) return false;
      tail.steps += Math.min(at, maxLength) + strings.lengthOf(key);
      return exceptions.wouldCover(view, at, strings.at(key));
    };
    return tail.openKeys(at)?.every(isExcepted) ?? false;
  }
}

function setTriple(triples: Int32Array, at: number, key: number, start: number, bounds: Int32Array): void {
  triples[at] = key;
  triples[at + 1] = start;
  triples[at + 2] = start + bounds[key + 1] - bounds[key];
}

function cutShort(findings: Findings, start: number): void {
  findings.hold(start, NO_RANK);
  findings.isCutShort ||= start === findings.settled;
}
