// Finds the matches in one window of bytes:
//
//   the locator -> a group of anchors -> their lattice -> an anchor's segment -> the sweep
//
// A signature that is a single segment needs no sweep. For any other, each anchor that holds says where a match could
// end, and one sweep over all those places finishes the window.

import { Hits } from "../../engines/engine.js";
import { ABSENT, LatticeBuilder } from "../../engines/lattice/builder.js";
import type { Lattice } from "../../engines/lattice/lattice.js";
import { type Anchor, type Locator, SCAN_BYTES } from "../prefilter/anchors.js";
import { type Atoms, NEGATED } from "../parse/atoms.js";
import { Found } from "../found.js";
import { type Range, sweep } from "./sweep.js";
import type { Sequence } from "../parse/syntax.js";

/** A smaller group is quicker to try one by one. */
const MIN_LATTICE_ANCHORS = 12;
/** The lattice tests positions up to this far from the start of an anchor, either way. */
const LATTICE_REACH = 32;
const LATTICE_MASKS = [0xff, 0xf0, 0x0f];

// A row holds what is needed to try one anchor, as following its objects would miss the cache. It is filled when the
// anchor is first hit, which most never are.
const LENGTH = 0;
/** The atoms of the segment that come before the anchor. */
const LEAD = 1;
/** The id, if the segment is the whole signature, or else PARTIAL. */
const WHOLE_ID = 2;
/** How many atoms the head settles. It stops at a negated one. */
const HEAD_LENGTH = 3;
/** The segment's first atoms, as a mask and a value for each of three words. */
const HEAD = 4;
const HEAD_BYTES = 12;
const ROW_SIZE = 10;
const PARTIAL = -1;

/** Held bytes up to this many are cheap to search again. A signature whose match may be longer counts as long. */
export const SHORT_BYTES = 4096;
/** The atoms at each end of a segment that `mayEndAfter` tests. */
const PROBE_ATOMS = 16;

// Roughly, for the objects that describe each.
const BYTES_PER_SIGNATURE = 200;
const BYTES_PER_ANCHOR = 80;

interface Window {
  haystack: Uint8Array;
  view: DataView;
  /** Matches start before this. */
  to: number;
  found: Found;
  /** By id, where a match could end. */
  endRanges: Map<number, Range[]>;
}

interface Tree {
  lattice: Lattice;
  root: number;
}

export class Searcher {
  /** The length of the longest possible match, and at least 1. */
  readonly maxLength: number;
  /** By group. Most groups are never hit, so a tree is built when it is first needed. */
  private readonly trees = new Map<number, Tree>();
  private readonly rows: Int32Array;
  private readonly hits = new Hits();
  readonly #longSignatures: readonly Sequence[];
  /** The longest possible match of the other signatures. */
  readonly #maxShortLength: number;

