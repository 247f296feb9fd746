// Chooses an engine for a set of keys, and guards it with the automaton.

import { Automaton } from "./automaton/automaton.js";
import type { Hits } from "./engine.js";
import type { Keys } from "./keys.js";

export class Finder {
  private readonly automaton: Automaton;

  constructor(readonly keys: Keys) {
    this.automaton = new Automaton(keys);
  }

  /** Replaces `hits` with the longest key at each start from `from` up to `to` that stops at or before `end`. */
  scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits): void {
    hits.length = 0;
    this.automaton.scan(haystack, from, to, end, hits);
  }
}
