// What a search wants from a window, and the little that it carries from one window to the next.

import { Goal } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import type { Preceding } from "../../text/neighbours.js";
import type { Disguises } from "../disguises/disguises.js";
import type { DisguiseScan } from "./candidates/disguise-scan.js";

/** What follows a window. */
export const enum WindowEnd {
  /** Text that has already arrived. The next window overlaps this one, so its last bytes are simply left to that one. */
  MoreText,
  /** Whatever the stream brings. As little as possible is held back. */
  OpenStream,
  EndOfInput,
}

const NOTHING: readonly number[] = [];

/** Offsets count bytes from the start of the window. */
export class SearchRequest extends Selection implements Preceding {
  windowEnd = WindowEnd.EndOfInput;

  /** How far the exception phrases reach that began before the window. */
  exceptedTo = 0;
  /** The last characters before the window, which decide whether a match can start near its first byte. */
  preceding = NOTHING;
  /** The scan of each group that allows disguises, made when the first window needs it. */
  scans: [Disguises, DisguiseScan][] | undefined;
  #phrases: SearchRequest | undefined;

  constructor(
    goal: Goal,
    /** Whether the number of matches will do in place of a list. */
    readonly onlyCounts: boolean,
  ) {
    super(goal);
  }

  /** The request for the `except` phrases, which are searched for beside the keywords. */
  get phrases(): SearchRequest {
    return (this.#phrases ??= new SearchRequest(Goal.Cover, false));
  }

  override shift(at: number): void {
    super.shift(at);
    this.exceptedTo = Math.max(0, this.exceptedTo - at);
    this.scans?.forEach(([, scan]) => scan.shift(at));
    this.#phrases?.shift(at);
  }
}
