// The keyword pass that finds where the literals of the regexes begin, and the literals that a window's end cuts off.

import { groupBy } from "../../group.js";
import { readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { resolveOptions } from "../../keywords/options.js";
import { IntList } from "../../stream/int-list.js";
import { Goal } from "../../stream/search.js";
import type { Regex } from "../regex.js";
import { fold } from "./literal-set.js";
import { MAX_LITERAL_LENGTH } from "./split.js";

/** A node of the trie of the literals. */
interface Prefix {
  readonly children: Map<number, Prefix>;
  /** The regexes that have a longer literal with this prefix. */
  readonly regexes: Set<Regex>;
  byHead?: readonly (readonly Regex[])[];
}

/** A start from which the text up to the window's end is the beginning of a literal. */
export interface PartialLiteral {
  readonly start: number;
  /** The regexes of such literals, grouped by their heads. */
  readonly byHead: readonly (readonly Regex[])[];
}

export class LiteralTriggers {
  readonly keywords: KeywordCore;
  /** The regexes of each keyword. */
  readonly users: readonly (readonly Regex[])[];
  /** What the last `find` has found, as pairs of a keyword and its start, in order. */
  readonly found = new IntList();
  readonly #literals: readonly string[];
  readonly #ignoresCase: boolean;
  readonly #longest: number;
  /** Built for the first window that does not end the input. */
  #trie: Prefix | undefined;

  /** The rest of each regex must begin with literals. */
  constructor(regexes: readonly Regex[]) {
    // If any literal ignores case, the whole pass does, since a second pass would cost more than the false hits.
    const ignoreCase = (this.#ignoresCase = regexes.some(({ split }) => split.literals!.ignoreCase));
    const byLiteral = new Map<string, Regex[]>();
    for (const regex of regexes)
      for (const literal of regex.split.literals!.reduced().strings) {
        const keyword = ignoreCase ? fold(shorten(literal)) : shorten(literal);
        const users = byLiteral.get(keyword);
        if (!users) byLiteral.set(keyword, [regex]);
        else if (users.at(-1) !== regex) users.push(regex);
      }
    this.#literals = [...byLiteral.keys()];
    this.users = [...byLiteral.values()];
    this.#longest = this.#literals.reduce((most, { length }) => Math.max(most, length), 0);
    this.keywords = KeywordCore.build(readPatterns(this.#literals), resolveOptions({ ignoreCase }));
  }

  /** Finds the literals that start from `from` up to `to`, and end by `end`. */
  find(text: string, from: number, to: number, end: number): void {
    const { found } = this;
    found.length = 0;
    const search = this.keywords.search(text.slice(from, Math.min(end, to + this.#longest)), Goal.All);
    while (search.step()) {
      const { values, length, base } = search.matches;
      for (let at = 0; at < length; at += 3)
        if (from + base + values[at + 1] < to) found.addPair(values[at], from + base + values[at + 1]);
    }
  }

  /** The literals that `end` cuts off, from `from` on and in order. */
  partial(text: string, from: number, end: number): PartialLiteral[] {
    const trie = (this.#trie ??= this.#buildTrie());
    const first = Math.max(from, end - this.#longest + 1);
    const tail = this.#ignoresCase ? fold(text.slice(first, end)) : text.slice(first, end);
    const partials: PartialLiteral[] = [];
    for (let start = 0; start < tail.length; start++) {
      let prefix: Prefix | undefined = trie;
      for (let at = start; prefix && at < tail.length; at++) prefix = prefix.children.get(tail.charCodeAt(at));
      if (prefix)
        partials.push({
          start: first + start,
          byHead: (prefix.byHead ??= [...groupBy(prefix.regexes, ({ head }) => head).values()]),
        });
    }
    return partials;
  }

  #buildTrie(): Prefix {
    const newPrefix = (): Prefix => ({ children: new Map(), regexes: new Set() });
    const root = newPrefix();
    this.#literals.forEach((literal, keyword) => {
      for (let at = 0, prefix = root; at < literal.length - 1; at++) {
        let child = prefix.children.get(literal.charCodeAt(at));
        if (!child) prefix.children.set(literal.charCodeAt(at), (child = newPrefix()));
        for (const regex of this.users[keyword]) child.regexes.add(regex);
        prefix = child;
      }
    });
    return root;
  }
}

function shorten(literal: string): string {
  return literal.length > MAX_LITERAL_LENGTH ? [...literal].slice(0, MAX_LITERAL_LENGTH).join("") : literal;
}
