// Checks whether the segment around an anchor matches where the prefilter saw the anchor.

import type { MatchBuffer } from "../../stream/match-buffer.js";
import { type Atoms, NEGATED } from "../parse/atoms.js";
import type { Anchor } from "../prefilter/anchors.js";
import type { EndRange } from "./sweep.js";

// Each anchor has a row of integers with all that is needed to reject it, since following its objects would miss the
// cache. A row is filled when its anchor is first hit, and most anchors never are.
/** The length of the segment, or 0 while the row is not filled. */
const LENGTH = 0;
/** The number of the segment's atoms that come before the anchor. */
const LEAD = 1;
/** The id, if the segment is the whole signature, or else PARTIAL. */
const WHOLE_ID = 2;
/** The number of atoms that the head tests. It stops before a negated one. */
const HEAD_LENGTH = 3;
/** The head: the segment's first atoms, as a mask and a value for each of three words. */
const HEAD = 4;
const HEAD_BYTES = 12;
const ROW_SIZE = 10;
const PARTIAL = -1;

/** The bytes that are being searched, and what has been found in them so far. */
export interface SearchWindow {
  haystack: Uint8Array;
  view: DataView;
  /** Matches start before this. */
  to: number;
  matches: MatchBuffer;
  /** For each id of a signature with jumps or choices, where a match could end. */
  endRanges: Map<number, EndRange[]>;
}

export class AnchorVerifier {
  readonly #anchors: readonly Anchor[];
  readonly #atoms: Atoms;
  /** Not private, since Node 20 reads a `#` field more slowly, and `verify` reads this one for every hit. */
  readonly rows: Int32Array;

  constructor(anchors: readonly Anchor[], atoms: Atoms) {
    this.#anchors = anchors;
    this.#atoms = atoms;
    this.rows = new Int32Array(anchors.length * ROW_SIZE);
  }

  get memoryBytes(): number {
    return this.rows.byteLength;
  }

  /** If the segment matches, adds to the window either a match or, for a part of a signature, where one could end. */
  verify(window: SearchWindow, anchor: number, at: number): void {
    const { rows } = this;
    const { haystack, view } = window;
    const row = anchor * ROW_SIZE;
    if (rows[row + LENGTH] === 0) fillRow(rows, row, this.#anchors[anchor], this.#atoms);
    const start = at - rows[row + LEAD];
    const end = start + rows[row + LENGTH];
    if (start < 0 || end > haystack.length) return;

    let tested = 0;
    if (start + HEAD_BYTES <= haystack.length) {
      if (headDiffers(rows, row + HEAD, view, start)) return;
      tested = rows[row + HEAD_LENGTH];
    }
    if (start + tested < end) {
      const { from, to } = this.#anchors[anchor].segment;
      if (!this.#atoms.match(from + tested, to, haystack, start + tested)) return;
    }

    const id = rows[row + WHOLE_ID];
    if (id === PARTIAL) addEnds(window, this.#anchors[anchor], end);
    else if (start < window.to) window.matches.add(id, start, end);
  }
}

function fillRow(rows: Int32Array, row: number, { segment, from, id, isWhole }: Anchor, { values }: Atoms): void {
  rows[row + LENGTH] = segment.minLength;
  rows[row + LEAD] = from - segment.from;
  rows[row + WHOLE_ID] = isWhole ? id : PARTIAL;
  let at = 0;
  for (; at < Math.min(HEAD_BYTES, segment.minLength) && values[segment.from + at] < NEGATED; at++) {
    const atom = values[segment.from + at];
    const word = row + HEAD + 2 * (at >>> 2);
    rows[word] |= (atom >>> 8) << (8 * (at & 3));
    rows[word + 1] |= (atom & 0xff) << (8 * (at & 3));
  }
  rows[row + HEAD_LENGTH] = at;
}

function headDiffers(rows: Int32Array, head: number, view: DataView, start: number): boolean {
  const first = (view.getInt32(start, true) & rows[head]) ^ rows[head + 1];
  const second = (view.getInt32(start + 4, true) & rows[head + 2]) ^ rows[head + 3];
  const third = (view.getInt32(start + 8, true) & rows[head + 4]) ^ rows[head + 5];
  return (first | second | third) !== 0;
}

/** Notes where a match could end, given that the anchor's segment matches up to `segmentEnd`. */
function addEnds({ haystack, endRanges }: SearchWindow, { id, minAfter, maxAfter }: Anchor, segmentEnd: number): void {
  const first = segmentEnd + minAfter;
  const last = Math.min(segmentEnd + maxAfter, haystack.length);
  const ranges = endRanges.get(id);
  const latest = ranges?.at(-1);
  if (latest && latest.first <= first && first <= latest.last + 1) latest.last = Math.max(latest.last, last);
  else if (ranges) ranges.push({ first, last });
  else endRanges.set(id, [{ first, last }]);
}
