// What one rule makes of a match of its regex, without looking beyond the match.

import type { RegexCore } from "../../regex/core.js";
import type { Text } from "../../stream/search.js";
import { byteLength } from "../../text/utf8.js";
import { Allowlist, LazyRegex } from "./allowlist.js";
import type { RuleConfig } from "./config.js";
import { groupCountOf, searcherOf } from "./go-regex.js";
import { Words } from "./words.js";

/** The offsets count from the start of the match. */
export interface Secret {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export class Rule {
  /** A generic rule gives way to any other that finds the same secret. */
  readonly isGeneric: boolean;
  readonly keywords: Words | undefined;
  readonly allowlists: readonly Allowlist[];
  readonly #path: LazyRegex | undefined;
  readonly #ignoreAnsi: boolean;
  /** It gives the offsets of the groups, and is null if there are none. */
  #groups: RegexCore | null | undefined;

  constructor(
    readonly index: number,
    readonly config: RuleConfig,
    ignoreAnsi: boolean,
  ) {
    this.isGeneric = config.id.toLowerCase().includes("generic");
    this.keywords = config.keywords.length > 0 ? new Words(config.keywords) : undefined;
    this.allowlists = config.allowlists.map((allowlist) => new Allowlist(allowlist));
    this.#path = config.path && new LazyRegex(config.path);
    this.#ignoreAnsi = ignoreAnsi;
  }

  appliesTo(path: string): boolean {
    return this.#path?.test(path) ?? true;
  }

  /**
   * As gitleaks does, this runs the regex again on the match alone, and takes the whole match if that gives no group.
   * `text` is what `match` reads as.
   */
  secretIn(match: Text, text: string): Secret {
    const { regex, secretGroup } = this.config;
    this.#groups ??=
      groupCountOf(regex!) > 0
        ? searcherOf([new RegExp(regex!, `${regex!.flags}d`)], { ignoreAnsi: this.#ignoreAnsi })
        : null;
    // Where the offsets are the same, a string is searched faster than bytes.
    const [found] = this.#groups?.matching(text.length === match.length ? text : match) ?? [];
    const group = secretGroup || (found?.captures.findIndex((capture, number) => number > 0 && capture) ?? 0);
    if (!found || group <= 0) return { text, start: 0, end: match.length };
    // A rule may name an empty group on purpose, to report a place that holds no secret.
    const secret = found.captures[group];
    if (!secret) return { text: "", start: 0, end: 0 };
    const [start, end] = found.indices![group]!;
    return { text: secret, start, end };
  }

  isRandomEnough(secret: string): boolean {
    return this.config.entropy === 0 || entropyOf(secret) > this.config.entropy;
  }
}

/** Shannon's entropy in bits, as gitleaks computes it: it counts characters, but divides by the length in bytes. */
function entropyOf(text: string): number {
  const counts = new Map<number, number>();
  let length = 0;
  for (const character of text) {
    const codePoint = character.codePointAt(0)!;
    counts.set(codePoint, (counts.get(codePoint) ?? 0) + 1);
    length += byteLength(codePoint);
  }
  let entropy = 0;
  for (const count of counts.values()) {
    const share = count * (1 / length);
    entropy -= share * Math.log2(share);
  }
  return entropy;
}
