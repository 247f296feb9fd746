import * as queries from "./queries.js";
import type { Searcher, Text } from "./search.js";

/**
 * What every matcher of text or bytes can answer. `Found` is the type of its matches, which come sorted by start, end
 * and pattern index.
 */
export abstract class Matcher<Input extends Text, Found> {
  // A matcher has no `#` members, since those throw through the proxies that Vue and its like wrap around it.
  // Its core has them, and is sealed, which makes Vue leave it alone.

  /** @internal */
  abstract readonly core: Searcher<unknown>;

  /** Whether anything matches. */
  test(input: Input): boolean {
    return this.core.test(input);
  }

  /** The first match that `findAll` would give, or undefined. */
  find(input: Input): Found | undefined {
    return queries.firstMatch(this.core.search(input, this.core.goal)) as Found | undefined;
  }

  /**
   * Every match. They may overlap, unless the option `match` chooses among them.
   *
   * @example
   * ```js
   * new KeywordMatcher(["he", "she"]).findAll("she").map((match) => match.pattern); // ["she", "he"]
   * ```
   */
  findAll(input: Input): Found[] {
    return queries.allMatches(this.core.search(input, this.core.goal)) as Found[];
  }

  /** The matches of `findAll`, found as they are asked for, so that they need not all fit in memory. */
  iterate(input: Input): IterableIterator<Found> {
    return queries.eachMatch(this.core.search(input, this.core.goal)) as IterableIterator<Found>;
  }

  /** The number of matches that `findAll` would give. It allocates no match objects. */
  count(input: Input): number {
    return queries.countIn(this.core, input);
  }

  /** The number of matches of each pattern, by its index. */
  countByPattern(input: Input): number[] {
    return queries.countByPattern(this.core, input);
  }

  /**
   * The matches of `findAll` as flat triples of pattern index, start and end. It allocates no match objects.
   *
   * @example
   * ```js
   * new KeywordMatcher(["he", "she"]).spans("she"); // Float64Array [1, 0, 3, 0, 1, 3]
   * ```
   */
  spans(input: Input): Float64Array {
    return queries.spansOf(this.core.search(input, this.core.goal));
  }
}
