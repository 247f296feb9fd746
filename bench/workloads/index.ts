// Any keyword workload by name. It is made once, counted by the reference trie, and kept as plain
// files that drivers in any language can read. Delete bench/.cache/workloads after changing a definition.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../harness/paths.js";
import { definitions } from "./definitions.js";
import { type Counts, ReferenceTrie } from "./reference.js";

/** Slow peers search only this much of a haystack, cut back to a whole character. */
const PREFIX_BYTES = 1e6;

/** What `replace` puts for each match. */
export const REPLACEMENT = "***";

export interface WorkloadFiles {
  /** One pattern a line. */
  patternsPath: string;
  haystackPath: string;
  expected: Counts;
  prefix: { size: number; expected: Counts };
}

export interface Workload extends WorkloadFiles {
  patterns: string[];
  haystack: Buffer;
}

export function cacheWorkload(name: string): WorkloadFiles {
  if (!Object.hasOwn(definitions, name)) {
    throw new RangeError(`There is no workload "${name}". Choose from: ${Object.keys(definitions).join(", ")}.`);
  }
  const folder = join(CACHE, "workloads", name);
  const patternsPath = join(folder, "patterns.txt");
  const haystackPath = join(folder, "haystack.txt");
  const countsPath = join(folder, "counts.json");

  if (!existsSync(countsPath)) {
    const { make, counts } = definitions[name];
    const { patterns, haystack: text } = make();
    const haystack = Buffer.from(text);
    let size = Math.min(PREFIX_BYTES, haystack.length);
    while ((haystack[size] & 0xc0) === 0x80) size--;

    const trie = new ReferenceTrie(patterns);
    const countUpTo = (end: number): Counts => counts?.(end) ?? trie.count(haystack.subarray(0, end));
    const counted = { expected: countUpTo(haystack.length), prefix: { size, expected: countUpTo(size) } };
    mkdirSync(folder, { recursive: true });
    writeFileSync(patternsPath, patterns.join("\n"));
    writeFileSync(haystackPath, haystack);
    // Written last, so that an interrupted run leaves no workload that looks complete.
    writeFileSync(countsPath, JSON.stringify(counted));
  }
  return { patternsPath, haystackPath, ...JSON.parse(readFileSync(countsPath, "utf8")) };
}

export function loadWorkload(name: string): Workload {
  const files = cacheWorkload(name);
  const patterns = readFileSync(files.patternsPath, "utf8").split("\n");
  return { ...files, patterns, haystack: readFileSync(files.haystackPath) };
}

/** 100,000 strings of 80 characters from a text, each decoded on its own, as messages from a socket would be. */
export function cutMessages(haystack: Buffer): string[] {
  const text = haystack.toString();
  return Array.from({ length: 100_000 }, (_, index) => Buffer.from(text.slice(index * 80, index * 80 + 80)).toString());
}
