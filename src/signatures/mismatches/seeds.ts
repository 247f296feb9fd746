// Chooses the seeds of motifs that may have mismatches.
//
// Cut a motif into k + 1 pieces, and k mismatches must leave one piece exact. But such pieces are short, and occur
// everywhere by chance. So a motif gets fewer, longer seeds, which tolerate some mismatches. If their tolerances, each
// plus one, add up to k + 1, then every match still has a seed that is within its tolerance:
//
//   k = 3     ACCAAC CAACTT TCGATC TCTTGT     four exact pieces pass one position in 1,000
//             ACCAACCAAC TT TCGATCTCTT GT     two seeds that tolerate one mismatch pass one in 17,000
//
// Each seed is expanded to all the grams that it accepts, here 31, so the search makes one exact look-up a position.
// All grams of a list have the same length. A shorter seed is padded with N.

import { BASE_COUNTS } from "../parse/dna.js";

export interface Seed {
  readonly offset: number;
  readonly length: number;
  readonly tolerance: number;
}

export interface MotifPlan {
  readonly seeds: readonly Seed[];
  /** The number of grams that the seeds accept. It is zero for a motif that is tried at every position instead. */
  readonly gramCount: number;
}

export interface ListPlan {
  readonly gramBases: number;
  /** In the order of the motifs. */
  readonly motifs: readonly MotifPlan[];
  readonly gramCount: number;
}

/** The bitmap then fills two words. */
const MIN_GRAM_BASES = 3;
/** The kernels read four overlapping grams from 32 bits. */
const MAX_GRAM_BASES = 12;
/** Bounds the tables, at about 8 bytes a gram. */
const MAX_GRAMS = 2 ** 24;
const SAMPLED_MOTIFS = 128;

// Costs are for one position of a random haystack, in tries: comparisons of a motif whose seed was found.
// The time to build the tables is spread over a haystack of a few million bases.
const COST_EVERYWHERE = 0.5;
const COST_OF_GRAM = 2 ** -19;
/** For each possible gram. A larger bitmap takes longer to build, and misses the cache more often. */
const COST_OF_BIT = 2 ** -27;

const EVERYWHERE: MotifPlan = { seeds: [{ offset: 0, length: 0, tolerance: 0 }], gramCount: 0 };
const BLANK: MotifPlan = { seeds: [], gramCount: 0 };

/** A motif is its sets of bases. */
export function planList(motifs: readonly Uint8Array[], mismatches: number): ListPlan {
  let plan = planWith(motifs, mismatches, cheapestGramBases(motifs, mismatches));
  while (plan.gramCount > MAX_GRAMS && plan.gramBases > MIN_GRAM_BASES)
    plan = planWith(motifs, mismatches, plan.gramBases - 1);
  return plan;
}

/** The plan for one length of grams. Any length finds every match. */
export function planWith(motifs: readonly Uint8Array[], mismatches: number, gramBases: number): ListPlan {
  // Motifs of plain bases are the usual ones, and their plan depends only on their length.
  const plainPlans = new Map<number, MotifPlan>([[0, BLANK]]);
  const plans = motifs.map((motif) => {
    const isPlain = motif.every((set) => BASE_COUNTS[set] === 1);
    const plan = (isPlain && plainPlans.get(motif.length)) || planMotif(motif, mismatches, gramBases);
    if (isPlain) plainPlans.set(motif.length, plan);
    return plan;
  });
  return { gramBases, motifs: plans, gramCount: plans.reduce((sum, plan) => sum + plan.gramCount, 0) };
}

function cheapestGramBases(motifs: readonly Uint8Array[], mismatches: number): number {
  const step = Math.ceil(motifs.length / SAMPLED_MOTIFS);
  const sample = motifs.filter((_, index) => index % step === 0);
  let best = { gramBases: MIN_GRAM_BASES, cost: Infinity };
  for (let gramBases = MIN_GRAM_BASES; gramBases <= MAX_GRAM_BASES; gramBases++) {
    const plans = planWith(sample, mismatches, gramBases).motifs;
    const cost = step * plans.reduce((sum, plan) => sum + costOf(plan, gramBases), 0) + COST_OF_BIT * 4 ** gramBases;
    if (cost < best.cost) best = { gramBases, cost };
  }
  return best.gramBases;
}

