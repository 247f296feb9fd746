import { joinBytes } from "../../arrays.js";
import { Hits } from "../../engines/engine.js";
import type { Finder } from "../../engines/finder.js";
import type { Folder } from "../../text/text-folder.js";
import { INSIDE, type View } from "../../text/view.js";
import { Findings } from "./occurrences.js";

const hits = /* @__PURE__ */ new Hits();

/** A list's exception phrases, and where they lie in the window. */
export class Exceptions {
  /** The longest phrase at each start. From `found.settled` on, later input may complete another. */
  readonly found = new Findings();
  #next = 0;
  #reach = 0;

  constructor(
    readonly finder: Finder,
    readonly folder: Folder | undefined,
  ) {}

  /** Starts the questions anew. `reach` is how far the phrases that began before the window go. */
  rewind(reach: number): void {
    this.#next = 0;
    this.#reach = reach;
  }

  /** The furthest end of a phrase that begins at or before `start`. Ask in order of start. */
  reachAt(start: number): number {
    const { triples, length } = this.found;
    for (; this.#next < length && triples[this.#next + 1] <= start; this.#next += 3)
      this.#reach = Math.max(this.#reach, triples[this.#next + 2]);
    return this.#reach;
  }

  /** Whether `key` would complete a phrase if it stood at `at` of the view, as "hell" does after an "s". */
  wouldCover(view: View, at: number, key: Uint8Array): boolean {
    const { strings, maxLength } = this.finder.keys;
    const from = Math.max(0, at - maxLength);
    const text = joinBytes([view.bytes.subarray(from, at), key]);
    this.finder.scan(text, 0, at - from + 1, text.length, hits);
    for (let hit = 0; hit < hits.length; hit += 2) {
      const start = hits.pairs[hit];
      const end = start + strings.lengthOf(hits.pairs[hit + 1]);
      if (end === text.length && view.sourceStart(from + start) !== INSIDE) return true;
    }
    return false;
  }
}
