// The position-encoded pattern lattice of Venter, Watson and Kourie (section 2). A concept pairs a set of patterns
// (its extent) with all the attributes that they share (its intent). The cover graph links each concept to the
// largest concepts below it.
//
// n patterns can have 2^n concepts, so building stops at a limit.

import { checkKeys } from "../validate.js";
import { type Attribute, type Context, type ContextOptions, positionContext, sharedAttributes } from "./context.js";
import { addToGroup } from "../group.js";
import { checkCount } from "./input.js";

const DEFAULT_MAX_CONCEPTS = 100_000;

export interface Concept {
  extent: number[];
  intent: Attribute[];
  /** The patterns whose encoding is exactly the intent. */
  ownObjects: number[];
  /** The cover graph. */
  children: number[];
}

/** What `conceptLattice` builds. */
export interface Lattice {
  patterns: string[];
  /** By growing intent: the top is first, the bottom last, and a parent precedes its children. */
  concepts: Concept[];
}

export interface LatticeOptions extends ContextOptions {
  /** A larger lattice is refused with a RangeError. The default is 100,000. */
  maxConcepts?: number;
}

/** A concept under construction. Its intent holds indices into the context's attributes. */
interface Draft {
  extent: number[];
  intent: number[];
  children: Draft[];
}

/**
 * Builds the whole concept lattice of the patterns' position encoding. To search with it, use `pmatch`.
 *
 * @example
 * conceptLattice(["ab", "ac"]).concepts[0].intent; // [[1, "a"]], which both patterns have
 */
export function conceptLattice(patterns: Iterable<string>, options?: LatticeOptions): Lattice {
  const { maxConcepts } = checkKeys("options", options, ["wildcard", "maxConcepts"]);
  const limit = checkCount("maxConcepts", maxConcepts, DEFAULT_MAX_CONCEPTS);
  const context = positionContext(patterns, { wildcard: options?.wildcard });

  const drafts = findConcepts(context, limit);
  drafts.sort((left, right) => left.intent.length - right.intent.length || left.extent[0] - right.extent[0]);
  const indexOf = new Map(drafts.map((draft, index) => [draft, index]));
  const concepts = drafts.map(({ extent, intent, children }) => ({
    extent,
    intent: intent.map((attribute) => context.attributes[attribute]),
    ownObjects: extent.filter((object) => context.incidence[object].length === intent.length),
    children: children.map((child) => indexOf.get(child)!).sort((left, right) => left - right),
  }));
  return { patterns: context.objects, concepts };
}

/** From the top down: each attribute that a concept lacks narrows its extent to that of a concept below it. */
function findConcepts(context: Context, limit: number): Draft[] {
  const byExtent = new Map<string, Draft>();

  function conceptOf(extent: number[]): Draft {
    const key = String(extent);
    if (!byExtent.has(key)) byExtent.set(key, { extent, intent: sharedAttributes(context, extent), children: [] });
    if (byExtent.size > limit)
      throw new RangeError(
        `The lattice of these ${context.objects.length} patterns has more than ${limit} concepts, the limit. ` +
          "Use fewer patterns, or in code raise maxConcepts.",
      );
    return byExtent.get(key)!;
  }

  conceptOf([...context.objects.keys()]);
  // A Map's iterator also reaches the entries that are added on the way.
  for (const parent of byExtent.values()) {
    const votes = new Map<Draft, number>();
    for (const extent of narrowings(context, parent)) {
      const below = conceptOf(extent);
      votes.set(below, (votes.get(below) ?? 0) + 1);
    }
    // Nothing lies between two concepts when every attribute that the lower one adds leads straight to it.
    for (const [below, count] of votes)
      if (count === below.intent.length - parent.intent.length) parent.children.push(below);
    if (votes.size === 0 && parent.intent.length < context.attributes.length) parent.children.push(conceptOf([]));
  }
  return [...byExtent.values()];
}

/** For each attribute that some but not all of a concept's objects have, those objects. */
function narrowings({ incidence }: Context, { extent }: Draft): number[][] {
  const holders = new Map<number, number[]>();
  for (const object of extent) for (const attribute of incidence[object]) addToGroup(holders, attribute, object);
  return [...holders.values()].filter((objects) => objects.length < extent.length);
}
