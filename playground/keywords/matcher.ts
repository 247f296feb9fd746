import { readPatterns } from "../../src/keywords/build/read-patterns.js";
import { KeywordCore } from "../../src/keywords/core.js";
import { encodings } from "../../src/keywords/encodings.js";
import { type KeywordOptions, resolveOptions } from "../../src/keywords/options.js";
import { TextMatcher } from "../../src/stream/text-matcher.js";
import type { Keyword } from "./setup.js";

/** A `KeywordMatcher` that can take each keyword's encodings as its aliases, as the command does under `--encoded`. */
export class ListMatcher extends TextMatcher<Keyword & { start: number; end: number }> {
  readonly core: KeywordCore;

  constructor(keywords: Keyword[], options: KeywordOptions, isEncoded: boolean) {
    super();
    const aliasesOf = isEncoded ? (keyword: string) => encodings(keyword).slice(1) : undefined;
    this.core = KeywordCore.build(readPatterns(keywords, "patterns", aliasesOf), resolveOptions(options));
  }
}
