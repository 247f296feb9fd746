// Large files for whole commands: a keyword workload's text, over and over.

import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { cachePath, cacheValue } from "../harness/cache.js";
import { loadWorkload } from "./index.js";
import { ReferenceTrie } from "./reference.js";
import { WholeWordReference } from "./whole-word-reference.js";

export interface LargeFile {
  path: string;
  size: number;
  /** One copy of the text. */
  samplePath: string;
  copies: number;
}

/** The haystack of `workload`, repeated to about `size` bytes. */
export function cacheLargeFile(workload: string, size: number): LargeFile {
  const samplePath = cachePath(`large-files/${workload}.txt`, (path) =>
    writeFileSync(path, wrapLongLines(loadWorkload(workload).haystack.toString())),
  );
  const sampleSize = statSync(samplePath).size;
  const copies = Math.max(1, Math.round(size / sampleSize));
  const path = cachePath(`large-files/${workload}-${copies}.txt`, (path) => {
    const sample = readFileSync(samplePath);
    for (let copy = 0; copy < copies; copy++) appendFileSync(path, sample);
  });
  return { path, size: copies * sampleSize, samplePath, copies };
}

/** The lines of the file that hold one of the workload's keywords: as a substring, or as a whole word in any case. */
export function countMatchingLines(file: LargeFile, workload: string, asWords: boolean): number {
  const inSample = cacheValue(`counts/lines-${workload}${asWords ? "-as-words" : ""}`, () => {
    const { patterns } = loadWorkload(workload);
    const count = asWords ? wholeWordCounter(patterns) : substringCounter(patterns);
    return readFileSync(file.samplePath, "utf8")
      .split("\n")
      .filter((line) => count(line) > 0).length;
  });
  return inSample * file.copies;
}

/** Each speech is one line, and a tool that counts lines would leave it at the first match. */
function wrapLongLines(text: string): string {
  return `${text.trimEnd().replace(/^.{1000,}/gm, (line) => line.replace(/(?=.{81})(.{1,80}) /g, "$1\n"))}\n`;
}

function substringCounter(patterns: string[]): (line: string) => number {
  const trie = new ReferenceTrie(patterns);
  return (line) => trie.count(Buffer.from(line)).all;
}

function wholeWordCounter(patterns: string[]): (line: string) => number {
  const reference = new WholeWordReference(patterns);
  return (line) => reference.spans(line).length;
}
