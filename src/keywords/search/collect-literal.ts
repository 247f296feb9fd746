// Searches a window for a group of literal patterns: from the engine's hits to the occurrences that pass the filters.
//
// A hit is the longest key at a start, in the folded view. The shorter keys at that start are its chain of prefixes.
// Each is mapped back to the source, and must end on a character's edge, be a whole word, and lie in no exception.

import { EVERY_HIT } from "../../engines/engine.js";
import { NO_KEY } from "../../engines/keys.js";
import { INSIDE, type View } from "../../text/view.js";
import { isNumeric } from "../../text/word-edges.js";
import { firstKept, type LiteralGroup, type PatternGroup } from "../build/pattern-group.js";
import { NOT_PLAIN } from "../build/plain-words.js";
import type { Occurrences } from "../../stream/occurrences.js";
import { holdPartialMatch } from "./partial-match.js";
import { Goal, NO_RANK, rankOf, SearchRequest, WindowEnd } from "./request.js";
import type { Workspace } from "./workspace.js";

/**
 * Nested patterns can occur thousands of times at each start, so a window lists about this many integers and stops.
 * It may list one more for each byte of its view, which pays for reading the rest of the view again.
 */
const BATCH_INTEGERS = 3 << 16;

/** Filtering only reads a request, so this one can be shared. */
const WHOLE_INPUT = /* @__PURE__ */ new SearchRequest(Goal.Longest, false);

export class LiteralCollector {
  readonly #group: LiteralGroup;
  readonly #exceptionGroup: PatternGroup | undefined;
  readonly #isAlone: boolean;
  /** The keys that passed at one start, each followed by its end. */
  readonly #passed: number[] = [];
  /** While hits are filtered, the first start that is not inside a match which has already won. */
  #from = 0;

  /** A group that `isAlone` in its list may apply the leftmost rule, or count its matches, by itself. */
  constructor(group: LiteralGroup, exceptionGroup: PatternGroup | undefined, isAlone: boolean) {
    this.#group = group;
    this.#exceptionGroup = exceptionGroup;
    this.#isAlone = isAlone;
  }

