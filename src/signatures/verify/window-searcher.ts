// Finds the matches in one window of bytes:
//
//   prefilter -> a group of anchors -> their lattice, if they are many -> the segment around an anchor -> the sweep
//
// A signature that is a single segment needs no sweep. For any other, each anchor that is verified says where a match
// could end, and one sweep over all those places finishes the window.

import { Hits } from "../../engines/engine.js";
import { Occurrences } from "../../stream/occurrences.js";
import type { Trace } from "../../stream/search.js";
import type { Atoms } from "../parse/atoms.js";
import type { Sequence } from "../parse/syntax.js";
import { type AnchorPrefilter, SCAN_BYTES } from "../prefilter/anchors.js";
import { SHORT_BYTES, type SignatureSearcher } from "../searcher.js";
import { type AnchorLattice, buildAnchorLattice } from "./anchor-lattice.js";
import { AnchorVerifier, type SearchWindow } from "./anchor-verifier.js";
import { sweep } from "./sweep.js";

/** A smaller group is quicker to try one by one. */
const MIN_LATTICE_ANCHORS = 12;

/** The atoms at each end of a segment that `mayEndAfter` tests. */
const PROBE_ATOMS = 16;

// Estimates of the objects that describe a signature and an anchor.
const BYTES_PER_SIGNATURE = 200;
const BYTES_PER_ANCHOR = 80;

/** All searchers share it, since it grows with the input and holds nothing between two searches. */
const hits = /* @__PURE__ */ new Hits();

export class WindowSearcher implements SignatureSearcher {
  readonly prefilter: AnchorPrefilter;
  readonly maxLength: number;
  /** The id of a match is the index of its sequence. */
  readonly matches = new Occurrences();
  readonly #signatures: readonly Sequence[];
  readonly #atoms: Atoms;
  readonly #verifier: AnchorVerifier;
  /** By group. Most groups are never hit, so a lattice is built when it is first needed. */
  readonly #lattices = new Map<number, AnchorLattice>();
  readonly #longSignatures: readonly Sequence[];
  /** The longest possible match of the other signatures. */
  readonly #maxShortLength: number;

  constructor(signatures: readonly Sequence[], atoms: Atoms, prefilter: AnchorPrefilter) {
    this.prefilter = prefilter;
    this.#signatures = signatures;
    this.#atoms = atoms;
    this.#verifier = new AnchorVerifier(prefilter.anchors, atoms);
    this.maxLength = signatures.reduce((most, { maxLength }) => Math.max(most, maxLength), 1);
    this.#longSignatures = signatures.filter(({ maxLength }) => maxLength > SHORT_BYTES);
    this.#maxShortLength = signatures.reduce(
      (most, { maxLength }) => (maxLength > SHORT_BYTES ? most : Math.max(most, maxLength)),
      0,
    );
  }

  get trace(): Trace {
    return { paths: ["anchors"], prefilters: [this.prefilter.name] };
  }

  get wasm(): boolean {
    return this.prefilter.wasm;
  }

  get memoryBytes(): number {
    const { anchors, groups, memoryBytes } = this.prefilter;
    let bytes = this.#signatures.length * BYTES_PER_SIGNATURE + anchors.length * BYTES_PER_ANCHOR;
    for (const { lattice } of this.#lattices.values()) bytes += lattice.memoryBytes;
    return bytes + this.#atoms.values.byteLength + this.#verifier.memoryBytes + groups.memoryBytes + memoryBytes;
  }

  search(haystack: Uint8Array, to: number): void {
    const { matches } = this;
    matches.clear();
    const view = new DataView(haystack.buffer, haystack.byteOffset, haystack.length);
    const window: SearchWindow = { haystack, view, to, matches, endRanges: new Map() };
    for (let from = 0; from < haystack.length; from += SCAN_BYTES) {
      this.prefilter.scan(haystack, from, Math.min(from + SCAN_BYTES, haystack.length), hits);
      this.#verifyHits(window);
    }

    for (const [id, ranges] of window.endRanges) {
      const { positions, ends } = sweep(this.#signatures[id], this.#atoms, haystack, ranges);
      for (let index = 0; index < positions.length && positions[index] < to; index++)
        matches.add(id, positions[index], ends[index]);
    }
  }

  firstUndecided(haystack: Uint8Array, to: number): number {
    let first = to;
    for (const signature of this.#signatures) {
      const { minLength, maxLength } = signature;
      // The range includes ends inside the haystack, because a start that already has a match is decided.
      const range = { first: haystack.length + 1 - (maxLength - minLength), last: first - 1 + maxLength };
      if (range.last <= haystack.length) continue;
      const { positions, ends } = sweep(signature, this.#atoms, haystack, [range]);
      const index = ends.findIndex((end) => end > haystack.length);
      if (index >= 0) first = Math.min(first, positions[index]);
    }
    return first;
  }

  /** Its time does not depend on the length of the long signatures. */
  mayEndAfter(haystack: Uint8Array, from: number): boolean {
    // Past this much work, a search is the cheaper way to tell.
    if (this.#longSignatures.length * (haystack.length - from) > from) return true;
    for (const signature of this.#longSignatures)
      for (let end = from + 1; end <= haystack.length; end++)
        if (mayEndAt(signature, this.#atoms, haystack, end)) return true;

    const start = Math.max(0, from - this.#maxShortLength);
    this.search(haystack.subarray(start), haystack.length);
    this.matches.keep((_id, _start, end) => start + end > from);
    return this.matches.count > 0;
  }

  /** Tries the anchors at each hit. */
  #verifyHits(window: SearchWindow): void {
    const { haystack } = window;
    const verifier = this.#verifier;
    const { firsts, members } = this.prefilter.groups;
    const { values: pairs, length } = hits;
    for (let hit = 0; hit < length; hit += 2) {
      const at = pairs[hit];
      const group = pairs[hit + 1];
      const first = firsts[group];
      const end = firsts[group + 1];
      if (end - first < MIN_LATTICE_ANCHORS) {
        for (let member = first; member < end; member++) verifier.verify(window, members[member], at);
      } else {
        const { lattice, root } = this.#latticeOf(group);
        const count = lattice.descend(root, haystack, at, haystack.length);
        for (let index = 0; index < count; index++)
          verifier.verify(window, members[first + lattice.candidates[index]], at);
      }
    }
  }

  #latticeOf(group: number): AnchorLattice {
    let lattice = this.#lattices.get(group);
    if (!lattice) {
      const { anchors, groups } = this.prefilter;
      const members = Array.from(groups.membersOf(group), (anchor) => anchors[anchor]);
      this.#lattices.set(group, (lattice = buildAnchorLattice(members, this.#atoms)));
    }
    return lattice;
  }
}

/** False only if no match ends at `end`. It tests just the first and last few atoms of the last segment. */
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
