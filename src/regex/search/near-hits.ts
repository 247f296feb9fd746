// Runs a regex on a long input only where a match can start: shortly before a hit of a literal that it needs.
//
// In `\w{1,20}@example`, the literal lies 1 to 20 units after the start, so a hit at 500 leaves the starts 480 to 499.
// In `\w+@example` the distance has no bound, but `\w` cannot cross a line, so the starts lie in the line of the hit.

import type { Distance } from "../prefilter/distance.js";
import { type Candidate, PROBE_STARTS, type Regex } from "./regex.js";

export class NearHits implements Candidate {
  readonly #hits: Int32Array;
  readonly #lead: Distance;
  /** The hits before this one allow no start that is still to be tried. */
  #nextHit = 0;
  /** The start of the line of the hit that was looked at last, and where that line ends. */
  #lineStart = 0;
  #lineEnd = -1;

  /** `hits` are the sorted starts of literals. Every match has one of them at the distance `lead` from its own start. */
  constructor(
    readonly regex: Regex,
    hits: Int32Array,
    lead: Distance,
  ) {
    this.#hits = hits;
    this.#lead = lead;
  }

  exec(input: string, from: number): RegExpExecArray | null {
    const { regex } = this;
    for (let at = from; this.#nextHit < this.#hits.length; this.#nextHit++) {
      const hit = this.#hits[this.#nextHit];
      const lastStart = Math.min(hit - this.#lead.min, input.length);
      if (at > lastStart) continue;
      for (at = Math.max(at, this.#firstStart(input, hit)); at <= lastStart; at += PROBE_STARTS) {
        const start = regex.probe(input, regex.alignForward(input, at));
        if (start >= 0) return regex.exec(input, start);
      }
    }
    return null;
  }

  #firstStart(input: string, hit: number): number {
    const { max, crossesLine } = this.#lead;
    if (crossesLine || max <= PROBE_STARTS) return hit - max;
    // Remembering the line keeps many hits in one long line from each searching for its start.
    if (hit > this.#lineEnd) {
      const lineEnd = input.indexOf("\n", hit);
      this.#lineStart = hit === 0 ? 0 : input.lastIndexOf("\n", hit - 1) + 1;
      this.#lineEnd = lineEnd < 0 ? input.length : lineEnd;
    }
    return Math.max(hit - max, this.#lineStart);
  }
}
