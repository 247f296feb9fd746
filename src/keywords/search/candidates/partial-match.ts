// Finds the partial match at the end of a stream's text, so that the stream holds back that much and no more.

import { joinBytes } from "../../../arrays.js";
import type { Hits } from "../../../engines/engine.js";
import { Tail } from "../../../engines/tail.js";
import { NO_RANK, rankOf } from "../../../stream/occurrences.js";
import { Goal } from "../../../stream/search.js";
import { SPACE } from "../../../text/folding.js";
import { INSIDE, type View } from "../../../text/view.js";
import type { LiteralGroup, PatternGroup } from "../../build/pattern-group.js";
import type { Filter } from "../filter.js";
import type { Continuation, KeywordOccurrences } from "../occurrences.js";
import type { SearchRequest } from "../request.js";
import type { Workspace } from "../workspace.js";

/** A partial match of fewer bytes is cheap to search again, and so gets no continuation. */
const LONG_PARTIAL = 64;

/** Holds `found` at the first start from which later input could complete one of the group's keys. */
export function holdPartialMatch(
  group: LiteralGroup,
  filter: Filter,
  exceptionGroup: PatternGroup | undefined,
  space: Workspace,
  { goal, floor }: SearchRequest,
  found: KeywordOccurrences,
): void {
  const { finder, folder, chains } = group;
  const phrases = exceptionGroup?.finder && exceptionGroup.folder === folder ? exceptionGroup : undefined;
  const view = space.viewOf(folder);
  const { openStart, stableLength } = view;
  const openSource = view.sourceStart(openStart);
  if (stableLength === openStart && openStart < view.length && openSource >= floor) found.hold(openSource, NO_RANK);

  const tail = new Tail(finder.keys, view.bytes, stableLength, stableLength > openStart);
  for (let at = tail.nextOpenStart(0); at < stableLength; at = tail.nextOpenStart(at + 1)) {
    const start = view.sourceStart(at);
    if (start < floor) continue;
    // A run of spaces is always held: if it were cut for its length, the rest of it would pass for a new start.
    const isRun = view.bytes[at] === SPACE && at === openStart;
    if (!isRun && filter.kindsAt(start) === 0) continue;
    const open = filter.mayDropPartial(start) ? tail.openKeys(at) : undefined;
    const completes = (key: number): boolean =>
      phrases !== undefined && completesPhrase(phrases, view, at, finder.keys.strings.at(key), tail, space.hits);
    if (open && filter.dropsPartial(open, start, completes)) continue;
    const isLong = view.sourceStart(view.length) - start > LONG_PARTIAL;
    const keys = isLong || goal === Goal.First ? tail.openKeys(at) : undefined;
    const lowest = keys && goal === Goal.First ? group.firstIndex + chains.lowestAmong(keys) : 0;
    const continuation = keys && isLong ? continuationOf(group, view, at, keys) : undefined;
    found.hold(start, rankOf(goal, openSource + 1 - start, lowest), continuation);
    break;
  }
  space.probeSteps += tail.steps;
}

/** `keys` may still match at `at`. They are sorted, so all share the prefix that the first and the last share. */
function continuationOf({ finder, folder }: LiteralGroup, view: View, at: number, keys: Int32Array): Continuation {
  const { strings } = finder.keys;
  const shared = keys.length > 1 ? strings.sharedLength(keys[0], keys[keys.length - 1]) : undefined;
  const expected = strings.at(keys[0]).subarray(view.openStart - at, shared);
  return { folder, from: view.sourceEnd(view.openStart), expected };
}

/** Whether a phrase would end with `key`, if that stood at `at` of the view. */
function completesPhrase(
  { finder }: LiteralGroup,
  view: View,
  at: number,
  key: Uint8Array,
  tail: Tail,
  hits: Hits,
): boolean {
  const { strings, maxLength } = finder.keys;
  if (key.length > maxLength) return false;
  tail.steps += Math.min(at, maxLength) + key.length;
  const from = Math.max(0, at - maxLength);
  const text = joinBytes([view.bytes.subarray(from, at), key]);
  finder.scan(text, 0, at - from + 1, text.length, hits);
  for (let hit = 0; hit < hits.length; hit += 2) {
    const start = hits.values[hit];
    const end = start + strings.lengthOf(hits.values[hit + 1]);
    if (end === text.length && view.sourceStart(from + start) !== INSIDE) return true;
  }
  return false;
}
