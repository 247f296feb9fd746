// Finds the matches in one window of bytes:
//
//   kernels -> a key's hit -> the lattice of the anchors that share that key -> the anchor's segment -> the sweep
//
// A signature that is a single segment needs no sweep. For any other, each anchor that holds says where a match could
// end, and one sweep over all those places finishes the window.

import { ByteStringsBuilder } from "../engines/byte-strings.js";
import { Hits } from "../engines/engine.js";
import { Finder } from "../engines/finder.js";
import { Keys, NO_KEY } from "../engines/keys.js";
import { ABSENT, LatticeBuilder } from "../engines/lattice/builder.js";
import { type Lattice, NOTHING } from "../engines/lattice/lattice.js";
import { type Anchor, AnchorChooser } from "./anchors.js";
import { type Atoms, NEGATED } from "./atoms.js";
import { type Range, sweep } from "./sweep.js";
import type { KeyModel, Sequence } from "./syntax.js";

const SCAN_BYTES = 64 * 1024;
/** The lattice tests positions up to this far from the start of an anchor, either way. */
const LATTICE_REACH = 32;
const LATTICE_MASKS = [0xff, 0xf0, 0x0f];
/** Roughly, for the objects that describe one anchor and its signature. */
const BYTES_PER_ANCHOR = 280;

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

export class Searcher {
  /** The length of the longest possible match, and at least 1. */
  readonly maxLength: number;
  readonly finder: Finder;
  private readonly anchors: Anchor[];
  private readonly maxBefore: number;
  private readonly lattice: Lattice;
  /** By key, the tree of the anchors that it spells. */
  private readonly roots: Int32Array;
  private readonly rootWithoutKey: number;
  private readonly hits = new Hits();

  constructor(
    private readonly signatures: readonly Sequence[],
    private readonly atoms: Atoms,
    model: KeyModel,
  ) {
    const chooser = new AnchorChooser(atoms, model, signatures.length);
    const anchors = (this.anchors = signatures.flatMap((signature, id) => chooser.choose(signature, id)));
    this.maxLength = signatures.reduce((most, { maxLength }) => Math.max(most, maxLength), 1);
    this.maxBefore = anchors.reduce((most, { maxBefore }) => Math.max(most, maxBefore), 0);

    const strings = new ByteStringsBuilder(anchors.length);
    const anchorOfKey: number[] = [];
    const withoutKey: number[] = [];
    anchors.forEach((anchor, index) => {
      if (anchor.length === 0) return void withoutKey.push(index);
      for (const key of chooser.spell(anchor)) {
        strings.add(key, 0, key.length);
        anchorOfKey.push(index);
      }
    });
    const keys = Keys.build(strings.finish());
    this.finder = new Finder(keys);

    const builder = latticeBuilder(anchors, atoms);
    this.rootWithoutKey = builder.add(Int32Array.from(withoutKey));
    this.roots = new Int32Array(anchorOfKey.length);
    for (const key of keys.sorted) {
      const sharers: number[] = [];
      for (let twin = key; twin !== NO_KEY; twin = keys.twinOf(twin)) sharers.push(anchorOfKey[twin]);
      this.roots[key] = builder.add(new Int32Array(sharers));
    }
    this.lattice = builder.finish();
  }

  get memoryBytes(): number {
    const { keys } = this.finder;
    const tables = this.lattice.memoryBytes + this.roots.byteLength + keys.memoryBytes + keys.strings.memoryBytes;
    return tables + this.atoms.values.byteLength + this.anchors.length * BYTES_PER_ANCHOR;
  }

  /** The matches that start before `to` and lie within the haystack, in no order. */
  search(haystack: Uint8Array, to: number): Found[] {
    const window: Window = { haystack, to, found: [], endRanges: new Map() };
    const anchorsEnd = Math.min(haystack.length, to + this.maxBefore);
    for (let from = 0; from < anchorsEnd; from += SCAN_BYTES)
      this.scanKeys(window, from, Math.min(from + SCAN_BYTES, anchorsEnd));
    if (this.rootWithoutKey !== NOTHING)
      for (let at = 0; at < anchorsEnd; at++) this.decide(window, this.rootWithoutKey, at);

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

  private scanKeys(window: Window, from: number, to: number): void {
    const { finder, hits, roots } = this;
    const { shorter } = finder.keys;
    finder.scan(window.haystack, from, to, window.haystack.length, hits);
    const { pairs, length } = hits;
    for (let index = 0; index < length; index += 2)
      for (let key = pairs[index + 1]; key !== NO_KEY; key = shorter[key])
        this.decide(window, roots[key], pairs[index]);
  }

  /** Tries the anchors under `root` at one position. */
  private decide(window: Window, root: number, at: number): void {
    const { lattice } = this;
    const { haystack } = window;
    const count = lattice.descend(root, haystack, at, haystack.length);
    for (let index = 0; index < count; index++) {
      const anchor = this.anchors[lattice.candidates[index]];
      const { from, to } = anchor.segment;
      const start = at - (anchor.from - from);
      const end = start + (to - from);
      if (start >= 0 && end <= haystack.length && this.atoms.match(from, to, haystack, start))
        this.accept(window, anchor, start, end);
    }
  }

  /** Notes that an anchor's segment matches from `start` to `end`. */
  private accept(window: Window, { id, segment, minAfter, maxAfter }: Anchor, start: number, end: number): void {
    const { elements } = this.signatures[id];
    if (elements.length === 1 && elements[0] === segment) {
      if (start < window.to) window.found.push({ start, end, id });
      return;
    }

    const first = end + minAfter;
    const last = Math.min(end + maxAfter, window.haystack.length);
    const ranges = window.endRanges.get(id);
    const latest = ranges?.at(-1);
    if (latest && latest.first <= first && first <= latest.last + 1) latest.last = Math.max(latest.last, last);
    else if (ranges) ranges.push({ first, last });
    else window.endRanges.set(id, [{ first, last }]);
  }
}

/** An anchor's attributes are the atoms of its segment, with position 0 at the start of its run. */
function latticeBuilder(anchors: readonly Anchor[], { values }: Atoms): LatticeBuilder {
  return new LatticeBuilder({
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
}
