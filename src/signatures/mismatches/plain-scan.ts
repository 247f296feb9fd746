// What kernels/mismatches.ts does, on the same tables, for runtimes without WebAssembly.

import { lowestBit } from "../../bits.js";
import type { MatchBuffer } from "../../stream/match-buffer.js";
import {
  MOTIFS_EVERYWHERE,
  MOTIFS_FIRSTS,
  MOTIFS_GRAM_BASES,
  MOTIFS_MISMATCHES,
  SEED_BYTES,
  SEED_FIRST,
  SEED_ID,
  SEED_LENGTH,
  SEED_MOTIF_LENGTH,
  SEED_OFFSET,
  SEED_TOLERANCE,
} from "../../wasm/layout.js";
import { HAYSTACK_SETS } from "../parse/dna.js";
import type { MotifTables } from "./tables.js";

/** By character, the lowest base of its set, from 0 to 3. Where it has none, any will do. */
const LOWEST_BASES = /* @__PURE__ */ HAYSTACK_SETS.map((set) => lowestBit(set) & 3);

/** Adds the matches that start before `to` and lie within the haystack. */
export function scanPlainly(tables: MotifTables, haystack: Uint8Array, to: number, matches: MatchBuffer): void {
  const limit = tables.read(0, MOTIFS_MISMATCHES);
  const gramBases = tables.read(0, MOTIFS_GRAM_BASES);
  const everywhere = tables.read(0, MOTIFS_EVERYWHERE);
  const firsts = tables.read(0, MOTIFS_FIRSTS);

  const verifyGroup = (group: number, position: number): void => {
    const membersEnd = tables.read(firsts, 4 * group + 4);
    for (let member = tables.read(firsts, 4 * group); member < membersEnd; member += 4) {
      const seed = tables.read(member);
      const start = position - tables.read(seed, SEED_OFFSET);
      const length = tables.read(seed, SEED_MOTIF_LENGTH);
      if (start < 0 || start >= to || start + length > haystack.length) continue;
      const mismatches = tables.countMismatches(seed, haystack, start, 0, length, limit);
      if (mismatches >= 0 && firstHoldingSeed(tables, tables.read(seed, SEED_FIRST), haystack, start) === seed)
        matches.add(tables.read(seed, SEED_ID) + mismatches, start, start + length);
    }
  };

  // Past the haystack's end, any base will do: a seed that can match has its padding there.
  for (let position = 1 - gramBases, next = 0, gram = 0; position < haystack.length; position++, next++) {
    gram = (gram >>> 2) | ((next < haystack.length ? LOWEST_BASES[haystack[next]] : 0) << (2 * gramBases - 2));
    if (position < 0) continue;
    const group = tables.groupOf(gram);
    if (group >= 0) verifyGroup(group, position);
    verifyGroup(everywhere, position);
  }
}

/** Several seeds may find one match, so only the first that is within its tolerance reports it. A match always has one. */
function firstHoldingSeed(tables: MotifTables, first: number, haystack: Uint8Array, start: number): number {
  for (let seed = first; ; seed += SEED_BYTES) {
    const from = tables.read(seed, SEED_OFFSET);
    const to = from + tables.read(seed, SEED_LENGTH);
    if (tables.countMismatches(seed, haystack, start, from, to, tables.read(seed, SEED_TOLERANCE)) >= 0) return seed;
  }
}
