import { hasMatch } from "../../stream/queries.js";
import { type Entry, Goal, type Search, type SearcherInfo } from "../../stream/search.js";
import type { StreamSearch, StreamSearcher, Text, Trace } from "../../stream/search.js";
import { checkText } from "../../validate.js";
import type { RuleSet } from "./rule-set.js";
import { type Origin, SecretSearch } from "./search.js";
import type { GitleaksRule } from "./types.js";

/** A configuration's secrets under the search contract. A pattern is a rule, and is shown as its id. */
export class GitleaksCore implements StreamSearcher {
  readonly goal = Goal.All;
  readonly crossesLines = true;
  readonly patternCount: number;
  readonly #origin: Origin;

  constructor(
    readonly set: RuleSet,
    origin: Origin = { path: "" },
  ) {
    this.patternCount = set.rules.length;
    this.#origin = origin;
  }

  get info(): SearcherInfo {
    return { ...this.set.regexes.info, patternCount: this.patternCount };
  }

  get trace(): Trace {
    return this.set.regexes.trace;
  }

  entryAt(patternIndex: number): Entry {
    const { id, description, tags } = this.set.rules[patternIndex].config;
    return { pattern: id, data: { description, tags } satisfies GitleaksRule };
  }

  test(input: Text): boolean {
    return hasMatch(this.search(input, Goal.All));
  }

  search(input: Text, goal: Goal): Search {
    checkText("The input", input);
    return SecretSearch.whole(this.set, this.#origin, goal, input);
  }

  openStream(goal: Goal): StreamSearch {
    return SecretSearch.stream(this.set, this.#origin, goal);
  }
}
