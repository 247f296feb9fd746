// The algorithms that hayrake grew from, corrected, in their plainest form. They are for reading, teaching and
// checking, not for speed. docs/algorithms.md explains each.

export { ahoCorasick } from "./aho-corasick.js";
export { augment } from "./augmentation.js";
export { positionContext } from "./context.js";
export { splicedFingerprint, summedFingerprint } from "./fingerprint.js";
export { latticeAutomaton } from "./lattice-automaton.js";
export { conceptLattice } from "./lattice.js";
export { multiAttributeMachine } from "./multi-attribute.js";
export { pmatch } from "./pmatch.js";

export type { AhoCorasickMachine } from "./aho-corasick.js";
export type { Algorithm, Match, Step } from "./algorithm.js";
export type { Context } from "./context.js";
export type { FingerprintIndex } from "./fingerprint.js";
export type { LatticeAutomaton } from "./lattice-automaton.js";
export type { Lattice } from "./lattice.js";
export type { MultiAttributeMachine } from "./multi-attribute.js";
export type { LatticeTree } from "./pmatch.js";
