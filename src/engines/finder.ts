// Chooses an engine for a set of keys, and guards it with the automaton.

import { sharedHeap } from "../wasm/shared-heap.js";
import { Automaton } from "./automaton/automaton.js";
import { type Engine, EVERY_HIT, type Hits } from "./engine.js";
import { Fingerprint } from "./fingerprint/fingerprint.js";
import { planTables } from "./fingerprint/plan.js";
import type { WordHint } from "./fingerprint/word-table.js";
import type { Keys } from "./keys.js";
import { LatticeEngine } from "./lattice/lattice-engine.js";

export type EngineName = "fingerprint" | "automaton" | "lattice";

export class Finder {
  /** The engine in use. It is the automaton where the fingerprint engine was wanted and cannot run. */
  readonly engine: EngineName;
  readonly #fast: Engine | undefined;
  #automaton: Automaton | undefined;

  /** `tables` come from `saveTables` on the same keys. With `words`, hits that are not whole words may be left out. */
  constructor(
    readonly keys: Keys,
    wanted: EngineName | "auto" = "auto",
    tables?: Uint8Array,
    words?: WordHint,
  ) {
    if (wanted === "lattice") this.#fast = new LatticeEngine(keys);
    else if (wanted !== "automaton") this.#fast = tryFingerprint(keys, tables, words);
    if (!this.#fast) this.#automaton = new Automaton(keys);
    this.engine = !this.#fast ? "automaton" : wanted === "lattice" ? wanted : "fingerprint";
  }

  get wasm(): boolean {
    return this.engine === "fingerprint";
  }

  /** Without the keys' strings, which may be shared. */
  get memoryBytes(): number {
    return this.keys.memoryBytes + (this.#fast?.memoryBytes ?? 0) + (this.#automaton?.memoryBytes ?? 0);
  }

  /** The names of the engine's prefilters, and of the automaton if it has had to take over. */
  get prefilters(): string[] {
    const fast = this.#fast instanceof Fingerprint ? this.#fast.prefilters : [];
    return this.#fast && this.#automaton ? [...fast, "none (the automaton took over)"] : fast;
  }

  /** Empty unless the engine is the fingerprint. */
  saveTables(): Uint8Array {
    return this.#fast instanceof Fingerprint ? this.#fast.save() : new Uint8Array(0);
  }

  /** Replaces `hits` with the longest key at each start from `from` up to `to` that stops at or before `end`. */
  scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits, leftmostFrom = EVERY_HIT): void {
    hits.length = 0;
    hits.leftmostFrom = leftmostFrom;
    const reached = this.#fast ? this.#fast.scan(haystack, from, to, end, hits) : from;
    if (reached < to) (this.#automaton ??= new Automaton(this.keys)).scan(haystack, reached, to, end, hits);
  }
}

function tryFingerprint(keys: Keys, tables?: Uint8Array, words?: WordHint): Fingerprint | undefined {
  const shared = sharedHeap();
  try {
    return shared ? new Fingerprint(keys, shared, tables?.length ? tables : planTables(keys, words)) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