  /** Appends the group's occurrences to `found`, and lowers `found.settled` to the first that depends on unread input. */
  collect(space: Workspace, request: SearchRequest, found: Occurrences): void {
    const { finder, folder, edges, chains, firstIndex, removed } = this.#group;
    const view = space.viewOf(folder);
    let to = view.length;
    if (request.windowEnd === WindowEnd.MoreText) {
      to = view.characterStart(Math.max(0, view.openStart - finder.keys.maxLength));
      found.hold(Math.max(view.sourceStart(to), request.floor), NO_RANK);
    } else if (request.windowEnd === WindowEnd.OpenStream) {
      holdPartialMatch(this.#group, this.#exceptionGroup, space, request, found);
    }

    const isDecided = request.windowEnd === WindowEnd.MoreText || view.openStart === view.length;
    const isUnfiltered = view.editsLength === 0 && !edges && !this.#exceptionGroup && !removed;
    const everyHitStands = isDecided && isUnfiltered && firstIndex === 0 && request.floorRank === NO_RANK;
    const isLeftmost = everyHitStands && this.#isAlone && request.goal === Goal.Longest;
    finder.scan(view.bytes, 0, to, view.length, space.hits, isLeftmost ? request.floor : EVERY_HIT);
    if (space.hits.length === 0) return;

    if (!everyHitStands) this.#filter(space, view, request, found);
    else if (request.goal !== Goal.All) this.#listBest(space, request, found);
    else if (request.onlyCounts && this.#isAlone && request.floor === 0) found.unlisted = chains.count(space.hits);
    else if (finder.keys.nextDuplicate.length === 0) this.#listAll(space, view, request, found);
    else this.#filter(space, view, request, found);
  }

  /**
   * Whether the group occurs in a window that holds a whole input. Most short texts have no hit, so nothing is set up
   * until there is one. It is for a group without exceptions.
   */
  occurs(space: Workspace): boolean {
    const { finder, folder, edges, removed } = this.#group;
    const { source, hits, occurrences } = space;
    const view = space.viewOf(folder);
    finder.scan(view.bytes, 0, view.length, view.length, hits);
    if (hits.length === 0) return false;
    if (view.editsLength === 0 && !edges && !removed) return true;
    edges?.neighbours.look(source.bytes, source.length, true, WHOLE_INPUT);
    occurrences.begin(source.length);
    this.#filter(space, view, WHOLE_INPUT, occurrences);
    return occurrences.length > 0;
  }

  // The next two loops are `#filter` with all its tests taken out, for where every hit stands.

  /** For keys without duplicates. */
  #listAll({ hits }: Workspace, view: View, { floor }: SearchRequest, found: Occurrences): void {
    const { longestPrefix, strings, maxLength } = this.#group.finder.keys;
    const { bounds } = strings;
    const { values: pairs, length } = hits;
    const batchEnd = found.length + BATCH_INTEGERS + view.length;
    // The last chain may pass the end of the batch, and has no more links than the longest key has bytes.
    const triples = found.reserve(batchEnd - found.length + 3 * (maxLength + 1));
    let out = found.length;
    let hit = 0;
    for (; hit < length && out < batchEnd; hit += 2) {
      const start = pairs[hit];
      if (start < floor) continue;
      const longest = pairs[hit + 1];
      for (let key = longest; key !== NO_KEY; key = longestPrefix[key]) out += 3;
      for (let key = longest, at = out - 3; key !== NO_KEY; key = longestPrefix[key], at -= 3)
        setTriple(triples, at, key, start, bounds);
    }
    found.length = out;
    if (hit < length) found.cutShort(pairs[hit]);
  }

  /** Lists one key for each start: the longest, or under `Goal.First` the one with the lowest index. */
  #listBest({ hits }: Workspace, { goal, floor, onlyCounts }: SearchRequest, found: Occurrences): void {
    const { finder, chains } = this.#group;
    const { bounds } = finder.keys.strings;
    const { values: pairs, length } = hits;
    const skipsInside = this.#isAlone && goal !== Goal.Cover;
    const triples = found.reserve((3 * length) / 2);
    const first = found.length;
    let out = first;
    for (let hit = 0, from = floor; hit < length; hit += 2) {
      const start = pairs[hit];
      if (start < from) continue;
      const key = goal === Goal.First ? chains.lowestOf(pairs[hit + 1]) : pairs[hit + 1];
      setTriple(triples, out, key, start, bounds);
      if (skipsInside) from = triples[out + 2];
      out += 3;
    }
    found.length = out;
    if (onlyCounts && skipsInside && out > first) found.unlistAllButLast();
  }

  #filter(space: Workspace, view: View, request: SearchRequest, found: Occurrences): void {
    const { goal, floor } = request;
    const { edges, firstIndex, plainWords, removed } = this.#group;
    const passed = this.#passed;
    const { values: pairs, length } = space.hits;
    const batchEnd = found.length + BATCH_INTEGERS + view.length;
    const skipsInside = this.#isAlone && (goal === Goal.Longest || goal === Goal.First);
    const hasPlainWords = plainWords !== undefined && !removed && !this.#exceptionGroup;
    this.#from = floor;
    for (let hit = 0; hit < length; hit += 2) {
      if (hasPlainWords) hit = this.#listPlainWords(space, view, hit, skipsInside, found);
      if (hit === length) return;
      const start = view.sourceStart(pairs[hit]);
      if (start < this.#from || (edges && !edges.canStart(start))) continue;
      if (found.length >= batchEnd) return found.cutShort(start);
      const count = this.#filterChain(space, view, hit, start, goal, found);
      if (count === 0) continue;
      if (goal === Goal.All) {
        this.#addPassed(count, start, start === floor ? request.floorRank : NO_RANK, found);
        continue;
      }
      let best = 0;
      for (let at = 2; at < count; at += 2) if (passed[at] < passed[best]) best = at;
      found.add(firstIndex + passed[best], start, passed[best + 1]);
      if (skipsInside) this.#from = passed[best + 1];
    }
  }

