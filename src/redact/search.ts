// Runs the searches of all the detectors side by side, and merges what they find.
//
//   each pass's occurrences -> its detectors' `accept` -> a sorted list -> groups that overlap
//
// No later finding can start before the least `settled` of the passes. So a group is complete once that has reached its
// end, and a stream holds back just the open group and what the passes themselves hold.

import { checkChunk, type ChunkBuffer, chunkBufferFor } from "../stream/chunk-buffer.js";
import { MatchBuffer } from "../stream/match-buffer.js";
import { Goal, type LineLayout, type MatchFormat, type Search } from "../stream/search.js";
import type { Span, StreamSearch, Text } from "../stream/search.js";
import { stringOf } from "../text/utf8.js";
import type { DetectorSet, Pass } from "./detector-set.js";
import type { CoreDetector } from "./detectors.js";
import type { Finding } from "./types.js";

const MAX_GROUP_UNITS = 64 << 20;

const sharedMatches = /* @__PURE__ */ new MatchBuffer();

interface Run {
  readonly pass: Pass;
  readonly search: Search;
  /** Whether it has searched all the input so far. */
  isIdle: boolean;
}

export class FindingSearch implements StreamSearch<Finding & Span>, MatchFormat<Finding & Span> {
  readonly matches = sharedMatches;
  readonly format = this;
  settled = 0;

  readonly #set: DetectorSet;
  readonly #merges: boolean;
  readonly #runs: readonly Run[];
  /** What the text of a finding is read from. Undefined until the first chunk. */
  #input: ChunkBuffer | undefined;
  #hasEnded = false;
  /** The accepted findings that a finding of another pass could still precede. Their pattern indexes are ids. */
  #accepted: Span[] = [];
  /** The merged finding that could still grow, and the length of its longest part, whose id it has. */
  #group: Span | undefined;
  #longest = 0;
  #isReady = false;
  #failure: { error: unknown } | undefined;

  private constructor(set: DetectorSet, goal: Goal, open: (pass: Pass) => Search) {
    this.#set = set;
    this.#merges = goal !== Goal.All;
    this.#runs = set.passes.map((pass) => ({ pass, search: open(pass), isIdle: false }));
  }

