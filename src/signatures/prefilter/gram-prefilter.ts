// The prefilter for DNA motifs that match so often that skipping positions would not pay. A gram of eight bases packs
// into 16 bits, which index the group of motifs that may hold it. So each position costs one look-up.
//
// A motif's anchor is its rarest eight codes, expanded to every gram that they accept. A short motif is padded with N.

import type { Hits } from "../../engines/engine.js";
import { type Atoms, WILDCARD } from "../parse/atoms.js";
import type { KeyModel, Sequence } from "../parse/syntax.js";
import { type Anchor, type AnchorPrefilter, planAnchors, type SegmentPlanner } from "./anchors.js";
import { Groups } from "./groups.js";

const GRAM_BASES = 8;
const GRAM_COUNT = 4 ** GRAM_BASES;
const ANY_BASE = [1, 2, 4, 8];

// These limits count per position of a random haystack. A try is one anchor that has to be verified.
/** With fewer matches, RunPrefilter is faster. */
const MIN_MATCHES = 1 / 64;
/** It is also faster if far more anchors are tried than match, as when most motifs are long. */
const MAX_TRIES_PER_MATCH = 16;
/** Bounds the table: on average, a gram has at most this many anchors. */
const MAX_TRIES = 32;

export class GramPrefilter implements AnchorPrefilter {
  readonly name = "grams";
  readonly anchors: Anchor[];
  readonly groups: Groups;
  readonly wasm = false;
  readonly memoryBytes = 0;

  constructor(motifs: readonly Sequence[], atoms: Atoms, model: KeyModel) {
    const planner = gramPlanner(atoms, model);
    this.anchors = motifs.flatMap((motif, id) => planAnchors(motif, id, planner).anchors);
    const pairs: number[] = [];
    this.anchors.forEach(({ from, segment }, anchor) => {
      const spell = (index: number, gram: number): void => {
        if (index === from + GRAM_BASES) return void pairs.push(gram, anchor);
        const bases = index < segment.to ? model.spellingsOf(atoms.values[index]) : ANY_BASE;
        for (const base of bases) spell(index + 1, extend(gram, base));
      };
      spell(from, 0);
    });
    this.groups = new Groups(GRAM_COUNT, pairs);
  }

  static suits(motifs: readonly Sequence[], atoms: Atoms, model: KeyModel): boolean {
    const planner = gramPlanner(atoms, model);
    let matches = 0;
    let tries = 0;
    for (const { elements } of motifs) {
      if (elements[0]?.kind !== "segment") continue;
      matches += chanceOf(atoms, model, elements[0].from, elements[0].to);
      tries += planner(elements[0]).cost;
      if (tries > MAX_TRIES) return false;
    }
    return matches >= MIN_MATCHES && tries <= MAX_TRIES_PER_MATCH * matches;
  }

  /** Past the haystack's end, any base will do: an anchor that can match has its padding there. */
  scan(haystack: Uint8Array, from: number, to: number, hits: Hits): void {
    const { firsts } = this.groups;
    hits.length = 0;
    const pairs = hits.reserve(2 * (to - from));
    let length = 0;
    let gram = 0;
    for (let next = from; next < to + GRAM_BASES - 1; next++) {
      gram = extend(gram, next < haystack.length ? haystack[next] : ANY_BASE[0]);
      const at = next + 1 - GRAM_BASES;
      if (at < from) continue;
      // Always write the pair, but keep it only if the group has members. That leaves no branch to mispredict.
      pairs[length] = at;
      pairs[length + 1] = gram;
      length += 2 * ((firsts[gram] - firsts[gram + 1]) >>> 31);
    }
    hits.length = length;
  }
}

/** Appends the highest base of a set to a gram. No match is lost: a motif that allows the set allows that base. */
function extend(gram: number, set: number): number {
  return ((gram << 2) | (Math.clz32(set) & 3)) & (GRAM_COUNT - 1);
}

function gramPlanner(atoms: Atoms, model: KeyModel): SegmentPlanner {
  return (segment) => {
    let best = { cost: Infinity, from: segment.from };
    for (let from = segment.from; from === segment.from || from + GRAM_BASES <= segment.to; from++) {
      const cost = chanceOf(atoms, model, from, Math.min(from + GRAM_BASES, segment.to));
      if (cost < best.cost) best = { cost, from };
    }
    return { cost: best.cost, runs: [{ from: best.from, length: GRAM_BASES }] };
  };
}

function chanceOf({ values }: Atoms, model: KeyModel, from: number, to: number): number {
  let chance = 1;
  for (let index = from; index < to; index++) chance *= model.chanceOf(values[index], WILDCARD);
  return chance;
}
