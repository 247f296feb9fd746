// Starts hayrake's driver for sets of regexes, with the files and the reference that the suites of those sets share.

import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { cachePath, cacheValue, fingerprint } from "../harness/cache.js";
import { runNode } from "../harness/process.js";
import type { Measurement } from "../harness/suite.js";
import { type Ends, referenceEnds } from "../workloads/regex-reference.js";
import { REGEX_SETS, type TextPair } from "../workloads/regex-sets.js";
import { acceptedByPeers } from "./native-regex.js";
import type { Job } from "./regex-sets.js";

const DRIVER = new URL("regex-sets.ts", import.meta.url);

/** The regexes of a set that every competitor runs, and the number that are left out since a peer refuses them. */
export function commonRegexes(set: string): { sources: string[]; refused: number } {
  return cacheValue(`regex-sets/${set}`, () => {
    const published = REGEX_SETS[set].read();
    const sources = acceptedByPeers(published);
    return { sources, refused: published.length - sources.length };
  });
}

export function expectedEnds(sources: readonly string[], { unseen }: TextPair): Ends {
  const name = `${fingerprint(sources)}-${basename(unseen, ".txt")}-ends`;
  return cacheValue(`regex-sets/${name}`, () => referenceEnds(sources, unseen));
}

export function runHayrake(patterns: readonly string[], job: Omit<Job, "patterns">, expected: number): Measurement {
  const path = cachePath(`regex-sets/${fingerprint(patterns)}.json`, (path) =>
    writeFileSync(path, JSON.stringify(patterns)),
  );
  return runNode(DRIVER, [JSON.stringify({ ...job, patterns: path })], expected);
}
