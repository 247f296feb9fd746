// Any keyword workload by name. It is made once, counted by the reference trie, and kept as plain
// files that drivers in any language can read. Delete bench/.cache after changing a definition.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath, cacheValue } from "../harness/cache.js";
import { type Definition, definitions } from "./definitions.js";
import { type Counts, ReferenceTrie } from "./reference.js";
import { WholeWordReference } from "./whole-word-reference.js";

/** Slow peers search only this much of a haystack, cut back to a whole character. */
const PREFIX_BYTES = 1e6;

/** What `replace` puts for each match. */
export const REPLACEMENT = "***";

export interface WorkloadFiles {
  /** One pattern a line. */
  patternsPath: string;
  haystackPath: string;
  patternCount: number;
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
  const folder = cachePath(`workloads/${name}`, (folder) => writeWorkload(definitions[name], folder));
  const counts = JSON.parse(readFileSync(join(folder, "counts.json"), "utf8"));
  return { patternsPath: join(folder, "patterns.txt"), haystackPath: join(folder, "haystack.txt"), ...counts };
}

function writeWorkload({ make, counts }: Definition, folder: string): void {
  const { patterns, haystack: text } = make();
  const haystack = Buffer.from(text);
  let size = Math.min(PREFIX_BYTES, haystack.length);
  while ((haystack[size] & 0xc0) === 0x80) size--;

  const trie = new ReferenceTrie(patterns);
  const countUpTo = (end: number): Counts => counts?.(end) ?? trie.count(haystack.subarray(0, end));
  const counted = {
    patternCount: patterns.length,
    expected: countUpTo(haystack.length),
    prefix: { size, expected: countUpTo(size) },
  };
  mkdirSync(folder);
  writeFileSync(join(folder, "patterns.txt"), patterns.join("\n"));
  writeFileSync(join(folder, "haystack.txt"), haystack);
  writeFileSync(join(folder, "counts.json"), JSON.stringify(counted));
}

export function loadWorkload(name: string): Workload {
  const files = cacheWorkload(name);
  const patterns = readFileSync(files.patternsPath, "utf8").split("\n");
  return { ...files, patterns, haystack: readFileSync(files.haystackPath) };
}

/** The expected number of matches under `ignoreCase` and `wholeWords`. */
export function countWholeWords(name: string): number {
  return cacheValue(`counts/whole-words-${name}`, () => {
    const { patterns, haystack } = loadWorkload(name);
    return new WholeWordReference(patterns).spans(haystack.toString()).length;
  });
}

/** 100,000 strings of 80 characters from a text, each decoded on its own, as messages from a socket would be. */
export function cutMessages(haystack: Buffer): string[] {
  const text = haystack.toString();
  return Array.from({ length: 100_000 }, (_, index) => Buffer.from(text.slice(index * 80, index * 80 + 80)).toString());
}

/** Each is decoded on its own, as from a socket. A slice of one string would be stored as wide as that string is. */
export function loadMessages(): string[] {
  const lines = loadWorkload("chat").haystack.toString().trimEnd().split("\n");
  return lines.map((line) => Buffer.from(line).toString());
}