  /**
   * Lists the hits from `first` on that are a plain word between two plain gaps, as nearly all are in a glossary's text.
   * Returns the first that needs the full tests.
   */
  #listPlainWords(
    { hits, source }: Workspace,
    view: View,
    first: number,
    skipsInside: boolean,
    found: Occurrences,
  ): number {
    const { edges, firstIndex, plainWords } = this.#group;
    const { plainGaps } = edges!;
    const { lengths } = plainWords!;
    const { values: pairs, length } = hits;
    const { bytes, length: sourceLength } = source;
    const { openStart } = view;
    const isMapped = view.editsLength > 0;
    const triples = found.reserve((3 * (length - first)) >> 1);
    let out = found.length;
    let from = this.#from;
    let hit = first;
    for (; hit < length; hit += 2) {
      const key = pairs[hit + 1];
      const keyLength = lengths[key] || plainWords!.learn(key);
      let start = pairs[hit];
      let end = start + keyLength;
      if (keyLength === NOT_PLAIN || end > openStart) break;
      if (isMapped) {
        start = view.sourceStart(start);
        end = view.sourceEnd(end);
      }
      if (start <= from || end === INSIDE || end >= sourceLength) break;
      if ((plainGaps[bytes[start - 1]] & plainGaps[bytes[end]]) === 0) break;
      triples[out] = firstIndex + key;
      triples[out + 1] = start;
      triples[out + 2] = end;
      out += 3;
      if (skipsInside) from = end;
    }
    found.length = out;
    this.#from = from;
    return hit;
  }

  /** Fills `#passed` from a hit's key and its prefixes, as far as the goal needs them. Returns the length in use. */
  #filterChain(space: Workspace, view: View, hit: number, start: number, goal: Goal, found: Occurrences): number {
    const group = this.#group;
    const { edges } = group;
    const { longestPrefix, strings } = group.keys;
    const continuesNumber = edges?.continuesNumber(start);
    const exceptions = this.#exceptionGroup && space.exceptions;
    const reach = exceptions ? exceptions.reachAt(start) : 0;
    const mayBeExcepted = exceptions !== undefined && start >= exceptions.found.settled;
    const foldedStart = space.hits.values[hit];
    let count = 0;
    for (let key = space.hits.values[hit + 1]; key !== NO_KEY; key = longestPrefix[key]) {
      const foldedEnd = foldedStart + strings.lengthOf(key);
      // A key that reaches into the last, unfinished character is held as a partial match.
      const end = foldedEnd > view.openStart ? INSIDE : view.sourceEnd(foldedEnd);
      const kept = firstKept(group, key);
      if (end <= reach || kept === NO_KEY || (continuesNumber && isNumeric(strings.at(key)))) continue;
      const canEnd = edges ? edges.canEnd(end) : true;
      if (canEnd === false) continue;
      if (canEnd === undefined || mayBeExcepted) {
        found.hold(start, rankOf(goal, end - start, group.firstIndex + kept));
        continue;
      }
      this.#passed[count++] = kept;
      this.#passed[count++] = end;
      if (goal === Goal.Longest || goal === Goal.Cover) break;
    }
    return count;
  }

  /** Adds the keys in `#passed` from short to long, each with its duplicates, if they rank above `floorRank`. */
  #addPassed(count: number, start: number, floorRank: number, found: Occurrences): void {
    const group = this.#group;
    const passed = this.#passed;
    for (let at = count - 2; at >= 0; at -= 2) {
      const end = passed[at + 1];
      for (let key = passed[at]; key !== NO_KEY; key = firstKept(group, group.keys.nextDuplicateOf(key))) {
        const index = group.firstIndex + key;
        if (floorRank === NO_RANK || rankOf(Goal.All, end - start, index) > floorRank) found.add(index, start, end);
      }
    }
  }
}

function setTriple(triples: Int32Array, at: number, key: number, start: number, bounds: Int32Array): void {
  triples[at] = key;
  triples[at + 1] = start;
  triples[at + 2] = start + bounds[key + 1] - bounds[key];
}
