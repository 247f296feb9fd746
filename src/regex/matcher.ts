import { Matcher } from "../stream/matcher.js";
import { redacting, replacing } from "../stream/rewrite/edits.js";
import { rewrite } from "../stream/rewrite/rewriter.js";
import { segmentsOf } from "../stream/rewrite/segments.js";
import { Goal, goalOf, MATCH_CHOICES, replaceGoalOf } from "../stream/search.js";
import type { HasData, InfersEntry, ReplaceOptions, Segment } from "../stream/types.js";
import { checkChoice, checkKeys, isRecord } from "../validate.js";
import { RegexCore } from "./core.js";
import type { Candidate } from "./search/regex.js";
import type { RegexInfo, RegexMatch, RegexMatchFor, RegexOptions, RegexPattern, RegexReplacement } from "./types.js";

/**
 * Runs any number of regular expressions on a string. It looks for the literals that they need in one keyword pass, and
 * runs a regex only where those occur. The matches are exactly those of `input.matchAll(regex)` for every regex, sorted
 * by start, end and pattern index.
 *
 * @example
 * ```js
 * const secrets = new RegexMatcher([/\bAKIA[0-9A-Z]{16}\b/, { pattern: "(?i)bearer (?P<token>\\S+)", data: "auth" }]);
 * secrets.find("Bearer abc").groups.token; // "abc"
 * ```
 */
export class RegexMatcher<Data = unknown, Entry extends HasData = HasData> extends Matcher<
  string,
  RegexMatchFor<Data, Entry>
> {
  /** @internal */
  readonly core: RegexCore;

  /**
   * Builds a matcher, which never changes. A RegExp's `g` flag and `lastIndex` are ignored, and `y` is refused. A string
   * is a regex as the rule files of Go, Rust and Python write it; a bad one throws a `RegexError`.
   */
  constructor(patterns: Iterable<RegexPattern<Data>> | InfersEntry<Entry>, options?: RegexOptions) {
    super();
    if (isRecord(options) && ("ignoreCase" in options || "flags" in options))
      throw new TypeError("RegexMatcher takes no options for flags. Give each regex its own, as in /cat/i or (?i)cat.");
    const { match } = checkKeys("options", options, ["match"]);
    this.core = new RegexCore(patterns, goalOf(checkChoice("options.match", match, MATCH_CHOICES, "all")));
  }

  /** The number of regexes, and which of them always run. */
  get info(): RegexInfo {
    const { regexes, prefilter } = this.core;
    const { patternCount: literalCount, wasm } = prefilter.search.keywords.info;
    const unfiltered = prefilter.unfiltered.map(({ index }) => index);
    return { patternCount: regexes.length, unfiltered, literalCount, wasm };
  }

  /**
   * The first match of each regex that has one, in list order. A regex runs only when its turn comes.
   *
   * @example
   * ```js
   * const [browser] = new RegexMatcher([/Edg\/(\d+)/, /Chrome\/(\d+)/]).matching("Chrome/120 Edg/119");
   * browser.captures; // ["Edg/119", "119"]
   * ```
   */
  matching(input: string): IterableIterator<RegexMatchFor<Data, Entry>> {
    return firstMatches(this.core.candidates(input), input) as IterableIterator<RegexMatchFor<Data, Entry>>;
  }

  /** The whole input in order, cut at the matches that `replace` would choose. No segment is empty. */
  segments(input: string): Segment<string, RegexMatchFor<Data, Entry>>[] {
    return segmentsOf(this.core, input) as Segment<string, RegexMatchFor<Data, Entry>>[];
  }

  /**
   * Replaces matches in one pass, so a replacement is never searched again. Of overlapping matches the leftmost
   * wins, and then the longest, or the one listed first if the matcher has `match: "first"`.
   *
   * @example
   * ```js
   * new RegexMatcher([/(\d+) km/]).replace("5 km", ({ captures }) => `${1000 * captures[1]} m`); // "5000 m"
   * ```
   */
  replace(
    input: string,
    replacement: RegexReplacement<Data, RegexMatchFor<Data, Entry>>,
    options?: ReplaceOptions,
  ): string {
    const edit = replacing(replacement, options);
    return rewrite(input, this.core.search(input, replaceGoalOf(this.core)), edit) as string;
  }

  /**
   * Hides the union of all matches, whatever `match` says: each character with a `*`, or each run with the `mask`.
   *
   * @example
   * ```js
   * new RegexMatcher([/ghp_\w+/]).redact("use ghp_abc", { mask: "[token]" }); // "use [token]"
   * ```
   */
  redact(input: string, options?: { readonly mask?: string }): string {
    const edit = redacting(options);
    return rewrite(input, this.core.search(input, Goal.Cover), edit) as string;
  }
}

function* firstMatches(candidates: readonly Candidate[], input: string): IterableIterator<RegexMatch> {
  for (let at = 0; at < candidates.length; at++) {
    const found = candidates[at].exec(input, 0);
    if (found) yield candidates[at].regex.matchOf(found);
  }
}
