// Chooses what to look for first. An anchor is a run of atoms that every match of a signature holds, or one run from
// each branch of a choice. The cheapest wins, wherever in the signature it lies: mostly, that is the rarest.
//
// A run is spelled out as keys for the fingerprint kernels. It may hold classes only while its spellings stay few. A
// segment with no run at all gets an anchor of no length, which stands at every position.

import { type Atoms, WILDCARD } from "./atoms.js";
import type { KeyModel, Segment, Sequence } from "./syntax.js";

const MAX_RUN_LENGTH = 16;
const MAX_SPELLINGS = 81;
/** Large sets get fewer spellings a signature, down to one, to stay near this many keys. */
const KEY_ALLOWANCE = 2 ** 21;

// Costs are in hits a position.
const COST_OF_SPELLING = 1e-6;
/** By length. A short key slows the kernels, however rare it is. */
const COST_OF_SHORT_KEY = [0, 1e-2, 1e-3, 1e-4];
const COST_OF_NO_RUN = 2;

export interface Anchor {
  /** The index of the signature's sequence. */
  readonly id: number;
  readonly segment: Segment;
  /** The run: `length` atoms from index `from`. */
  readonly from: number;
  readonly length: number;
  /** How far the run can lie from the start of a match. */
  readonly maxBefore: number;
  /** How far the end of a match can lie from the end of the segment. */
  readonly minAfter: number;
  readonly maxAfter: number;
}

type Surroundings = Pick<Anchor, "id" | "maxBefore" | "minAfter" | "maxAfter">;

interface Plan {
  cost: number;
  anchors: Anchor[];
}

export class AnchorChooser {
  private readonly maxSpellings: number;

  constructor(
    private readonly atoms: Atoms,
    private readonly model: KeyModel,
    signatureCount: number,
  ) {
    this.maxSpellings = Math.max(1, Math.min(MAX_SPELLINGS, KEY_ALLOWANCE / signatureCount));
  }

  choose(signature: Sequence, id: number): Anchor[] {
    return this.planSequence(signature, { id, maxBefore: 0, minAfter: 0, maxAfter: 0 }).anchors;
  }

  /** The keys of an anchor, all different. */
  spell({ from, length }: Anchor): Uint8Array[] {
    let keys = [new Uint8Array(length)];
    for (let index = 0; index < length; index++) {
      const spellings = this.model.spellingsOf(this.atoms.values[from + index]);
      if (spellings.length === 1) for (const key of keys) key[index] = spellings[0];
      else keys = keys.flatMap((key) => spellings.map((byte) => key.with(index, byte)));
    }
    return keys;
  }

  private planSequence(sequence: Sequence, outer: Surroundings): Plan {
    let best: Plan = { cost: Infinity, anchors: [] };
    let maxBefore = outer.maxBefore;
    let minAfter = outer.minAfter + sequence.minLength;
    let maxAfter = outer.maxAfter + sequence.maxLength;
    for (const element of sequence.elements) {
      minAfter -= element.minLength;
      maxAfter -= element.maxLength;
      if (element.kind !== "jump") {
        const around = { id: outer.id, maxBefore, minAfter, maxAfter };
        const plan =
          element.kind === "segment" ? this.planSegment(element, around) : this.planChoice(element.branches, around);
        if (plan.cost < best.cost) best = plan;
      }
      maxBefore += element.maxLength;
    }
    return best;
  }

  private planChoice(branches: readonly Sequence[], around: Surroundings): Plan {
    const plans = branches.map((branch) => this.planSequence(branch, around));
    return { cost: plans.reduce((sum, plan) => sum + plan.cost, 0), anchors: plans.flatMap((plan) => plan.anchors) };
  }

  private planSegment(segment: Segment, { id, maxBefore, minAfter, maxAfter }: Surroundings): Plan {
    const { model, maxSpellings } = this;
    const { values } = this.atoms;
    // Among segments with no run, a longer one is likelier to be telling.
    let bestCost = COST_OF_NO_RUN + 1 / segment.minLength;
    let from = segment.from;
    let length = 0;
    for (let start = segment.from; start < segment.to; start++) {
      const limit = Math.min(segment.to - start, MAX_RUN_LENGTH);
      let spellings = 1;
      let chance = 1;
      for (let count = 1, previous = WILDCARD; count <= limit; count++) {
        const atom = values[start + count - 1];
        spellings *= model.spellingsOf(atom).length;
        if (spellings === 0 || spellings > maxSpellings) break;
        chance *= model.chanceOf(atom, previous);
        previous = atom;
        const shortness = count < COST_OF_SHORT_KEY.length ? COST_OF_SHORT_KEY[count] : 0;
        const cost = chance + shortness + (spellings - 1) * COST_OF_SPELLING;
        if (cost >= bestCost) continue;
        bestCost = cost;
        from = start;
        length = count;
      }
    }
    const anchor = { id, segment, from, length, maxBefore: maxBefore + from - segment.from, minAfter, maxAfter };
    return { cost: bestCost, anchors: [anchor] };
  }
}
