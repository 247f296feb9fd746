// `--encoded`. Each keyword is followed in the matcher's list by its encodings, which carry a mark as their data. So a
// compiled file keeps them, and `EncodedMatcher` reports each as the keyword that it follows.

import { encodings, KeywordMatcher, type KeywordInfo } from "../../index.js";
import type { Goal } from "../../keywords/search/request.js";
import type { RewriteSource } from "../../stream/rewrite/rewriter.js";
import type { Text } from "../../keywords/types.js";
import type { MatchBuffer } from "../../stream/match-buffer.js";
import { isRecord } from "../../validate.js";
import { entryOf } from "./entries.js";
import type { JobCore, ListMatcher } from "./job-matcher.js";
import { keywordOf, type Keyword } from "../../lists/keywords/list.js";

/** Compiled files hold this name, so it never changes. */
const MARK = "hayrake:encoding";
const MARKED = { [MARK]: true };

/** A keyword and its encodings. They have no word edges, since base64 and `%20` put letters and digits beside them. */
export function withEncodings(keyword: Keyword): Keyword[] {
  const ignoreCase = typeof keyword === "string" ? undefined : keyword.ignoreCase;
  const others = encodings(keywordOf(keyword)).slice(1);
  return [keyword, ...others.map((pattern) => ({ pattern, data: MARKED, ignoreCase, wholeWords: false }))];
}

/** Whether `--encoded` would have added anything. A short word has no encodings. */
export function lacksEncodings(matcher: KeywordMatcher): boolean {
  if (hasEncodings(matcher)) return false;
  for (let index = 0; index < matcher.info.patternCount; index++)
    if (encodings(entryOf(matcher, index).keyword).length > 1) return true;
  return false;
}

function hasEncodings(matcher: KeywordMatcher): boolean {
  return matcher.core.patterns.lists.some(({ data }) => data.some(isMark));
}

export function asCommandMatcher(matcher: KeywordMatcher): ListMatcher {
  return hasEncodings(matcher) ? new EncodedMatcher(matcher) : matcher;
}

/** For a worker thread. */
export function restoreMatcher(saved: Uint8Array): ListMatcher {
  return asCommandMatcher(KeywordMatcher.load(saved));
}

function isMark(data: unknown): boolean {
  return isRecord(data) && data[MARK] === true;
}

class EncodedMatcher implements ListMatcher {
  readonly core: JobCore;
  readonly info: KeywordInfo;
  readonly #matcher: KeywordMatcher;

  constructor(matcher: KeywordMatcher) {
    const { core } = matcher;
    const { data } = core.patterns.lists[0];
    /** Where each keyword stands among all the patterns. */
    const places: number[] = [];
    const keywordOfPattern = Int32Array.from({ length: core.patterns.count }, (_, index) =>
      isMark(data[index]) && index > 0 ? places.length - 1 : places.push(index) - 1,
    );
    this.#matcher = matcher;
    this.info = { ...matcher.info, patternCount: places.length };
    this.core = {
      patterns: { count: places.length, match: (index, start, end) => core.patterns.match(places[index], start, end) },
      dictionary: core.dictionary,
      replaceGoal: core.replaceGoal,
      search: (input, goal) => new KeywordsOf(core.search(input, goal), keywordOfPattern),
      openStream(goal?: Goal) {
        const stream = core.openStream(goal);
        const input = { write: (chunk: Uint8Array) => stream.write(chunk), end: () => stream.end() };
        return Object.assign(new KeywordsOf(stream, keywordOfPattern), input);
      },
    };
  }

  test(text: string): boolean {
    return this.#matcher.test(text);
  }

  count(text: string): number {
    return this.#matcher.count(text);
  }

  save(): Uint8Array {
    return this.#matcher.save();
  }
}

/** A search whose matches name the keyword in place of its encoding. */
class KeywordsOf implements RewriteSource {
  readonly #search: RewriteSource;
  readonly #keywordOfPattern: Int32Array;

  constructor(search: RewriteSource, keywordOfPattern: Int32Array) {
    this.#search = search;
    this.#keywordOfPattern = keywordOfPattern;
  }

  get matches(): MatchBuffer {
    return this.#search.matches;
  }

  get settled(): number {
    return this.#search.settled;
  }

  slice(from: number, to: number): Text {
    return this.#search.slice(from, to);
  }

  step(): boolean {
    if (!this.#search.step()) return false;
    const { matches } = this;
    const { values, length } = matches;
    matches.length = 0;
    for (let at = 0; at < length; at += 3) {
      const keyword = this.#keywordOfPattern[values[at]];
      const last = matches.length - 3;
      // Two encodings of a keyword can fold to the same text.
      const isRepeat =
        values[last] === keyword && values[last + 1] === values[at + 1] && values[last + 2] === values[at + 2];
      if (!isRepeat) matches.add(keyword, values[at + 1], values[at + 2]);
    }
    return true;
  }
}
