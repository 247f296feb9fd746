// Splits one run of characters without white space, by the steps that spaCy's guide to its tokenizer describes:
//
//   ("don't!")   →   ( "  don't  ! " )     peel prefixes and suffixes, until a special case or nothing more is found
//                →   ( "  do n't  ! " )    split the rest as a special case, keep it as a URL, or split it at infixes

import { isWebAddress } from "../lexical.js";
import type { Affixes } from "./affixes.js";
import type { Piece, SpecialCase } from "./special-cases.js";

/** Longer than any special case, and than any suffix with the characters before it that decide it. */
const SHORT = 16;

export class WordSplitter {
  readonly #affixes: Affixes;
  readonly #cases: ReadonlyMap<string, SpecialCase>;

  constructor(affixes: Affixes, cases: ReadonlyMap<string, SpecialCase>) {
    this.#affixes = affixes;
    this.#cases = cases;
  }

  /** Appends the tokens of `word` to `pieces`. */
  split(word: string, pieces: Piece[]): void {
    const suffixes: Piece[] = [];
    let rest = word;
    while (rest !== "" && !this.#caseOf(rest)) {
      let prefix = this.#prefixOf(rest);
      // Where one of the two affixes alone uncovers a special case, the other belongs to that case.
      const suffix = this.#caseOf(rest.slice(prefix.length)) ? "" : this.#suffixOf(rest.slice(prefix.length));
      if (suffix !== "" && this.#caseOf(rest.slice(0, -suffix.length))) prefix = "";
      if (prefix === "" && suffix === "") break;
      if (prefix !== "") pieces.push({ text: prefix });
      if (suffix !== "") suffixes.push({ text: suffix });
      rest = rest.slice(prefix.length, rest.length - suffix.length);
    }
    if (rest !== "") this.#splitMiddle(rest, pieces);
    for (const suffix of suffixes.reverse()) pieces.push(suffix);
  }

  hasAffix(word: string): boolean {
    return this.#prefixOf(word) !== "" || this.#suffixOf(word) !== "" || word.search(this.#affixes.infix) !== -1;
  }

  #caseOf(word: string): SpecialCase | undefined {
    return word.length < SHORT ? this.#cases.get(word) : undefined;
  }

  #prefixOf(word: string): string {
    return this.#affixes.prefix.exec(word)?.[0] ?? "";
  }

  /** Reads only the end of the word. Searching all of it for each suffix would take quadratic time. */
  #suffixOf(word: string): string {
    if (!word.endsWith("..")) return this.#affixes.suffix.exec(word.slice(-SHORT))?.[0] ?? "";
    let start = word.length - 2;
    while (word[start - 1] === ".") start--;
    return word.slice(start);
  }

  #splitMiddle(word: string, pieces: Piece[]): void {
    const special = this.#caseOf(word);
    if (special) {
      pieces.push(...special);
      return;
    }
    let start = 0;
    if (word.search(this.#affixes.infix) !== -1 && !isWebAddress(word))
      for (const { 0: infix, index } of word.matchAll(this.#affixes.infix)) {
        if (index === 0) continue;
        if (start < index) pieces.push({ text: word.slice(start, index) });
        pieces.push({ text: infix });
        start = index + infix.length;
      }
    if (start < word.length) pieces.push({ text: word.slice(start) });
  }
}
