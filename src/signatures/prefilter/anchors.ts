// Chooses what to look for first. Every match of a signature must hold one of its anchors. So the anchors come from one
// of its segments, or from each branch of one of its choices: whichever costs least, wherever in the signature it lies.

import type { Hits } from "../../engines/engine.js";
import type { Segment, Sequence } from "../parse/syntax.js";
import type { Groups } from "./groups.js";

/** `length` atoms from index `from`. What lies outside the segment counts as wildcards. */
export interface AtomRun {
  readonly from: number;
  readonly length: number;
}

export interface Anchor extends AtomRun {
  /** The index of the signature's sequence. */
  readonly id: number;
  readonly segment: Segment;
  /** Whether the segment is the whole signature. */
  readonly isWhole: boolean;
  /** How far the end of a match can lie from the end of the segment. */
  readonly minAfter: number;
  readonly maxAfter: number;
}

/** Finds anchors in a haystack. Anchors that it cannot tell apart form a group. */
export interface AnchorPrefilter {
  readonly name: string;
  readonly anchors: readonly Anchor[];
  readonly groups: Groups;
  readonly wasm: boolean;
  /** The size of its own tables, not counting the anchors and groups. */
  readonly memoryBytes: number;
  /** Replaces `hits` with pairs of a position, from `from` up to `to`, and a group whose anchors may begin there. */
  scan(haystack: Uint8Array, from: number, to: number, hits: Hits): void;
}

/** The most positions in one `scan`. Each scan begins at a multiple of this. */
export const SCAN_BYTES = 64 * 1024;

/** Picks runs such that the prefilter finds exactly one in each match of the segment. The cost is hits per position. */
export type SegmentPlanner = (segment: Segment) => { cost: number; runs: AtomRun[] };

interface AnchorPlan {
  cost: number;
  anchors: Anchor[];
}

/** The cheapest anchors of one signature. */
export function planAnchors(signature: Sequence, id: number, planSegment: SegmentPlanner): AnchorPlan {
  const [whole] = signature.elements.length === 1 ? signature.elements : [];

  function planSequence(sequence: Sequence, outerMin: number, outerMax: number): AnchorPlan {
    let best: AnchorPlan = { cost: Infinity, anchors: [] };
    let minAfter = outerMin + sequence.minLength;
    let maxAfter = outerMax + sequence.maxLength;
    for (const element of sequence.elements) {
      minAfter -= element.minLength;
      maxAfter -= element.maxLength;
      if (element.kind === "segment") {
        const { cost, runs } = planSegment(element);
        if (cost >= best.cost) continue;
        best = { cost, anchors: [] };
        for (const { from, length } of runs)
          best.anchors.push({ from, length, id, segment: element, isWhole: element === whole, minAfter, maxAfter });
      } else if (element.kind === "choice") {
        const plans = element.branches.map((branch) => planSequence(branch, minAfter, maxAfter));
        const cost = plans.reduce((sum, plan) => sum + plan.cost, 0);
        if (cost < best.cost) best = { cost, anchors: plans.flatMap((plan) => plan.anchors) };
      }
    }
    return best;
  }

  return planSequence(signature, 0, 0);
}
