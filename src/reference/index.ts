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

export type { AhoCorasickMachine, AhoCorasickState } from "./aho-corasick.js";
export type { Algorithm, Match, Step } from "./algorithm.js";
export type { AugmentedPattern } from "./augmentation.js";
export type { AvlNode, Key } from "./avl.js";
export type { LeafNode, ProbeNode } from "./collisions.js";
export type { Attribute, Context, ContextOptions } from "./context.js";
export type { FingerprintIndex, FingerprintOptions } from "./fingerprint.js";
export type { LatticeAutomaton, LatticeState } from "./lattice-automaton.js";
export type { Concept, Lattice, LatticeOptions } from "./lattice.js";
export type { MultiAttributeMachine, MultiAttributeState, RuleStructure, Token, Value } from "./multi-attribute.js";
export type { Branch, LatticeTree } from "./pmatch.js";
