// Large files for whole commands: a keyword workload's text, over and over.

import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../harness/paths.js";
import { cacheWorkload } from "./index.js";
import { ReferenceTrie } from "./reference.js";

const FOLDER = join(CACHE, "large-files");

export interface LargeFile {
  listPath: string;
  path: string;
  size: number;
  /** The lines that hold a keyword. */
  expected: number;
}

/** Workloads that share a haystack give it the same `textName`, and so share the file. */
export function cacheLargeFile(workload: string, textName: string, size: number, isWordsInAnyCase: boolean): LargeFile {
  const { patternsPath, haystackPath } = cacheWorkload(workload);
  const haystack = readFileSync(haystackPath, "utf8");
  const text = textName === "speeches" ? wrap(haystack) : haystack;
  const copy = Buffer.from(text);
  const copies = Math.max(1, Math.round(size / copy.length));

  mkdirSync(FOLDER, { recursive: true });
  const path = join(FOLDER, `${textName}-${copies}.txt`);
  if (!existsSync(path)) {
    const descriptor = openSync(`${path}.part`, "w");
    for (let index = 0; index < copies; index++) writeFileSync(descriptor, copy);
    closeSync(descriptor);
    renameSync(`${path}.part`, path);
  }

  const patterns = readFileSync(patternsPath, "utf8").split("\n");
  const matches = isWordsInAnyCase ? wordTest(patterns) : substringTest(patterns);
  const expected = copies * text.split("\n").filter(matches).length;
  return { listPath: patternsPath, path, size: copies * copy.length, expected };
}

/** Each speech is one line, and a tool that counts lines would leave it at the first match. */
function wrap(text: string): string {
  return `${text.trimEnd().replace(/(?=.{81})(.{1,80}) /g, "$1\n")}\n`;
}

function substringTest(patterns: string[]): (line: string) => boolean {
  const trie = new ReferenceTrie(patterns);
  return (line) => trie.count(Buffer.from(line)).all > 0;
}

/** The patterns must be single words in lower case. */
function wordTest(patterns: string[]): (line: string) => boolean {
  const words = new Set(patterns);
  return (line) => (line.toLowerCase().match(/[\p{L}\p{Nd}_]+/gu) ?? []).some((word) => words.has(word));
}
