// One of the papers' methods, or hayrake itself, on one list of words.
// Arguments: the method, the number of words, the length of the text.

import { serialize } from "node:v8";
import * as reference from "../../dist/reference/index.js";
import type { Measurement } from "../harness/suite.js";
import { emit, medianBuild, time, timeOnce } from "../harness/timing.js";
import { papersMaterial } from "../workloads/papers.js";
import { KeywordMatcher } from "./keyword-matcher.js";

/** Enough for the lattice of 10,000 long words. */
const MAX_CONCEPTS = 1_000_000;

interface Built {
  search(text: string): unknown[];
  /** Figures of size and work. Called after the timings. */
  describe(): Measurement;
}

const [method, wordCount, textLength] = process.argv.slice(2);
const { patterns, text: wholeText } = papersMaterial(Number(wordCount));
const text = wholeText.slice(0, Number(textLength));

function counted<Structure>(
  algorithm: reference.Algorithm<Structure>,
  nodesOf: (built: Structure) => unknown[],
): Built {
  const { search, structure } = algorithm;
  const describe = (): Measurement => ({
    memoryBytes: serialize(structure).length,
    extra: { nodes: nodesOf(structure).length },
  });
  return { search, describe };
}

function fingerprinted(algorithm: reference.Algorithm<reference.FingerprintIndex>): Built {
  function describe(): Measurement {
    const { nodes, fingerprints } = algorithm.structure;
    const sharers = new Map<number | bigint, number>();
    for (const key of fingerprints) sharers.set(key, (sharers.get(key) ?? 0) + 1);
    const steps = algorithm.trace(text);
    const falseAlarms = steps.filter((step) => sharers.has(step.fingerprint!) && step.matches.length === 0);
    const colliding = fingerprints.filter((key) => sharers.get(key)! > 1);
    return {
      memoryBytes: serialize(algorithm.structure).length,
      extra: {
        nodes: nodes.length,
        collidingWords: colliding.length / patterns.length,
        falseAlarms: falseAlarms.length / steps.length,
      },
    };
  }
  return { search: algorithm.search, describe };
}

function tuned(): Built {
  const matcher = new KeywordMatcher(patterns);
  return { search: (text) => matcher.findAll(text), describe: () => ({ memoryBytes: matcher.info.memoryBytes }) };
}

const builders: Record<string, () => Built> = {
  "Aho-Corasick": () => counted(reference.ahoCorasick(patterns), ({ states }) => states),
  PMatch: () => counted(reference.pmatch(patterns, { maxConcepts: MAX_CONCEPTS }), ({ concepts }) => concepts),
  "Lattice automaton": () => counted(reference.latticeAutomaton(patterns), ({ states }) => states),
  "Sum of 8 bytes": () => fingerprinted(reference.summedFingerprint(patterns)),
  "Sum of 4 odd bytes": () => fingerprinted(reference.summedFingerprint(patterns, { every: 2 })),
  "Splice of 4 odd bytes": () => fingerprinted(reference.splicedFingerprint(patterns, { every: 2 })),
  hayrake: tuned,
};

const { value: built, seconds: buildSeconds } = timeOnce(builders[method]);
emit({ size: text.length, ...time(() => built.search(text).length) });
emit({ buildSeconds: medianBuild(builders[method], buildSeconds), ...built.describe() });