  static whole(set: DetectorSet, goal: Goal, input: Text): FindingSearch {
    const search = new FindingSearch(set, goal, ({ searcher }) => searcher.search(input, Goal.All));
    (search.#input = chunkBufferFor(input)).append(input);
    search.#isReady = search.#hasEnded = true;
    return search;
  }

  static stream(set: DetectorSet, goal: Goal, layout?: LineLayout): FindingSearch {
    return new FindingSearch(set, goal, ({ searcher }) => searcher.openStream(Goal.All, layout));
  }

  write(chunk: Text): void {
    checkChunk(chunk, this.#input?.holdsStrings);
    (this.#input ??= chunkBufferFor(chunk)).append(chunk);
    this.#wake((search) => search.write(chunk));
  }

  end(): void {
    if (!this.#hasEnded) this.#wake((search) => search.end());
    this.#hasEnded = true;
  }

  match(patternIndex: number, start: number, end: number): Finding & Span {
    const { label } = this.#set.detectors[this.#set.detectorIndexOf(patternIndex)];
    const { data } = this.#set.entryAt(patternIndex);
    return { patternIndex, label, text: stringOf(this.#input!.slice(start, end)), start, end, data };
  }

  step(): boolean {
    // Findings were lost with the error, so going on would release their text.
    if (this.#failure) throw this.#failure.error;
    if (!this.#isReady) {
      if (!this.#hasEnded) this.#input?.keepFrom(this.settled);
      return false;
    }
    try {
      this.#advance();
      this.#release();
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
    this.#isReady = this.#runs.some(({ isIdle }) => !isIdle);
    return true;
  }

  #wake(tell: (search: StreamSearch) => void): void {
    for (const run of this.#runs) {
      tell(run.search as StreamSearch);
      run.isIdle = false;
    }
    this.#isReady = true;
  }

  /**
   * Takes every pass beyond the one that is furthest on, so that no finding has to wait for many steps. A pass that has
   * reached the end of the input is stepped until it is idle.
   */
  #advance(): void {
    const target = this.#runs.reduce((most, { search }) => Math.max(most, search.settled), 0);
    const reach = this.#input?.end ?? 0;
    for (const run of this.#runs)
      while (!run.isIdle && (run.search.settled <= target || run.search.settled >= reach)) {
        run.isIdle = !run.search.step();
        if (!run.isIdle) this.#collect(run);
      }
  }

  #collect({ pass, search: { matches, format } }: Run): void {
    const { length, base } = matches;
    if (length === 0) return;
    // `accept` may start another search, which would overwrite the triples.
    const triples = matches.values.slice(0, length);
    for (let at = 0; at < length; at += 3) {
      const patternIndex = format.patternIndexOf?.(triples[at]) ?? triples[at];
      const start = base + triples[at + 1];
      const end = base + triples[at + 2];
      for (const { detector, offset } of pass.claimsTo(patternIndex))
        this.#offer(detector, offset + patternIndex, start, end);
    }
  }

  #offer({ label, accept, keepsEmpty }: CoreDetector, id: number, start: number, end: number): void {
    if (start === end && (this.#merges || !keepsEmpty)) return;
    const verdict = accept ? accept(findingOf(this.match(id, start, end))) : true;
    if (verdict instanceof Promise)
      throw new TypeError(`The accept of the detector "${label}" returned a promise. It must answer at once.`);
    if (verdict) this.#accepted.push({ patternIndex: id, start, end });
  }

  /** Fills the batch with the findings that nothing can change or precede any more. */
  #release(): void {
    let floor = this.#input?.end ?? 0;
    for (const { search, isIdle } of this.#runs)
      if (!(isIdle && this.#hasEnded)) floor = Math.min(floor, search.settled);

    const accepted = this.#accepted.sort(inOrder);
    this.matches.clear();
    let count = 0;
    for (; count < accepted.length && accepted[count].start < floor; count++)
      if (this.#merges) this.#merge(accepted[count]);
      else this.#report(accepted[count]);
    this.#accepted = accepted.slice(count);

    if (this.#group && this.#group.end <= floor) {
      this.#report(this.#group);
      this.#group = undefined;
    }
    this.settled = this.#group?.start ?? floor;
    if (!this.#hasEnded && floor - this.settled > MAX_GROUP_UNITS) throw tooLong(this.settled);
  }

  #merge(finding: Span): void {
    const group = this.#group;
    const length = finding.end - finding.start;
    if (!group || finding.start >= group.end) {
      if (group) this.#report(group);
      this.#group = finding;
      this.#longest = length;
      return;
    }
    group.end = Math.max(group.end, finding.end);
    if (length < this.#longest || (length === this.#longest && finding.patternIndex >= group.patternIndex)) return;
    group.patternIndex = finding.patternIndex;
    this.#longest = length;
  }

  #report({ patternIndex, start, end }: Span): void {
    const { matches } = this;
    if (matches.length === 0) matches.base = start;
    matches.add(patternIndex, start - matches.base, end - matches.base);
  }
}

/** What the caller sees of a match. */
export function findingOf({ label, text, start, end, data }: Finding): Finding {
  return data === undefined ? { label, text, start, end } : { label, text, start, end, data };
}

function inOrder(first: Span, second: Span): number {
  return first.start - second.start || first.end - second.end || first.patternIndex - second.patternIndex;
}

function tooLong(offset: number): RangeError {
  return new RangeError(
    `The findings from offset ${offset} on overlap for more than 64 MiB, the most that a stream holds back. ` +
      "Use a detector that does not match such a run, or redact it with the matcher alone.",
  );
}
