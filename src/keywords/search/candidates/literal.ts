// Searches a window for a group of literal patterns: from the engine's hits to the occurrences that pass the filter.
//
// A hit is the longest key at a start, in the folded view. The shorter keys at that start are its chain of prefixes.
// Each is a candidate if it maps back to whole characters of the source. This file has the general path, and
// fast-loops.ts the others.

import { EVERY_HIT } from "../../../engines/engine.js";
import { NO_KEY } from "../../../engines/keys.js";
import { NO_RANK, rankOf } from "../../../stream/occurrences.js";
import { Goal } from "../../../stream/search.js";
import { INSIDE, type View } from "../../../text/view.js";
import type { LiteralGroup, PatternGroup } from "../../build/pattern-group.js";
import { type Filter, Verdict } from "../filter.js";
import type { KeywordOccurrences } from "../occurrences.js";
import { SearchRequest, WindowEnd } from "../request.js";
import { Path, type Strategy } from "../strategy.js";
import type { Workspace } from "../workspace.js";
import { batchEndOf, listAll, listBest, listPlainWords } from "./fast-loops.js";
import { holdPartialMatch } from "./partial-match.js";

/** Listing only reads a request, so this one can be shared. */
const WHOLE_INPUT = /* @__PURE__ */ new SearchRequest(Goal.Longest, false);

export class LiteralCandidates {
  readonly #group: LiteralGroup;
  readonly #filter: Filter;
  readonly #strategy: Strategy;
  readonly #exceptionGroup: PatternGroup | undefined;
  /** The keys that passed at one start, each followed by its end. */
  readonly #passed: number[] = [];

  constructor(group: LiteralGroup, filter: Filter, strategy: Strategy, exceptionGroup: PatternGroup | undefined) {
    this.#group = group;
    this.#filter = filter;
    this.#strategy = strategy;
    this.#exceptionGroup = exceptionGroup;
  }

  collect(space: Workspace, request: SearchRequest, found: KeywordOccurrences): number {
    const group = this.#group;
    const { finder, folder } = group;
    const view = space.viewOf(folder);
    let to = view.length;
    if (request.windowEnd === WindowEnd.MoreText) {
      to = view.characterStart(Math.max(0, view.openStart - finder.keys.maxLength));
      found.hold(Math.max(view.sourceStart(to), request.floor), NO_RANK);
    } else if (request.windowEnd === WindowEnd.OpenStream) {
      holdPartialMatch(group, this.#filter, this.#exceptionGroup, space, request, found);
    }

    const path = this.#strategy.choose(group, this.#filter, view, request);
    this.#strategy.ran |= path;
    finder.scan(view.bytes, 0, to, view.length, space.hits, path === Path.Leftmost ? request.floor : EVERY_HIT);
    if (space.hits.length > 0) this.#list(path, space, view, request, found);
    return space.source.length;
  }

  /** `Path.Test`, for a window that holds a whole input. */
  occurs(space: Workspace): boolean {
    const group = this.#group;
    const { source, hits, occurrences } = space;
    const view = space.viewOf(group.folder);
    this.#strategy.ran |= Path.Test;
    group.finder.scan(view.bytes, 0, view.length, view.length, hits);
    if (hits.length === 0) return false;
    const path = this.#strategy.choose(group, this.#filter, view, WHOLE_INPUT);
    if (path === Path.Leftmost) return true;
    group.edges?.neighbours.look(source.bytes, source.length, true, WHOLE_INPUT);
    occurrences.begin(source.length);
    this.#list(path, space, view, WHOLE_INPUT, occurrences);
    return occurrences.length > 0;
  }

  #list(path: Path, space: Workspace, view: View, request: SearchRequest, found: KeywordOccurrences): void {
    const group = this.#group;
    const skipsInside = this.#strategy.skipsInside(request.goal);
    if (path === Path.Count) found.unlisted = group.chains.count(space.hits);
    else if (path === Path.All) listAll(group, space.hits, view, request.floor, found);
    else if (path === Path.Best || path === Path.Leftmost) listBest(group, space.hits, request, skipsInside, found);
    else this.#listFiltered(path === Path.PlainWords, space, view, request, skipsInside, found);
  }

  #listFiltered(
    triesPlainWords: boolean,
    space: Workspace,
    view: View,
    { goal, floor, floorRank }: SearchRequest,
    skipsInside: boolean,
    found: KeywordOccurrences,
  ): void {
    const group = this.#group;
    const passed = this.#passed;
    const { values: pairs, length } = space.hits;
    const batchEnd = batchEndOf(found, view);
    const first = found.length;
    for (let hit = 0, from = floor; hit < length; hit += 2) {
      if (triesPlainWords) {
        hit = listPlainWords(group, space, view, hit, from, skipsInside, found);
        if (hit === length) return;
        if (skipsInside && found.length > first) from = found.values[found.length - 1];
      }
      const start = view.sourceStart(pairs[hit]);
      const kinds = start < from ? 0 : this.#filter.kindsAt(start);
      if (kinds === 0) continue;
      if (found.length >= batchEnd) return found.cutShort(start);
      const count = this.#filterChain(view, pairs[hit], pairs[hit + 1], start, kinds, goal, found);
      if (count === 0) continue;
      if (goal === Goal.All) {
        this.#addPassed(count, start, start === floor ? floorRank : NO_RANK, found);
        continue;
      }
      let best = 0;
      for (let at = 2; at < count; at += 2) if (passed[at] < passed[best]) best = at;
      found.add(group.firstIndex + passed[best], start, passed[best + 1]);
      if (skipsInside) from = passed[best + 1];
    }
  }

  /** Fills `#passed` from a hit's key and its prefixes, as far as the goal needs them. Returns the length in use. */
  #filterChain(
    view: View,
    foldedStart: number,
    longest: number,
    start: number,
    kinds: number,
    goal: Goal,
    found: KeywordOccurrences,
  ): number {
    const filter = this.#filter;
    const { longestPrefix, strings } = this.#group.keys;
    let count = 0;
    for (let key = longest; key !== NO_KEY; key = longestPrefix[key]) {
      const foldedEnd = foldedStart + strings.lengthOf(key);
      // A key that reaches into the last, unfinished character is held as a partial match.
      const end = foldedEnd > view.openStart ? INSIDE : view.sourceEnd(foldedEnd);
      const verdict = end === INSIDE ? Verdict.Dropped : filter.judge(key, start, end, kinds);
      if (verdict === Verdict.Dropped) continue;
      const kept = filter.firstKept(key);
      if (verdict === Verdict.Open) {
        found.hold(start, rankOf(goal, end - start, this.#group.firstIndex + kept));
        continue;
      }
      this.#passed[count++] = kept;
      this.#passed[count++] = end;
      if (goal === Goal.Longest || goal === Goal.Cover) break;
    }
    return count;
  }

  /** Adds the keys in `#passed` from short to long, each with its duplicates, if they rank above `floorRank`. */
  #addPassed(count: number, start: number, floorRank: number, found: KeywordOccurrences): void {
    const passed = this.#passed;
    for (let at = count - 2; at >= 0; at -= 2) {
      const end = passed[at + 1];
      for (let key = passed[at]; key !== NO_KEY; key = this.#filter.nextKept(key)) {
        const id = this.#group.firstIndex + key;
        if (floorRank === NO_RANK || rankOf(Goal.All, end - start, id) > floorRank) found.add(id, start, end);
      }
    }
  }
}
