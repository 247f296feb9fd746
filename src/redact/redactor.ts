import { allMatches } from "../stream/queries.js";
import { type Edit, redacting, replacing } from "../stream/rewrite/edits.js";
import { rewrite, rewriteStream } from "../stream/rewrite/rewriter.js";
import { Goal, type Text } from "../stream/search.js";
import type { Rewritten } from "../stream/types.js";
import { checkKeys, checkText, isRecord } from "../validate.js";
import { RedactorCore } from "./core.js";
import { readDetectors } from "./detectors.js";
import { createPlaceholders } from "./placeholders.js";
import { findingOf } from "./search.js";
import type { DataOf, Detector, Finding, MaskOptions, Placeholders, SavedPlaceholders } from "./types.js";

/**
 * Hides what any of its detectors finds in a string, bytes or a stream. Every detector searches the original input, and
 * findings that overlap merge into one.
 *
 * @example
 * ```js
 * const redactor = new Redactor([...personalData, { label: "NAME", matcher: new KeywordMatcher(["lee"]) }]);
 * redactor.redact("lee is jo.lee@corp.example", { mask: ({ label }) => `[${label}]` }); // "[NAME] is [EMAIL]"
 * ```
 */
export class Redactor<Listed extends Detector = Detector> {
  /** @internal */
  readonly core: RedactorCore;

  constructor(detectors: Iterable<Listed>) {
    this.core = new RedactorCore(readDetectors(detectors));
  }

  /** The findings in order. A merged one has the label and data of its longest part, and then of the first listed. */
  findAll(input: Text): Finding<DataOf<Listed>>[] {
    return allMatches(this.core.search(input, Goal.Cover)).map(findingOf) as Finding<DataOf<Listed>>[];
  }

  /** The input with every finding hidden. */
  redact<Input extends Text>(input: Input, options?: MaskOptions<DataOf<Listed>>): Rewritten<Input> {
    const edit = masking(options);
    return rewrite(input, this.core.search(input, Goal.Cover), edit) as Rewritten<Input>;
  }

  /**
   * `redact` as a web stream. It passes text on as soon as no finding can include it. If `accept` or `mask` throws, the
   * stream fails, and what it held is never passed on.
   *
   * @example
   * ```js
   * await pipeline(process.stdin, redactor.redactStream({ mask: "[hidden]" }), process.stdout);
   * ```
   */
  redactStream<Chunk extends Text = Text>(
    options?: MaskOptions<DataOf<Listed>>,
  ): TransformStream<Chunk, Rewritten<Chunk>> {
    return rewriteStream(this.core.openStream(Goal.Cover), masking(options));
  }

  /**
   * Starts a table of placeholders, or goes on with one that `toJSON` gave. Use one table for each conversation.
   *
   * @example
   * ```js
   * const placeholders = new Redactor(personalData).placeholders();
   * placeholders.hide("Write to jo@corp.example"); // "Write to <EMAIL_1>"
   * placeholders.restore("Sent to <EMAIL_1>."); // "Sent to jo@corp.example."
   * ```
   */
  placeholders(saved?: SavedPlaceholders): Placeholders {
    return createPlaceholders(this.core.detectors, saved);
  }
}

function masking(options: unknown): Edit {
  if (typeof options === "function") throw new TypeError("options must be an object. For a mask, pass { mask }.");
  const mask = isRecord(options) ? checkKeys("options", options, ["mask"]).mask : undefined;
  if (typeof mask !== "function") return redacting(options);
  return replacing((match: Finding) => {
    const result: unknown = mask(findingOf(match));
    checkText("What options.mask returns", result);
    return result;
  });
}
