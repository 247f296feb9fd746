// The names and shapes of the redaction suite, and what RegExp finds with them.

import type * as hayrake from "../../dist/redact/index.js";
import { cacheValue } from "../harness/cache.js";
import { readFiles } from "./repositories.js";

/** The 10,000 commonest surnames of the United States' census, with a capital. */
export function surnames(): string[] {
  return cacheValue("redaction/surnames", () => {
    const [list] = readFiles("dropbox/zxcvbn", /^data\/surnames\.txt$/);
    return list.split("\n", 10_000).map((name) => name[0].toUpperCase() + name.slice(1));
  });
}

export interface Shape {
  readonly detector: hayrake.Detector;
  readonly pattern: RegExp;
  readonly group: number;
}

/** The regexes of the detectors, which only their cores know. */
export function shapesOf(detectors: readonly hayrake.Detector[]): Shape[] {
  type WithCore = { core: { patternCount: number; entryAt(index: number): Shape } };
  return detectors.flatMap((detector) => {
    const { core } = detector.matcher as unknown as WithCore;
    return Array.from({ length: core.patternCount }, (_, index) => {
      const { pattern, group } = core.entryAt(index);
      return { detector, pattern, group };
    });
  });
}

/** Hyperscan has no lookarounds, and is fastest on ASCII. So a test of the character beside a number takes it in. */
export function forHyperscan({ pattern: { source, ignoreCase } }: Shape): string {
  const beyondAscii = /\\x[89a-f][\da-f]|\\u[\da-f]{4}|[^\0-\x7f]/.source;
  const ascii = source.replace(/(?<!\\)\[(?:\\.|[^\]])*\]/g, (set) =>
    set.replace(new RegExp(`(?:${beyondAscii})(?:-(?:${beyondAscii}))?`, "g"), ""),
  );
  const plain = ascii
    .replace(/^\(\?<!\[([^\]]*)\]\)/, "[^$1]")
    .replace(/\(\?!\[([^\]]*)\]\)(\)*)$/, "[^$1]$2")
    .replace(/^\(\?<!\\d\)|\(\?!\\d\)$/g, "\\D")
    .replace(/\(\?<?[!=](?:\\?.|\[(?:\\.|[^\]])*\])\)/g, "");
  return ignoreCase ? `(?i)${plain}` : plain;
}

/** The start and end of each of the names among the `words` of a text, by the name's index. */
export function nameSpans(text: string, words: RegExp): [start: number, end: number][][] {
  const spans = new Map(surnames().map((name): [string, [number, number][]] => [name, []]));
  for (const { 0: word, index } of text.matchAll(words)) spans.get(word)?.push([index, index + word.length]);
  return [...spans.values()];
}

/** The number of findings, once those that overlap are merged. */
export function countNaively(shapes: readonly Shape[], text: string): number {
  const spans = nameSpans(text, /[\p{L}\p{M}\p{N}_]+/gu).flat();
  for (const { detector, pattern, group } of shapes)
    for (const match of text.matchAll(new RegExp(pattern, `${pattern.flags}dg`))) {
      const [start, end] = match.indices![group]!;
      if (detector.accept!({ label: detector.label, text: match[group], start, end })) spans.push([start, end]);
    }
  let [count, reach] = [0, 0];
  for (const [start, end] of spans.sort(([first], [second]) => first - second)) {
    if (start >= reach) count++;
    reach = Math.max(reach, end);
  }
  return count;
}
