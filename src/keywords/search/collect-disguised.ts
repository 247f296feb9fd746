// Searches a window for a group whose keywords may be disguised. ../disguises finds the spans; this file reports them.

import { NO_KEY } from "../../engines/keys.js";
import { MatchBuffer } from "../../stream/match-buffer.js";
import { type DisguisedGroup, firstKept } from "../build/pattern-group.js";
import { DisguiseScan, ScanStop } from "../disguises/disguise-scan.js";
import { CharacterReader } from "../disguises/reader.js";
import type { KeySpan } from "../disguises/spans.js";
import type { Occurrences } from "../../stream/occurrences.js";
import { Goal, NO_RANK, rankOf, type SearchRequest, WindowEnd } from "./request.js";
import type { Workspace } from "./workspace.js";

/** Repeats may make a match in a stream this many characters longer than its keyword could be when spelled out. */
const MAX_EXTRA_CHARACTERS = 65536;

export class DisguisedCollector {
  readonly #group: DisguisedGroup;
  readonly #hasExceptions: boolean;
  readonly #decided = new MatchBuffer();

  constructor(group: DisguisedGroup, hasExceptions: boolean) {
    this.#group = group;
    this.#hasExceptions = hasExceptions;
  }

  /** Appends the group's occurrences to `found`, and lowers `found.settled` to the first that depends on unread input. */
  collect(space: Workspace, request: SearchRequest, found: Occurrences): void {
    const { folder, disguises } = this.#group;
    const { bytes, length } = space.source;
    const { cache } = disguises;
    const view = space.viewOf(folder);
    const scan = this.#scanOf(request, space.isStream);
    const reader = new CharacterReader(cache.characters, bytes, length, view);
    const to = view.openStart < view.length ? view.sourceStart(view.openStart) : length;
    const stop = scan.run(cache, reader, to, request.windowEnd === WindowEnd.EndOfInput);
    if (stop === ScanStop.AtEnd && space.hasLongRun) scan.skipIfUnused(cache.nfa, reader, length);

    const settled = Math.max(request.floor, scan.firstOpenStart);
    if (stop === ScanStop.BatchIsFull) found.cutShort(settled);
    else found.hold(settled, NO_RANK);
    found.unread = Math.min(found.unread, scan.position);
    if (scan.spans.size > 0) this.#report(scan.spans.from(request.floor), settled, space, request, found);
  }

  #scanOf(request: SearchRequest, isStream: boolean): DisguiseScan {
    const { keys, edges, disguises } = this.#group;
    let scan = request.scans?.find(([owner]) => owner === disguises)?.[1];
    if (!scan) {
      const maxAge = isStream ? MAX_EXTRA_CHARACTERS + 4 * keys.maxLength : Infinity;
      (request.scans ??= []).push([disguises, (scan = new DisguiseScan(edges, disguises.spelledEdges, maxAge))]);
    }
    return scan;
  }

  #report(
    spans: readonly KeySpan[],
    settled: number,
    space: Workspace,
    request: SearchRequest,
    found: Occurrences,
  ): void {
    const group = this.#group;
    const { goal, floor, floorRank } = request;
    const decided = this.#decided;
    decided.clear();
    for (const { key, start, end } of spans) {
      if (start >= settled) continue;
      for (let id = firstKept(group, key); id !== NO_KEY; id = firstKept(group, group.keys.nextDuplicateOf(id))) {
        decided.add(group.firstIndex + id, start, end);
        if (goal !== Goal.All) break;
      }
    }
    if (decided.length > 3) decided.sort();

    const exceptions = this.#hasExceptions ? space.exceptions : undefined;
    for (let at = 0; at < decided.length; at += 3) {
      const index = decided.values[at];
      const start = decided.values[at + 1];
      const end = decided.values[at + 2];
      const rank = rankOf(goal, end - start, index);
      if ((start === floor && rank <= floorRank) || (exceptions && end <= exceptions.reachAt(start))) continue;
      if (exceptions && start >= exceptions.found.settled) found.hold(start, rank);
      else found.add(index, start, end);
    }
  }
}