  constructor(
    private readonly signatures: readonly Sequence[],
    private readonly atoms: Atoms,
    readonly locator: Locator,
  ) {
    this.maxLength = signatures.reduce((most, { maxLength }) => Math.max(most, maxLength), 1);
    this.#longSignatures = signatures.filter(({ maxLength }) => maxLength > SHORT_BYTES);
    this.#maxShortLength = signatures.reduce(
      (most, { maxLength }) => (maxLength > SHORT_BYTES ? most : Math.max(most, maxLength)),
      0,
    );
    this.rows = new Int32Array(locator.anchors.length * ROW_SIZE);
  }

  get memoryBytes(): number {
    const { signatures, atoms, locator, trees, rows } = this;
    let bytes = signatures.length * BYTES_PER_SIGNATURE + locator.anchors.length * BYTES_PER_ANCHOR;
    for (const { lattice } of trees.values()) bytes += lattice.memoryBytes;
    return bytes + atoms.values.byteLength + rows.byteLength + locator.groups.memoryBytes + locator.memoryBytes;
  }

  /** Adds to `found` the matches that start before `to` and lie within the haystack. */
  search(haystack: Uint8Array, to: number, found: Found): void {
    const view = new DataView(haystack.buffer, haystack.byteOffset, haystack.length);
    const window: Window = { haystack, view, to, found, endRanges: new Map() };
    for (let from = 0; from < haystack.length; from += SCAN_BYTES) {
      this.locator.scan(haystack, from, Math.min(from + SCAN_BYTES, haystack.length), this.hits);
      this.decide(window);
    }

    for (const [id, ranges] of window.endRanges) {
      const { positions, ends } = sweep(this.signatures[id], this.atoms, haystack, ranges);
      for (let index = 0; index < positions.length && positions[index] < to; index++)
        found.add(id, positions[index], ends[index]);
    }
  }

  /** The first start before `to` where more input could complete a match that is not yet complete; or else `to`. */
  firstUndecided(haystack: Uint8Array, to: number): number {
    let first = to;
    for (const signature of this.signatures) {
      const { minLength, maxLength } = signature;
      // The range also takes in each end that would decide a start, by giving it a match already.
      const range = { first: haystack.length + 1 - (maxLength - minLength), last: first - 1 + maxLength };
      if (range.last <= haystack.length) continue;
      const { positions, ends } = sweep(signature, this.atoms, haystack, [range]);
      const index = ends.findIndex((end) => end > haystack.length);
      if (index >= 0) first = Math.min(first, positions[index]);
    }
    return first;
  }

  /** False only if no match ends after `from`. Its time does not depend on the length of the long signatures. */
  mayEndAfter(haystack: Uint8Array, from: number): boolean {
    // Past this much work, a search is the cheaper way to tell.
    if (this.#longSignatures.length * (haystack.length - from) > from) return true;
    for (const signature of this.#longSignatures)
      for (let end = from + 1; end <= haystack.length; end++)
        if (mayEndAt(signature, this.atoms, haystack, end)) return true;

    const found = new Found();
    found.offset = Math.max(0, from - this.#maxShortLength);
    this.search(haystack.subarray(found.offset), haystack.length, found);
    found.keep((_, _start, end) => end > from);
    return found.count > 0;
  }

  /** Tries the anchors at each hit. */
  private decide(window: Window): void {
    const { haystack } = window;
    const { firsts, members } = this.locator.groups;
    const { values: pairs, length } = this.hits;
    for (let hit = 0; hit < length; hit += 2) {
      const at = pairs[hit];
      const group = pairs[hit + 1];
      const first = firsts[group];
      const end = firsts[group + 1];
      if (end - first < MIN_LATTICE_ANCHORS) {
        for (let member = first; member < end; member++) this.verify(window, members[member], at);
      } else {
        const { lattice, root } = this.treeOf(group);
        const count = lattice.descend(root, haystack, at, haystack.length);
        for (let index = 0; index < count; index++) this.verify(window, members[first + lattice.candidates[index]], at);
      }
    }
  }

  private verify(window: Window, anchor: number, at: number): void {
    const { rows } = this;
    const { haystack, view } = window;
    const row = anchor * ROW_SIZE;
    if (rows[row + LENGTH] === 0) fillRow(rows, row, this.locator.anchors[anchor], this.atoms);
    const start = at - rows[row + LEAD];
    const end = start + rows[row + LENGTH];
    if (start < 0 || end > haystack.length) return;

    let settled = 0;
    if (start + HEAD_BYTES <= haystack.length) {
      if (headDiffers(rows, row + HEAD, view, start)) return;
      settled = rows[row + HEAD_LENGTH];
    }
    if (start + settled < end) {
      const { from, to } = this.locator.anchors[anchor].segment;
      if (!this.atoms.match(from + settled, to, haystack, start + settled)) return;
    }

    const id = rows[row + WHOLE_ID];
    if (id === PARTIAL) addEnds(window, this.locator.anchors[anchor], end);
    else if (start < window.to) window.found.add(id, start, end);
  }

  private treeOf(group: number): Tree {
    let tree = this.trees.get(group);
    if (!tree) {
      const { anchors, groups } = this.locator;
      const members = Array.from(groups.membersOf(group), (anchor) => anchors[anchor]);
      this.trees.set(group, (tree = buildTree(members, this.atoms)));
    }
    return tree;
  }
}

/** Tests only the two ends of the last segment. */
function mayEndAt({ elements }: Sequence, atoms: Atoms, haystack: Uint8Array, end: number): boolean {
  const last = elements.at(-1);
  if (last?.kind === "choice") return last.branches.some((branch) => mayEndAt(branch, atoms, haystack, end));
  if (last?.kind !== "segment") return true;
  const { from, to } = last;
  const count = Math.min(PROBE_ATOMS, to - from);
  const start = end - (to - from);
  return (
    start >= 0 && atoms.match(to - count, to, haystack, end - count) && atoms.match(from, from + count, haystack, start)
  );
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
function addEnds({ haystack, endRanges }: Window, { id, minAfter, maxAfter }: Anchor, segmentEnd: number): void {
  const first = segmentEnd + minAfter;
  const last = Math.min(segmentEnd + maxAfter, haystack.length);
  const ranges = endRanges.get(id);
  const latest = ranges?.at(-1);
  if (latest && latest.first <= first && first <= latest.last + 1) latest.last = Math.max(latest.last, last);
  else if (ranges) ranges.push({ first, last });
  else endRanges.set(id, [{ first, last }]);
}

/** An anchor's attributes are the atoms of its segment, with position 0 at the start of the anchor. */
function buildTree(anchors: readonly Anchor[], { values }: Atoms): Tree {
  const builder = new LatticeBuilder({
    firstPosition: -LATTICE_REACH,
    endPosition: LATTICE_REACH,
    lookahead: 2 * LATTICE_REACH,
    masks: LATTICE_MASKS,
    attributeAt(object, position) {
      const { segment, from } = anchors[object];
      const index = from + position;
      if (index < segment.from || index >= segment.to) return ABSENT;
      const atom = values[index];
      return atom < NEGATED && LATTICE_MASKS.includes(atom >>> 8) ? atom : ABSENT;
    },
  });
  const root = builder.add(Int32Array.from(anchors.keys()));
  return { lattice: builder.finish(), root };
}