function costOf(plan: MotifPlan, gramBases: number): number {
  return plan === EVERYWHERE ? COST_EVERYWHERE : plan.gramCount * (4 ** -gramBases + COST_OF_GRAM);
}

/** Tries each number of seeds. */
function planMotif(motif: Uint8Array, mismatches: number, gramBases: number): MotifPlan {
  const information = informationBefore(motif);
  const countGrams = (seed: Seed): number => gramCountOf(motif, seed, gramBases);
  let best = EVERYWHERE;
  for (let seedCount = 1; seedCount <= mismatches + 1; seedCount++) {
    const seeds = exactSeeds(information, seedCount, gramBases);
    // Each mismatch that is still to be tolerated goes to the seed where it adds the fewest grams.
    for (let left = mismatches + 1 - seedCount; left > 0; left--) {
      const looser = seeds.map((seed) => ({ ...seed, tolerance: seed.tolerance + 1 }));
      const added = seeds.map((seed, index) => countGrams(looser[index]) - countGrams(seed));
      const index = added.indexOf(Math.min(...added));
      seeds[index] = looser[index];
    }
    const plan = { seeds, gramCount: seeds.reduce((sum, seed) => sum + countGrams(seed), 0) };
    if (costOf(plan, gramBases) < costOf(best, gramBases)) best = plan;
  }
  return best;
}

/** For each offset, the bits of information in the codes before it: two for a base, and none for an N. */
function informationBefore(motif: Uint8Array): number[] {
  const sums = [0];
  motif.forEach((set, at) => sums.push(sums[at] + 2 - Math.log2(BASE_COUNTS[set])));
  return sums;
}

/** Cuts the motif into parts of equal information, and takes the most informative gram of each. */
function exactSeeds(information: readonly number[], count: number, gramBases: number): Seed[] {
  const motifLength = information.length - 1;
  const seeds: Seed[] = [];
  for (let part = 1, from = 0; part <= count; part++) {
    let to = part === count ? motifLength : from;
    while (to < motifLength && information[to + 1] <= (information[motifLength] * part) / count) to++;
    const length = Math.min(gramBases, to - from);
    let offset = from;
    for (let at = from + 1; at + length <= to; at++)
      if (information[at + length] - information[at] > information[offset + length] - information[offset]) offset = at;
    seeds.push({ offset, length, tolerance: 0 });
    from = to;
  }
  return seeds;
}

function gramCountOf(motif: Uint8Array, { offset, length, tolerance }: Seed, gramBases: number): number {
  /** By number of mismatches, the ways to spell the codes so far. */
  const ways = new Array<number>(tolerance + 1).fill(0);
  ways[0] = 4 ** (gramBases - length);
  for (let at = offset; at < offset + length; at++) {
    const allowed = BASE_COUNTS[motif[at]];
    for (let used = tolerance; used > 0; used--) ways[used] = ways[used] * allowed + ways[used - 1] * (4 - allowed);
    ways[0] *= allowed;
  }
  return ways.reduce((sum, count) => sum + count);
}

/** Writes the grams that a seed accepts to `grams` from `out` on, and returns their end. The first base is the lowest. */
export function expandSeed(motif: Uint8Array, seed: Seed, gramBases: number, grams: Int32Array, out: number): number {
  const spell = (index: number, gram: number, tolerance: number): void => {
    if (index === seed.length) {
      for (let padded = gram; padded < 1 << (2 * gramBases); padded += 1 << (2 * index)) grams[out++] = padded;
      return;
    }
    for (let base = 0; base < 4; base++) {
      const left = motif[seed.offset + index] & (1 << base) ? tolerance : tolerance - 1;
      if (left >= 0) spell(index + 1, gram | (base << (2 * index)), left);
    }
  };
  spell(0, 0, seed.tolerance);
  return out;
}
