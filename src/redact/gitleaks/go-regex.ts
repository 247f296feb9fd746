// Regexes as Go reads them. `RegexMatcher` gives a string JavaScript's meaning, or refuses it, where the dialects of rule
// files differ. A gitleaks configuration is known to be in Go's.

import { RegexCore } from "../../regex/core.js";
import { resolveRegexOptions } from "../../regex/options.js";
import { RuleFileTranslator } from "../../regex/parse/rule-file-syntax.js";
import type { RegexOptions } from "../../regex/types.js";
import type { ClassMember } from "../../translate/translator.js";

const SPACE = "\\t\\n\\f\\r ";
const NOT_SPACE = "\\x00-\\x08\\x0b\\x0e-\\x1f\\x21-\\u{10ffff}";

/** A bad regex throws a `RegexError`. */
export function goRegex(source: string): RegExp {
  return new GoTranslator(source, 0, false).translate();
}

export function searcherOf(regExps: readonly RegExp[], options?: RegexOptions): RegexCore {
  return new RegexCore(regExps, resolveRegexOptions(options));
}

export function groupCountOf({ source, flags }: RegExp): number {
  return new RegExp(`|${source}`, flags).exec("")!.length - 1;
}

class GoTranslator extends RuleFileTranslator {
  protected override perlClass(letter: string): ClassMember {
    if (letter !== "s" && letter !== "S") return super.perlClass(letter);
    return { set: letter === "s" ? SPACE : NOT_SPACE, negated: false };
  }

  /** Groups are used by number only, and Go lets two have one name. */
  protected override groupName(): string {
    return "";
  }

  /** `{,3}` is text, and no repeat. */
  protected override quantified(atom: string, certainBefore?: readonly number[]): string {
    return this.source.startsWith("{,", this.at) ? atom : super.quantified(atom, certainBefore);
  }

  protected override literalRun(): string | undefined {
    return this.take(/\{(?=,)/y) ? "\\{" : super.literalRun();
  }

  /** A class holds no other class and no operators, so `[`, `&&` and `--` are characters there. */
  protected override classMember(): ClassMember {
    return this.take(/[&~-]|\[(?!:\^?\w+:\])/y)?.[0].charCodeAt(0) ?? super.classMember();
  }

  protected override takeRangeDash(first: ClassMember): boolean {
    return typeof first === "number" && this.take(/-(?!\])/y) !== null;
  }
}
