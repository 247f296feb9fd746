// A decision tree over a large group of anchors, which picks out the few that are worth verifying at a position.

import { ABSENT, LatticeBuilder } from "../../engines/lattice/builder.js";
import type { LatticeTrees } from "../../engines/lattice/lattice.js";
import { type Atoms, NEGATED } from "../parse/atoms.js";
import type { Anchor } from "../prefilter/anchors.js";

/** The lattice tests positions up to this far from the start of an anchor, either way. */
const LATTICE_REACH = 32;
const LATTICE_MASKS = [0xff, 0xf0, 0x0f];

export interface AnchorLattice {
  lattice: LatticeTrees;
  root: number;
}

/** An anchor's attributes are the atoms of its segment, with position 0 at the start of the anchor. */
export function buildAnchorLattice(anchors: readonly Anchor[], { values }: Atoms): AnchorLattice {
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
