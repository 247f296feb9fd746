import type { Bytes } from "../arrays.js";
import { Matcher } from "../stream/matcher.js";
import { scannerOf, streamOf } from "../stream/scanner.js";
import type { Text } from "../stream/search.js";
import { SignatureCore } from "./core.js";
import { checkOptions, checkPatterns, type SignatureOptions, type SignaturePattern } from "./options.js";
import { loadSignatures } from "./saved.js";
import type { SignatureInfo, SignatureMatch, SignatureScanner } from "./types.js";

/**
 * Finds any number of hex signatures or DNA motifs in one pass. Hex signatures search bytes, and motifs bytes or a
 * string. There is one match for each pattern and each start at which it matches, sorted by start, end, pattern and strand.
 *
 * @example
 * ```js
 * const types = new SignatureMatcher([{ pattern: "4D 5A ?? 00", data: "exe" }, "FF D8 FF ( E0 | E1 )"]);
 * types.findAll(Uint8Array.of(0x4d, 0x5a, 0x90, 0x00));
 * // [{ patternIndex: 0, pattern: "4D 5A ?? 00", start: 0, end: 4, data: "exe" }]
 *
 * const sites = new SignatureMatcher(["GGTCTC"], { syntax: "dna" });
 * sites.findAll("ttGAGACC"); // [{ patternIndex: 0, pattern: "GGTCTC", start: 2, end: 8, strand: "-" }]
 *
 * const primers = new SignatureMatcher(["GGACTACHVGGG"], { syntax: "dna", mismatches: 1 });
 * primers.find("ttGGACTACTAGTG").mismatches; // 1
 * ```
 */
export class SignatureMatcher<Data = unknown> extends Matcher<Text, SignatureMatch<Data>> {
  /** @internal */
  readonly core: SignatureCore<Data>;

  /** A malformed signature throws a `SignatureError`. */
  constructor(patterns: Iterable<SignaturePattern<Data>>, options?: SignatureOptions) {
    super();
    const resolved = checkOptions(options);
    this.core = new SignatureCore(checkPatterns(patterns), resolved);
  }

  /** Restores a matcher from the bytes that `save` returned. */
  static load<Data = unknown>(bytes: Uint8Array): SignatureMatcher<Data> {
    return new SignatureMatcher(...loadSignatures<Data>(bytes));
  }

  /** The number of patterns, and the memory that they take. */
  get info(): SignatureInfo {
    return this.core.info;
  }

  /**
   * Searches a stream. Where it is cut never changes the result, and a chunk may be reused once `write` returns.
   *
   * @example
   * ```js
   * const scanner = new SignatureMatcher(["GAATTC"], { syntax: "dna", strand: "+" }).scanner();
   * [...scanner.write("aGAA"), ...scanner.write("TTCa"), ...scanner.end()].map((match) => match.start); // [1]
   * ```
   */
  scanner(): SignatureScanner<Data> {
    return scannerOf(this.core.openStream(this.core.goal));
  }

  /** A scanner as a web stream, which Node's `pipeline` takes too. */
  matchStream(): TransformStream<Text, SignatureMatch<Data>> {
    return streamOf(this.scanner());
  }

  /** The patterns, their data and the options, as bytes that every later version can load. Data must be JSON. */
  save(): Bytes {
    return this.core.save();
  }
}
