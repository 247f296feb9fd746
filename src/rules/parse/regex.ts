// Python's regular expressions, rewritten for JavaScript. The two look alike and differ in silence: `\w`, `\d` and
// `\b` cover Unicode in Python, and `$` allows a final newline. `\p{…}` and `(?<name>…)`, errors in Python, are accepted.

import { type ClassMember, escapeCharacter, Translator } from "../../translate/translator.js";
import { RuleError } from "../errors.js";
import { SPACE } from "../tokens/lexical.js";

const UNICODE_CLASSES: Record<string, string> = { d: "\\p{Nd}", w: "\\p{L}\\p{N}_", s: SPACE };
const ASCII_CLASSES: Record<string, string> = { d: "0-9", w: "A-Za-z0-9_", s: " \\t-\\r" };
/** Ignoring case, Python takes these four as one letter, and JavaScript does not. */
const LETTERS_I = [..."iIıİ"].map((letter) => letter.codePointAt(0)!);

export interface RegexOptions {
  /** The expression must cover the whole value, and `.` takes a newline too. */
  whole?: boolean;
  /** The expression must match at the start of the value, as for Python's `match`. */
  atStart?: boolean;
  ignoreCase?: boolean;
}

export function compileRegex(source: string, options: RegexOptions = {}): RegExp {
  return new PythonTranslator(source).translate(options);
}

class PythonTranslator extends Translator {
  translate({ whole = false, atStart = false, ignoreCase = false }: RegexOptions): RegExp {
    if (whole) this.flags = "s";
    for (let found; (found = this.take(/\(\?([aimsux]+)\)/y));) this.flags += found[1];
    if (this.flags.includes("a") && this.flags.includes("i")) this.refuse("the flag (?a) together with (?i)");
    const body = this.body();
    return this.compile(
      whole || atStart ? `^(?:${body})${whole ? "$" : ""}` : body,
      ignoreCase || this.flags.includes("i") ? "iu" : "u",
    );
  }

  protected error(problem: string): Error {
    return new RuleError(`bad regular expression ${JSON.stringify(this.source)}: ${problem}`);
  }

  protected setFlags(letters: string, closing: string): void {
    this.refuse(`the flag group (?${letters}${closing} anywhere but as (?i) at the start`);
  }

  protected assertion(): string | undefined {
    if (this.take(/\^/y)) return this.flags.includes("m") ? "(?<=^|\\n)" : "^";
    if (this.take(/\$/y)) return this.flags.includes("m") ? "(?=\\n|$)" : "(?=\\n?$)";
    if (this.take(/\\A/y)) return "^";
    if (this.take(/\\Z/y)) return "$";
    const word = `[${this.#classes.w}]`;
    if (this.take(/\\b/y)) return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    // Python finds no \B in an empty string, nor between the halves of a surrogate pair.
    if (this.take(/\\B/y)) return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word})(?:(?<=[^])|(?=[^])))`;
    return undefined;
  }

  protected perlClass(letter: string): ClassMember {
    return { set: this.#classes[letter.toLowerCase()], negated: /[DWS]/.test(letter) };
  }

  protected get rewritesLetters(): boolean {
    return this.flags.includes("i");
  }

  protected override range(first: number, last: number): string {
    const hasLetterI = this.rewritesLetters && LETTERS_I.some((letter) => first <= letter && letter <= last);
    return super.range(first, last) + (hasLetterI ? LETTERS_I.map(escapeCharacter).join("") : "");
  }

  get #classes(): Record<string, string> {
    return this.flags.includes("a") ? ASCII_CLASSES : UNICODE_CLASSES;
  }
}
