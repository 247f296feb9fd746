// The expected matches under `ignoreCase` and `wholeWords`: at each word boundary, look the text up in a set.
//
// It is right only for text like ours, which has spaces between its words and keeps its length in lower case.

/** Matches, as an empty string, each position that has no word character before it. */
const START = /(?<![\p{L}\p{N}_])/gu;
const END = /(?![\p{L}\p{N}_])/uy;

export class WholeWordReference {
  readonly #patterns: Set<string>;
  readonly #prefixes = new Set<string>();

  /** The patterns must be distinct in lower case. */
  constructor(patterns: readonly string[]) {
    this.#patterns = new Set(patterns.map((pattern) => pattern.toLowerCase()));
    for (const pattern of this.#patterns)
      for (let length = 1; length <= pattern.length; length++) this.#prefixes.add(pattern.slice(0, length));
  }

  /** Every occurrence, sorted by start and then by end. */
  spans(text: string): [start: number, end: number][] {
    const lower = text.toLowerCase();
    const spans: [number, number][] = [];
    for (const { index: start } of lower.matchAll(START))
      for (let end = start + 1; end <= lower.length && this.#prefixes.has(lower.slice(start, end)); end++) {
        END.lastIndex = end;
        if (this.#patterns.has(lower.slice(start, end)) && END.test(lower)) spans.push([start, end]);
      }
    return spans;
  }
}
