// A search that gives each line to the regexes as a text of its own, without its line end. Each step takes all the
// whole lines that have arrived, so a pipe is passed on line by line.

import { LineError } from "../../stream/line-error.js";
import { Occurrences } from "../../stream/occurrences.js";
import { RollingBytes } from "../../stream/rolling-buffer.js";
import type { Goal, LineLayout, MatchFormat, Span, StreamSearch, Text } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import type { RegexCore } from "../core.js";
import { decodeKeepingOffsets, toByteOffsets } from "./offsets.js";

export const MAX_LINE_BYTES = 64 << 20;

const NO_BYTES = new Uint8Array(0);

const FORMAT: MatchFormat<Span> = { match: (patternIndex, start, end) => ({ patternIndex, start, end }) };

export class LineSearch implements StreamSearch {
  readonly matches = new Occurrences();
  readonly format = FORMAT;
  settled = 0;

  readonly #regexes: RegexCore;
  readonly #goal: Goal;
  readonly #lineEnd: string;
  readonly #hasByteOrderMark: boolean;
  readonly #bytes = new RollingBytes(NO_BYTES);
  /** Set if the whole input is a string. Offsets then count its units. */
  #string: string | undefined;
  /** Where the whole lines end. */
  #ready = 0;
  #lineCount = 0;

  constructor(regexes: RegexCore, goal: Goal, layout?: LineLayout) {
    this.#regexes = regexes;
    this.#goal = goal;
    this.#lineEnd = layout?.lineEnd === "\r" ? "\r" : "\n";
    this.#hasByteOrderMark = layout?.hasByteOrderMark ?? false;
  }

  static whole(regexes: RegexCore, goal: Goal, input: Text): LineSearch {
    const search = new LineSearch(regexes, goal);
    if (typeof input === "string") search.#string = input;
    else search.#bytes.append(input);
    search.#ready = input.length;
    return search;
  }

  /** A chunk must be shorter than the longest line allowed. */
  write(chunk: Uint8Array): void {
    const bytes = this.#bytes;
    const lineEnd = this.#lineEnd.charCodeAt(0);
    const [first, last] = [chunk.indexOf(lineEnd), chunk.lastIndexOf(lineEnd)];
    if (bytes.end - this.#ready + (first < 0 ? chunk.length : first) > MAX_LINE_BYTES)
      throw new LineError(
        `This line is longer than ${MAX_LINE_BYTES >> 20} MiB, the limit for --regex. The output stops here. Split the line.`,
        this.#lineCount + 1,
      );
    if (last >= 0) this.#ready = bytes.end + last + 1;
    bytes.dropBefore(this.settled);
    bytes.append(chunk);
  }

  end(): void {
    this.#ready = this.#bytes.end;
  }

  #slice(from: number, to: number): Text {
    const { storage, start } = this.#bytes;
    return this.#string?.slice(from, to) ?? storage.subarray(from - start, to - start);
  }

  step(): boolean {
    if (this.settled === this.#ready) return false;
    const { matches } = this;
    const lines = this.#slice(this.settled, this.#ready);
    const text = typeof lines === "string" ? lines : decodeKeepingOffsets(lines);
    matches.begin(lines.length + 1);
    matches.base = this.settled;
    this.#collect(text, this.settled === 0 && this.#hasByteOrderMark ? 1 : 0);
    matches.sort();
    if (text.length !== lines.length) toByteOffsets(matches, text);
    new Selection(this.#goal).select(matches);
    this.settled = this.#ready;
    return true;
  }

  /** One keyword pass over all the lines tells which of them deserve a pass of their own. */
  #collect(text: string, from: number): void {
    const regexes = this.#regexes;
    const { matches } = this;
    const hits = regexes.prefilter.decisiveHits(text);
    for (let start = from, nextHit = 0; start < text.length; this.#lineCount++) {
      const lineEnd = text.indexOf(this.#lineEnd, start);
      const end = lineEnd < 0 ? text.length : lineEnd;
      while (hits && nextHit < hits.length && hits[nextHit] < start) nextHit++;
      const hasHit = !hits || (nextHit < hits.length && hits[nextHit] < end);
      if (hasHit || regexes.prefilter.unfiltered.length > 0) {
        const line = text.slice(start, text[end - 1] === "\r" && end > start ? end - 1 : end);
        for (const candidate of hasHit ? regexes.candidates(line) : regexes.prefilter.unfiltered) {
          const { regex } = candidate;
          for (let found = candidate.exec(line, 0); found; found = candidate.exec(line, regex.resumeAfter(found)))
            matches.add(regex.index, start + found.index, start + found.index + found[0].length);
        }
      }
      start = end + 1;
    }
  }
}
