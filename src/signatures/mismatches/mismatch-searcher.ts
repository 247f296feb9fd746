// Finds DNA motifs with mismatches in one window. seeds.ts has the idea.

import { Occurrences } from "../../stream/occurrences.js";
import { SEED_MOTIF_LENGTH } from "../../wasm/layout.js";
import { SHORT_BYTES, type SignatureSearcher } from "../searcher.js";
import { KernelScan } from "./kernel-scan.js";
import { scanPlainly } from "./plain-scan.js";
import { planList } from "./seeds.js";
import { MotifTables } from "./tables.js";

export class MismatchSearcher implements SignatureSearcher {
  readonly trace = { paths: ["mismatches"], prefilters: ["seeds"] };
  readonly maxLength: number;
  readonly matches = new Occurrences();
  readonly #mismatches: number;
  readonly #tables: MotifTables;
  readonly #kernelScan: KernelScan | undefined;
  /** Each motif that is not blank, longest first. */
  readonly #byLength: { seed: number; length: number }[];

  /** A motif is its sets of bases. */
  constructor(motifs: readonly Uint8Array[], mismatches: number) {
    const tables = new MotifTables(motifs, mismatches, planList(motifs, mismatches));
    this.#mismatches = mismatches;
    this.#tables = tables;
    this.#byLength = tables.firstSeeds
      .map((seed) => ({ seed, length: tables.read(seed, SEED_MOTIF_LENGTH) }))
      .sort((a, b) => b.length - a.length);
    this.maxLength = this.#byLength[0]?.length ?? 1;
    this.#kernelScan = KernelScan.create(tables, this.maxLength);
  }

  get wasm(): boolean {
    return this.#kernelScan !== undefined;
  }

  get memoryBytes(): number {
    return this.#tables.bytes.length + (this.#kernelScan?.memoryBytes ?? 0);
  }

  search(haystack: Uint8Array, to: number): void {
    this.matches.clear();
    if (this.#kernelScan) this.#kernelScan.scan(haystack, to, this.matches);
    else scanPlainly(this.#tables, haystack, to, this.matches);
  }

  firstUndecided(haystack: Uint8Array, to: number): number {
    for (let start = 0; start < to; start++) {
      const known = haystack.length - start;
      for (const { seed, length } of this.#byLength) {
        if (length <= known) break;
        if (this.#beginsAt(seed, known, haystack, start)) return start;
      }
    }
    return to;
  }

  mayEndAfter(haystack: Uint8Array, from: number): boolean {
    let shortLength = 0;
    for (const { seed, length } of this.#byLength) {
      if (length <= SHORT_BYTES) {
        shortLength = length;
        break;
      }
      for (let end = Math.max(from + 1, length); end <= haystack.length; end++)
        if (this.#beginsAt(seed, length, haystack, end - length)) return true;
    }
    const start = Math.max(0, from - shortLength);
    this.search(haystack.subarray(start), haystack.length - start);
    this.matches.keep((_id, _start, end) => start + end > from);
    return this.matches.count > 0;
  }

  /** Whether the first `count` codes of a seed's motif match at `start`. */
  #beginsAt(seed: number, count: number, haystack: Uint8Array, start: number): boolean {
    return this.#tables.countMismatches(seed, haystack, start, 0, count, this.#mismatches) >= 0;
  }
}
