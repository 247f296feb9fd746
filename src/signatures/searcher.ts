// Finds the matches in one window of bytes:
//
//   the locator -> a group of anchors -> their lattice -> an anchor's segment -> the sweep
//
// A signature that is a single segment needs no sweep. For any other, each anchor that holds says where a match could
// end, and one sweep over all those places finishes the window.

import { Hits } from "../engines/engine.js";
import { ABSENT, LatticeBuilder } from "../engines/lattice/builder.js";
import type { Lattice } from "../engines/lattice/lattice.js";
import { type Anchor, type Locator, SCAN_BYTES } from "./anchors.js";
import { type Atoms, NEGATED } from "./atoms.js";
import { type Range, sweep } from "./sweep.js";
import type { Sequence } from "./syntax.js";

/** A smaller group is quicker to try one by one. */
const MIN_LATTICE_ANCHORS = 5;
/** The lattice tests positions up to this far from the start of an anchor, either way. */
const LATTICE_REACH = 32;
const LATTICE_MASKS = [0xff, 0xf0, 0x0f];
// A row holds what is needed to try one anchor of a group. Rows lie side by side, since on short DNA motifs the
// cache misses of following an anchor's objects took half of the time.
const SEGMENT_FROM = 0;
const SEGMENT_TO = 1;
/** The atoms of the segment that come before the anchor. */
const LEAD = 2;
/** The id, if the segment is the whole signature, or else PARTIAL. */
const WHOLE_ID = 3;
const ROW_SIZE = 4;
const PARTIAL = -1;

// Roughly, for the objects that describe each.
const BYTES_PER_SIGNATURE = 280;
const BYTES_PER_GROUP = 100;

/** A match of the sequence with index `id`. */
export interface Found {
  start: number;
  end: number;
  id: number;
}

interface Window {
  haystack: Uint8Array;
  /** Matches start before this. */
  to: number;
  found: Found[];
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
  private readonly trees: (Tree | undefined)[];
  /** By group, the index of its first row; and last, the number of rows. */
  private readonly firstRows: Int32Array;
  private readonly rows: Int32Array;
  private readonly hits = new Hits();

  constructor(
    private readonly signatures: readonly Sequence[],
    private readonly atoms: Atoms,
    readonly locator: Locator,
  ) {
    this.maxLength = signatures.reduce((most, { maxLength }) => Math.max(most, maxLength), 1);
    this.trees = new Array<Tree | undefined>(locator.groups.length).fill(undefined);
    [this.firstRows, this.rows] = layOut(locator.groups);
  }

  get memoryBytes(): number {
    const { signatures, atoms, locator, trees } = this;
    const objects = signatures.length * BYTES_PER_SIGNATURE + trees.length * BYTES_PER_GROUP;
    const lattices = trees.reduce((sum, tree) => sum + (tree?.lattice.memoryBytes ?? 0), 0);
    const tables = atoms.values.byteLength + this.firstRows.byteLength + this.rows.byteLength;
    return objects + lattices + tables + locator.memoryBytes;
  }

  /** The matches that start before `to` and lie within the haystack, in no order. */
  search(haystack: Uint8Array, to: number): Found[] {
    const window: Window = { haystack, to, found: [], endRanges: new Map() };
    for (let from = 0; from < haystack.length; from += SCAN_BYTES) {
      this.locator.scan(haystack, from, Math.min(from + SCAN_BYTES, haystack.length), this.hits);
      this.decide(window);
    }

    for (const [id, ranges] of window.endRanges) {
      const { positions, ends } = sweep(this.signatures[id], this.atoms, haystack, ranges);
      for (let index = 0; index < positions.length && positions[index] < to; index++)
        window.found.push({ start: positions[index], end: ends[index], id });
    }
    return window.found;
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

  /** Tries the anchors at each hit. */
  private decide(window: Window): void {
    const { haystack } = window;
    const { firstRows, trees } = this;
    const { pairs, length } = this.hits;
    for (let hit = 0; hit < length; hit += 2) {
      const at = pairs[hit];
      const group = pairs[hit + 1];
      const size = firstRows[group + 1] - firstRows[group];
      if (size < MIN_LATTICE_ANCHORS) {
        for (let member = 0; member < size; member++) this.verify(window, group, member, at);
      } else {
        const { lattice, root } = (trees[group] ??= buildTree(this.locator.groups[group], this.atoms));
        const count = lattice.descend(root, haystack, at, haystack.length);
        for (let index = 0; index < count; index++) this.verify(window, group, lattice.candidates[index], at);
      }
    }
  }

  private verify(window: Window, group: number, member: number, at: number): void {
    const { rows } = this;
    const row = (this.firstRows[group] + member) * ROW_SIZE;
    const from = rows[row + SEGMENT_FROM];
    const to = rows[row + SEGMENT_TO];
    const start = at - rows[row + LEAD];
    const end = start + (to - from);
    if (start < 0 || end > window.haystack.length || !this.atoms.match(from, to, window.haystack, start)) return;
    const id = rows[row + WHOLE_ID];
    if (id === PARTIAL) addEnds(window, this.locator.groups[group][member], end);
    else if (start < window.to) window.found.push({ start, end, id });
  }
}

function layOut(groups: Locator["groups"]): [firstRows: Int32Array, rows: Int32Array] {
  const firstRows = new Int32Array(groups.length + 1);
  groups.forEach((anchors, group) => (firstRows[group + 1] = firstRows[group] + anchors.length));
  const rows = new Int32Array(firstRows[groups.length] * ROW_SIZE);
  let row = 0;
  for (const anchors of groups) {
    for (const { segment, from, id, isWhole } of anchors) {
      rows[row + SEGMENT_FROM] = segment.from;
      rows[row + SEGMENT_TO] = segment.to;
      rows[row + LEAD] = from - segment.from;
      rows[row + WHOLE_ID] = isWhole ? id : PARTIAL;
      row += ROW_SIZE;
    }
  }
  return [firstRows, rows];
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
