// Finds the literals of all the conditions in one keyword pass.
//
// If any literal ignores case, the whole pass does, since a second pass would cost more than the false hits. A hit of a
// literal that does not ignore case is then compared with the input.

import { readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { resolveOptions } from "../../keywords/options.js";
import { IntList } from "../../stream/int-list.js";
import { Goal } from "../../stream/search.js";
import { fold } from "./literal-set.js";

export interface Literal {
  readonly text: string;
  readonly ignoreCase: boolean;
}

const NO_HIT = -1;
/** A literal that occurs more often than once in this many units is dense: running a regex everywhere costs less. */
const DENSE_SPACING = 32;

/** A literal is known by its index. The results of a scan are valid until the next one. */
export class LiteralSearch {
  /** The literals that occur. */
  readonly present = new IntList();
  /** How often each literal occurs. */
  readonly counts: Int32Array;

  readonly keywords: KeywordCore;
  /** The first literal of each keyword, and the next of each literal, as linked lists that end in -1. */
  readonly #firstLiteral: Int32Array;
  readonly #nextLiteral: Int32Array;
  /** The text that a hit must equal, where the keyword pass has not made sure of that. */
  readonly #spellings: readonly (string | undefined)[];
  /** Pairs of a start and the offset of the same literal's previous pair. */
  #hits = new IntList();
  readonly #lastHit: Int32Array;
  #maxListed = 0;

  constructor(literals: readonly Literal[]) {
    const ignoreCase = literals.some((literal) => literal.ignoreCase);
    const firstLiteralOf = new Map<string, number>();
    this.#nextLiteral = new Int32Array(literals.length).map((_, literal) => {
      const { text } = literals[literal];
      const keyword = ignoreCase ? fold(text) : text;
      const next = firstLiteralOf.get(keyword) ?? -1;
      firstLiteralOf.set(keyword, literal);
      return next;
    });
    this.#firstLiteral = new Int32Array([...firstLiteralOf.values()]);
    this.#spellings = literals.map((literal) => (ignoreCase && !literal.ignoreCase ? literal.text : undefined));
    this.keywords = KeywordCore.build(readPatterns([...firstLiteralOf.keys()]), resolveOptions({ ignoreCase }));
    this.counts = new Int32Array(literals.length);
    this.#lastHit = new Int32Array(literals.length);
  }

  /** Counts the literals. If it `listsHits`, it also notes where those start that are not dense. */
  scan(input: string, listsHits: boolean): void {
    const { present, counts } = this;
    for (let at = 0; at < present.length; at++) counts[present.values[at]] = 0;
    present.length = 0;
    this.#maxListed = listsHits ? Math.floor(input.length / DENSE_SPACING) : 0;
    this.#hits.length = 0;

    const search = this.keywords.search(input, Goal.All);
    while (search.step()) {
      const { values, length, base } = search.matches;
      for (let at = 0; at < length; at += 3) this.#addHit(input, values[at], base + values[at + 1]);
    }
  }

  /** Whether so many hits are too many for `startsOf`. */
  isDense(hitCount: number): boolean {
    return hitCount > this.#maxListed;
  }

  /** The sorted starts of all the hits of these literals. */
  startsOf(literals: readonly number[]): Int32Array {
    const { values } = this.#hits;
    const starts = new Int32Array(this.countOf(literals));
    let out = starts.length;
    for (const literal of literals)
      if (this.counts[literal] > 0)
        for (let at = this.#lastHit[literal]; at !== NO_HIT; at = values[at + 1]) starts[--out] = values[at];
    return literals.length > 1 ? starts.sort() : starts;
  }

  countOf(literals: readonly number[]): number {
    let count = 0;
    for (let at = 0; at < literals.length; at++) count += this.counts[literals[at]];
    return count;
  }

  /** Frees the list of hits, which can be as large as the input. */
  forgetHits(): void {
    this.#hits = new IntList();
  }

  #addHit(input: string, keyword: number, start: number): void {
    for (let literal = this.#firstLiteral[keyword]; literal >= 0; literal = this.#nextLiteral[literal]) {
      const spelling = this.#spellings[literal];
      if (spelling !== undefined && !isAt(input, start, spelling)) continue;
      const earlier = this.counts[literal]++;
      if (earlier === 0) this.present.reserve(1)[this.present.length++] = literal;
      if (earlier >= this.#maxListed) continue;
      this.#hits.addPair(start, earlier === 0 ? NO_HIT : this.#lastHit[literal]);
      this.#lastHit[literal] = this.#hits.length - 2;
    }
  }
}

function isAt(input: string, start: number, text: string): boolean {
  for (let at = 0; at < text.length; at++) if (input.charCodeAt(start + at) !== text.charCodeAt(at)) return false;
  return true;
}
