import { Occurrences } from "../../stream/occurrences.js";
import type { KeywordOccurrences } from "./occurrences.js";

/** Where a list's `except` phrases lie in the window. */
export class ExceptionSpans {
  /** The longest phrase at each start. */
  readonly found: KeywordOccurrences = new Occurrences();
  #next = 0;
  #reach = 0;

  /** Prepares for another series of calls to `reachAt`. The phrases that began before the window go up to `reach`. */
  rewind(reach: number): void {
    this.#next = 0;
    this.#reach = reach;
  }

  /** The furthest end of a phrase that begins at or before `start`. Ask in order of start. */
  reachAt(start: number): number {
    const { values, length } = this.found;
    for (; this.#next < length && values[this.#next + 1] <= start; this.#next += 3)
      this.#reach = Math.max(this.#reach, values[this.#next + 2]);
    return this.#reach;
  }

  /** Whether later input may complete a phrase that begins at or before `start`. */
  mayGrowAround(start: number): boolean {
    return start >= this.found.firstOpen;
  }
}
