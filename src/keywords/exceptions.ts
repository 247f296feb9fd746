import { Findings } from "./findings.js";

/** The exception phrases in a window. */
export class Exceptions {
  /** The longest phrase at each start. From `found.settled` on, later input may complete another. */
  readonly found = new Findings();
  private next = 0;
  private reach = 0;

  /** Starts the questions anew. `reach` is how far the phrases that began before the window go. */
  rewind(reach: number): void {
    this.next = 0;
    this.reach = reach;
  }

  /** The furthest end of a phrase that begins at or before `start`. Ask in order of start. */
  reachAt(start: number): number {
    const { triples, length } = this.found;
    for (; this.next < length && triples[this.next + 1] <= start; this.next += 3)
      this.reach = Math.max(this.reach, triples[this.next + 2]);
    return this.reach;
  }
}
