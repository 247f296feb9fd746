// The general prefilter. It finds each signature by its rarest run of atoms, with the keyword engines.
//
// A run becomes one key for each string of bytes that it accepts (a spelling), so it may hold classes only while its
// spellings stay few. A segment with no usable run gets an empty anchor, which is tried at every position.

import { ByteStringsBuilder } from "../../engines/byte-strings.js";
import { Hits } from "../../engines/engine.js";
import { Finder } from "../../engines/finder.js";
import { Keys, NO_KEY } from "../../engines/keys.js";
import { type Atoms, WILDCARD } from "../parse/atoms.js";
import type { KeyModel, Sequence } from "../parse/syntax.js";
import { type Anchor, type AnchorPrefilter, planAnchors, SCAN_BYTES, type SegmentPlanner } from "./anchors.js";
import { Groups } from "./groups.js";

const MAX_RUN_LENGTH = 16;
const MAX_SPELLINGS = 64;
/** Large sets get fewer spellings per signature, down to one, to stay near this many keys. */
const KEY_ALLOWANCE = 2 ** 21;

// Costs are in hits per position.
const COST_OF_SPELLING = 1e-6;
/** Indexed by length. A short key slows the kernels, however rare it is. */
const COST_OF_SHORT_KEY = [0, 1e-2, 1e-3, 1e-4];
const COST_OF_NO_RUN = 2;

const NO_GROUP = -1;

/** A buffer that all prefilters can share, since a scan runs to its end before the next begins. */
const simplified = new Uint8Array(SCAN_BYTES + MAX_RUN_LENGTH);

export class RunPrefilter implements AnchorPrefilter {
  readonly name = "literal runs";
  readonly anchors: Anchor[];
  /** A group has the id of its key. Equal keys share the group of the first. */
  readonly groups: Groups;
  readonly #model: KeyModel;
  readonly #finder: Finder;
  readonly #groupWithoutKey: number;
  readonly #keyHits = new Hits();

  constructor(signatures: readonly Sequence[], atoms: Atoms, model: KeyModel) {
    this.#model = model;
    const planner = runPlanner(atoms, model, Math.max(1, Math.min(MAX_SPELLINGS, KEY_ALLOWANCE / signatures.length)));
    const strings = new ByteStringsBuilder(signatures.length);
    const anchorOf: number[] = [];
    const withoutKey: number[] = [];
    this.anchors = signatures.flatMap((signature, id) => planAnchors(signature, id, planner).anchors);
    this.anchors.forEach((anchor, index) => {
      if (anchor.length === 0) withoutKey.push(index);
      else spell(anchor, atoms, model, strings);
      while (anchorOf.length < strings.count) anchorOf.push(index);
    });

    const keys = Keys.build(strings.finish());
    const pairs = withoutKey.flatMap((anchor) => [anchorOf.length, anchor]);
    for (const key of keys.sorted)
      for (let duplicate = key; duplicate !== NO_KEY; duplicate = keys.nextDuplicateOf(duplicate))
        pairs.push(key, anchorOf[duplicate]);
    this.groups = new Groups(anchorOf.length + 1, pairs);
    this.#groupWithoutKey = withoutKey.length === 0 ? NO_GROUP : anchorOf.length;
    this.#finder = new Finder(keys);
  }

  get wasm(): boolean {
    return this.#finder.wasm;
  }

  get memoryBytes(): number {
    return this.#finder.memoryBytes + this.#finder.keys.strings.memoryBytes;
  }

  scan(haystack: Uint8Array, from: number, to: number, hits: Hits): void {
    const finder = this.#finder;
    const model = this.#model;
    const keyHits = this.#keyHits;
    const groupWithoutKey = this.#groupWithoutKey;
    const { longestPrefix } = finder.keys;
    let bytes = haystack.subarray(from, to + MAX_RUN_LENGTH);
    if (model.simplify) {
      model.simplify(bytes, simplified);
      bytes = simplified.subarray(0, bytes.length);
    }
    finder.scan(bytes, 0, to - from, bytes.length, keyHits);
    hits.length = 0;
    for (let index = 0; index < keyHits.length; index += 2) {
      const pairs = hits.reserve(2 * MAX_RUN_LENGTH);
      for (let key = keyHits.values[index + 1]; key !== NO_KEY; key = longestPrefix[key]) {
        pairs[hits.length++] = from + keyHits.values[index];
        pairs[hits.length++] = key;
      }
    }

    if (groupWithoutKey === NO_GROUP) return;
    const pairs = hits.reserve(2 * (to - from));
    for (let at = from; at < to; at++) {
      pairs[hits.length++] = at;
      pairs[hits.length++] = groupWithoutKey;
    }
  }
}

function runPlanner({ values }: Atoms, model: KeyModel, maxSpellings: number): SegmentPlanner {
  return (segment) => {
    // Among segments with no run, a longer one is likely to reject more positions.
    let bestCost = COST_OF_NO_RUN + 1 / segment.minLength;
    let best = { from: segment.from, length: 0 };
    for (let from = segment.from; from < segment.to; from++) {
      const maxLength = Math.min(segment.to - from, MAX_RUN_LENGTH);
      let spellings = 1;
      let chance = 1;
      for (let length = 1, previous = WILDCARD; length <= maxLength; length++) {
        const atom = values[from + length - 1];
        spellings *= model.spellingsOf(atom).length;
        if (spellings === 0 || spellings > maxSpellings) break;
        chance *= model.chanceOf(atom, previous);
        previous = atom;
        const shortness = length < COST_OF_SHORT_KEY.length ? COST_OF_SHORT_KEY[length] : 0;
        const cost = chance + shortness + (spellings - 1) * COST_OF_SPELLING;
        if (cost >= bestCost) continue;
        bestCost = cost;
        best = { from, length };
      }
    }
    return { cost: bestCost, runs: [best] };
  };
}

/** Adds each key that the anchor's run accepts. */
function spell({ from, length }: Anchor, { values }: Atoms, model: KeyModel, strings: ByteStringsBuilder): void {
  const key = new Uint8Array(length);
  const spellFrom = (index: number): void => {
    if (index === length) return strings.add(key, 0, length);
    for (const byte of model.spellingsOf(values[from + index])) {
      key[index] = byte;
      spellFrom(index + 1);
    }
  };
  spellFrom(0);
}
