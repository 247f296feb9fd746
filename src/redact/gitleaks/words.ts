// A rule's keywords or an allowlist's stopwords. Gitleaks looks for both anywhere in a text, and in any case.

import { readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { resolveOptions } from "../../keywords/options.js";
import type { Text } from "../../stream/search.js";

/** Up to this many words are looked for one by one in a short string, which spares building a matcher. */
const FEW_WORDS = 16;
const SHORT_STRING = 1024;

export class Words {
  /** No word is longer than this in a text, whatever its units are. */
  readonly maxLength: number;
  readonly #words: readonly string[];
  #core: KeywordCore | undefined;

  /** The words must be in lower case. */
  constructor(words: readonly string[]) {
    this.#words = words.filter((word) => word !== "");
    this.maxLength = 4 * words.reduce((most, { length }) => Math.max(most, length), 0);
  }

  occurIn(text: Text): boolean {
    if (typeof text === "string" && text.length <= SHORT_STRING && this.#words.length <= FEW_WORDS) {
      const lowered = text.toLowerCase();
      return this.#words.some((word) => lowered.includes(word));
    }
    this.#core ??= KeywordCore.build(readPatterns(this.#words, "words"), resolveOptions({ ignoreCase: true }));
    return this.#core.test(text);
  }
}
