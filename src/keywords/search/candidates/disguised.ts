// Searches a window for a group whose keywords may be disguised. A `DisguiseScan` finds the spans; this file reports them.

import { NO_KEY } from "../../../engines/keys.js";
import { MatchBuffer } from "../../../stream/match-buffer.js";
import { NO_RANK, rankOf } from "../../../stream/occurrences.js";
import { Goal } from "../../../stream/search.js";
import type { DisguisedGroup, PatternGroup } from "../../build/pattern-group.js";
import { CharacterReader } from "../../disguises/reader.js";
import { OutermostSpans, SPAN_END, SPAN_INTEGERS, SPAN_KEY, SPAN_START } from "../../disguises/spans.js";
import type { Thread } from "../../disguises/thread.js";
import { type Filter, Verdict } from "../filter.js";
import type { KeywordOccurrences } from "../occurrences.js";
import { type SearchRequest, WindowEnd } from "../request.js";
import { Path, type Strategy } from "../strategy.js";
import type { Workspace } from "../workspace.js";
import { DisguiseScan, ScanStop } from "./disguise-scan.js";

/** Repeats may make a match in a stream this many characters longer than its keyword could be when spelled out. */
const MAX_EXTRA_CHARACTERS = 65536;

/** Holds nothing between two calls. */
const decided = /* @__PURE__ */ new MatchBuffer();

export class DisguisedCandidates {
  readonly #group: DisguisedGroup;
  readonly #filter: Filter;
  readonly #strategy: Strategy;
  /** The group of the exceptions, if it reads the text as this one does. */
  readonly #phrases: PatternGroup | undefined;
  #lastSpans: Int32Array | undefined;
  readonly #lastSpanOfKey = (): Int32Array => (this.#lastSpans ??= new Int32Array(this.#group.keys.strings.count));

  constructor(group: DisguisedGroup, filter: Filter, strategy: Strategy, exceptionGroup: PatternGroup | undefined) {
    this.#group = group;
    this.#filter = filter;
    this.#strategy = strategy;
    this.#phrases = exceptionGroup?.folder === group.folder ? exceptionGroup : undefined;
  }

  collect(space: Workspace, request: SearchRequest, found: KeywordOccurrences): number {
    const { folder, disguises } = this.#group;
    const { bytes, length } = space.source;
    const { cache } = disguises;
    const view = space.viewOf(folder);
    const scan = this.#scanOf(request, space.isStream);
    const reader = new CharacterReader(cache.characters, bytes, length, view);
    const to = view.openStart < view.length ? view.sourceStart(view.openStart) : length;
    const stop = scan.run(cache, reader, to, request.windowEnd === WindowEnd.EndOfInput);
    if (stop === ScanStop.AtEnd && space.hasLongRun) scan.skipIfUnused(cache.nfa, reader, length);
    this.#strategy.ran |= Path.Disguises | scan.ran;

    const open = scan.openThreads.find((thread) => !this.#isDropped(thread, scan, request));
    const firstOpen = Math.max(request.floor, open?.start ?? scan.position);
    if (stop === ScanStop.BatchIsFull) found.cutShort(firstOpen);
    else found.hold(firstOpen, NO_RANK);
    if (scan.spans.size > 0) this.#report(scan.spans.from(request.floor), firstOpen, request, found);
    return scan.position;
  }

  #scanOf(request: SearchRequest, isStream: boolean): DisguiseScan {
    const { keys, disguises } = this.#group;
    let scan = scanIn(request, this.#group);
    if (!scan) {
      scan = new DisguiseScan(
        this.#filter,
        disguises.spelledEdges,
        isStream ? MAX_EXTRA_CHARACTERS + 4 * (keys.maxLength + disguises.suffixes.maxLength) : Infinity,
        new OutermostSpans(this.#lastSpanOfKey),
        this.#strategy.shortcutsOf(this.#group),
      );
      (request.scans ??= []).push([disguises, scan]);
    }
    return scan;
  }

  /** Whether the filter would drop every match that a thread can still reach. */
  #isDropped(thread: Thread, { position }: DisguiseScan, request: SearchRequest): boolean {
    const { start } = thread;
    if (!this.#filter.mayDropPartial(start)) return false;
    const phrases = this.#phrases && scanIn(request.phrases, this.#phrases);
    const around = phrases?.position === position ? phrases.openThreads.filter((it) => it.start <= start) : [];
    return this.#filter.dropsPartial(thread.keysAhead, start, (key) =>
      around.some((phrase) => phrase.completesWith(thread, key)),
    );
  }

  #report(spans: readonly number[], firstOpen: number, request: SearchRequest, found: KeywordOccurrences): void {
    const filter = this.#filter;
    const { goal, floor, floorRank } = request;
    decided.clear();
    for (let span = 0; span < spans.length; span += SPAN_INTEGERS) {
      const start = spans[span + SPAN_START];
      // A span that may yet grow is not a match, but all that it covers stays covered.
      if (start >= firstOpen && goal !== Goal.Cover) continue;
      for (let kept = filter.firstKept(spans[span + SPAN_KEY]); kept !== NO_KEY; kept = filter.nextKept(kept)) {
        decided.add(kept, start, spans[span + SPAN_END]);
        if (goal !== Goal.All) break;
      }
    }
    decided.sort();

    for (let at = 0; at < decided.length; at += 3) {
      const id = this.#group.firstIndex + decided.values[at];
      const start = decided.values[at + 1];
      const end = decided.values[at + 2];
      const rank = rankOf(goal, end - start, id);
      if (start === floor && rank <= floorRank) continue;
      const verdict = filter.judgePlace(decided.values[at], start, end);
      if (verdict === Verdict.Open) found.hold(start, rank);
      else if (verdict === Verdict.Kept) found.add(id, start, end);
    }
  }
}

function scanIn(request: SearchRequest, { disguises }: PatternGroup): DisguiseScan | undefined {
  return request.scans?.find(([owner]) => owner === disguises)?.[1];
}
