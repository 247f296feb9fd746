// Decides which of a few regexes may match in a short input. A keyword pass would cost more than running them all, but the
// runtime finds one plain string sooner than a RegExp fails.

import type { Regex } from "../regex.js";

const FEW_REGEXES = 8;
const NONE: readonly Regex[] = [];

export class FewRegexesFilter {
  readonly #regexes: readonly Regex[];
  /** For each regex, a string without which it cannot match. It may be empty. */
  readonly #needed: readonly string[];

  /** Only the regexes that have literals count, since no filter could rule out the others. */
  static suits(regexes: readonly Regex[]): boolean {
    return regexes.filter(({ clauses }) => clauses.length > 0).length <= FEW_REGEXES;
  }

  constructor(regexes: readonly Regex[]) {
    this.#regexes = regexes;
    this.#needed = regexes.map(({ clauses }) => {
      const clause = clauses.find(({ strings, ignoreCase }) => strings.length === 1 && !ignoreCase);
      return clause?.strings[0] ?? "";
    });
  }

  /** In list order. */
  candidates(input: string): readonly Regex[] {
    let passed: Regex[] | undefined;
    for (let index = 0; index < this.#needed.length; index++) {
      if (!input.includes(this.#needed[index])) continue;
      // An empty array would grow to 17 places at its first push.
      if (passed) passed.push(this.#regexes[index]);
      else passed = [this.#regexes[index]];
    }
    return passed ?? NONE;
  }
}
