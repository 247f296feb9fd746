// What a loop of RegExp finds, against which the counts of regex-sets are verified.

import { readFileSync } from "node:fs";
import { translate } from "../../src/regex/parse/rule-file-syntax.js";

/** For each regex, offsets in UTF-16 units at which its matches end. */
export type Ends = number[][];

export function referenceEnds(sources: readonly string[], textPath: string): Ends {
  const text = readFileSync(textPath, "utf8");
  return sources.map((source, index) =>
    Array.from(text.matchAll(translate(source, index)), (match) => match.index + match[0].length),
  );
}

/**
 * Hyperscan reports every offset at which a match could end, so `\d+` counts three times in "123". This returns their
 * number if they include each end that the loop found, and RegExp, looking behind, finds a match at each of them.
 * Otherwise it returns -1, which no count equals. `reported` has pairs of a regex's index and an offset in bytes.
 */
export function confirmEnds(
  sources: readonly string[],
  textPath: string,
  expected: Ends,
  reported: readonly (readonly number[])[],
): number {
  const bytes = readFileSync(textPath);
  const text = bytes.toString();
  const unitAt = unitOffsets(bytes);
  const ends = sources.map(() => new Set<number>());
  for (const [index, offset] of reported) ends[index].add(unitAt[offset]);

  const areRight = sources.every((source, index) => {
    const regex = translate(source, index);
    const behind = new RegExp(`(?<=${regex.source})`, regex.flags.replace("g", "y"));
    const isEnd = (end: number): boolean => {
      behind.lastIndex = end;
      return behind.test(text);
    };
    return expected[index].every((end) => ends[index].has(end)) && [...ends[index]].every(isEnd);
  });
  return areRight ? reported.length : -1;
}

/** For each offset in UTF-8, the UTF-16 units of the characters that begin before it. */
function unitOffsets(bytes: Uint8Array): Int32Array {
  const offsets = new Int32Array(bytes.length + 1);
  bytes.forEach((byte, at) => (offsets[at + 1] = offsets[at] + (byte >= 0xf0 ? 2 : byte >> 6 === 2 ? 0 : 1)));
  return offsets;
}
