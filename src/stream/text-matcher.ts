import { Matcher } from "./matcher.js";
import { redacting, replacing } from "./rewrite/edits.js";
import { rewrite, rewriteStream } from "./rewrite/rewriter.js";
import { segmentsOf } from "./rewrite/segments.js";
import { type EndedPolicy, scannerOf, streamOf } from "./scanner.js";
import { Goal, replaceGoalOf, type StreamSearcher, type Text } from "./search.js";
import type { RedactOptions, Replacement, ReplaceOptions, Rewritten, Scanner, Segment, Sliced } from "./types.js";

const ENDED: EndedPolicy = {
  message: "This stream has ended, and takes no more chunks. Start a new one.",
  mayEndAgain: true,
};

/** A matcher that also replaces and redacts, in strings, bytes and streams. */
export abstract class TextMatcher<Found> extends Matcher<Text, Found> {
  /** @internal */
  abstract override readonly core: StreamSearcher;

  /**
   * The whole input in order, cut at the matches that `replace` would choose. No segment is empty.
   *
   * @example
   * ```js
   * const segments = new KeywordMatcher(["cat"]).segments("a cat!");
   * segments.map(({ text, match }) => (match ? `[${text}]` : text)); // ["a ", "[cat]", "!"]
   * ```
   */
  segments<Input extends Text>(input: Input): Segment<Sliced<Input>, Found>[] {
    return segmentsOf(this.core, input) as Segment<Sliced<Input>, Found>[];
  }

  /**
   * Replaces matches in one pass, so a replacement is never searched again. Of overlapping matches the leftmost wins,
   * and then the longest, or the one listed first if the matcher has `match: "first"`.
   *
   * @example
   * ```js
   * const matcher = new KeywordMatcher([{ pattern: "cat", data: "dog" }, { pattern: "dog", data: "cat" }]);
   * matcher.replace("cat and dog", (match) => match.data); // "dog and cat"
   * new KeywordMatcher(["grey"], { ignoreCase: true }).replace("Grey", "gray", { keepCase: true }); // "Gray"
   * ```
   */
  replace<Input extends Text>(
    input: Input,
    replacement: Replacement<unknown, string, Found>,
    options?: ReplaceOptions,
  ): Rewritten<Input> {
    const edit = replacing(replacement, options);
    return rewrite(input, this.core.search(input, replaceGoalOf(this.core)), edit) as Rewritten<Input>;
  }

  /**
   * Hides the union of all occurrences, whatever `match` says, so that no part of an overlapping secret is left.
   *
   * @example
   * ```js
   * new KeywordMatcher(["abc", "cde"]).redact("abcdef"); // "*****f"
   * ```
   */
  redact<Input extends Text>(input: Input, options?: RedactOptions): Rewritten<Input> {
    const edit = redacting(options);
    return rewrite(input, this.core.search(input, Goal.Cover), edit) as Rewritten<Input>;
  }

  /**
   * Searches an input that comes in chunks, cut anywhere. Offsets count from its start.
   *
   * @example
   * ```js
   * const scanner = new KeywordMatcher(["haystack"]).scanner();
   * scanner.write("a hay"); // []
   * scanner.write("stack"); // [{ patternIndex: 0, pattern: "haystack", start: 2, end: 10 }]
   * scanner.end(); // []
   * ```
   */
  scanner(): Scanner<unknown, string, Found> {
    return scannerOf(this.core.openStream(this.core.goal), ENDED) as Scanner<unknown, string, Found>;
  }

  /** A `scanner` as a web stream, from chunks to matches. Node's `pipeline` takes it too. */
  matchStream(): TransformStream<Text, Found> {
    return streamOf(this.scanner());
  }

  /** `replace` as a web stream. It passes text on as soon as no match can include it. */
  replaceStream<Chunk extends Text = Text>(
    replacement: Replacement<unknown, string, Found>,
    options?: ReplaceOptions,
  ): TransformStream<Chunk, Rewritten<Chunk>> {
    const edit = replacing(replacement, options);
    return rewriteStream(this.core.openStream(replaceGoalOf(this.core)), edit);
  }

  /**
   * `redact` as a web stream. It passes text on as soon as no match can include it.
   *
   * @example
   * ```js
   * const safeBody = response.body.pipeThrough(secrets.redactStream({ mask: "[hidden]" }));
   * ```
   */
  redactStream<Chunk extends Text = Text>(options?: RedactOptions): TransformStream<Chunk, Rewritten<Chunk>> {
    return rewriteStream(this.core.openStream(Goal.Cover), redacting(options));
  }
}
