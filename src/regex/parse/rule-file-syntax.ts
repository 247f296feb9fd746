// Regexes as the rule files of Go, Rust and Python programs write them.
//
// Where those three agree, the translation keeps their meaning: `.` stops only at `\n`, and so do `^` and `$` under
// `(?m)`. Where they differ among themselves, as on `\w`, `\d`, `\s`, `\b` and a plain `$`, JavaScript's meaning stands.

import { type ClassMember, Translator } from "../../translate/translator.js";
import { RegexError } from "../errors.js";
import { withOtherCases } from "./other-cases.js";

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    ascii: "\\x00-\\x7f",
    blank: " \\t",
    cntrl: "\\x00-\\x1f\\x7f",
    digit: "0-9",
    graph: "\\x21-\\x7e",
    lower: "a-z",
    print: "\\x20-\\x7e",
    punct: "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e",
    space: " \\t-\\r",
    upper: "A-Z",
    word: "\\w",
    xdigit: "0-9A-Fa-f",
  }),
);

/**
 * Returns a RegExp with the `g` flag. `index` is what an error calls the regex. With `hasAnyLineEnds`, a line may end in
 * LF, CRLF or CR: `.` takes no part of those, `\n` takes all of one, and under `(?m)`, `^` and `$` stand beside them.
 */
export function translate(source: string, index: number, hasAnyLineEnds = false): RegExp {
  return new RuleFileTranslator(source, index, hasAnyLineEnds).translate();
}

export class RuleFileTranslator extends Translator {
  readonly #index: number;
  readonly #hasAnyLineEnds: boolean;
  /** Whether only a part ignores case. The RegExp then has no `i` flag, and that part lists each letter's cases. */
  #mixesCase = false;
  /** The offset of a "[" inside a class. It is a character to Go and Python, but opens a nested class in Rust. */
  #innerBracket: number | undefined;

  constructor(source: string, index: number, hasAnyLineEnds: boolean) {
    super(source);
    this.#hasAnyLineEnds = hasAnyLineEnds;
    this.#index = index;
  }

  translate(): RegExp {
    for (let found; (found = this.take(/\(\?([-imsxU]+)\)/y));) this.setFlags(found[1], ")");
    this.#mixesCase = /\(\?[-msxU]*i[-imsxU]*[:)]/.test(this.source.slice(this.at));
    const flags = this.flags.includes("i") && !this.#mixesCase ? "giu" : "gu";
    return this.compile(this.body(), flags);
  }

  protected error(problem: string, offset: number): Error {
    return new RegexError(this.#index, offset + 1, problem);
  }

  protected setFlags(letters: string, closing: string): void {
    if (letters === "R" && closing === ")") this.refuse("(?R)");
    const unknown = /[^-imsxU]/.exec(letters);
    if (unknown) this.refuse(`the flag (?${unknown[0]})`);
    const [on, off = "", ...rest] = letters.split("-");
    if (rest.length > 0 || letters.endsWith("-")) this.fail("a group of flags takes one -, with flags after it");
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join("");
  }

  protected assertion(): string | undefined {
    const found = this.take(/[$^]|\\[AzZbB]/y)?.[0];
    const isMultiline = this.flags.includes("m");
    if (isMultiline && this.#hasAnyLineEnds && found === "^") return "(?:(?<=^|\\n)|(?<=\\r)(?!\\n))";
    if (isMultiline && this.#hasAnyLineEnds && found === "$") return "(?:(?=\\r|$)|(?<!\\r)(?=\\n))";
    if (found === "^") return isMultiline ? "(?<=^|\\n)" : "^";
    if (found === "$") return isMultiline ? "(?=\\n|$)" : "$";
    if (found === "\\A") return "^";
    if (found === "\\z" || found === "\\Z") return "$";
    if (found === "\\b" && this.take(/\{(?:start|end)(?:-half)?\}/y)) this.refuse("a one-sided \\b{…}");
    // Without the lookarounds, V8 also finds \B between the halves of a surrogate pair.
    return found === "\\B" ? "\\B(?:(?<=[^])|^)" : found;
  }

  protected perlClass(letter: string): ClassMember {
    if (this.rewritesLetters && /w/i.test(letter)) return this.#set("\\w", letter === "W", true);
    return { set: `\\${letter}`, negated: false };
  }

  protected get rewritesLetters(): boolean {
    return this.#mixesCase && this.flags.includes("i");
  }

  protected override get allowsSpacesInCounts(): boolean {
    return this.flags.includes("x");
  }

  protected override laziness(isLazy: boolean): string {
    return super.laziness(isLazy !== this.flags.includes("U"));
  }

  protected override groupName(name: string, isTaken: boolean): string {
    if (isTaken) this.fail("two groups have the same name; rename one");
    return `?<${name}>`;
  }

  protected override atom(depth: number): string {
    const next = this.source[this.at];
    if (next === "]" && this.#innerBracket !== undefined)
      this.fail("a class inside a class is not supported; write \\[ for the character", this.#innerBracket);
    if (this.#hasAnyLineEnds) {
      if (!this.flags.includes("s") && this.take(/\./y)) return "[^\\r\\n]";
      if (this.take(/\\n|\n/y)) return "(?:\\r?\\n|\\r(?!\\n))";
    }
    const reference = next === "\\" && this.take(/\\k<(\w+)>/y);
    return reference ? this.backreference(reference[1]) : super.atom(depth);
  }

  protected override literalRun(): string | undefined {
    const quoted = this.source[this.at] === "\\" && this.take(/\\Q([^]*?)(?:\\E|$)/y);
    if (!quoted) return super.literalRun();
    const characters = Array.from(quoted[1], (character) => this.character(character.codePointAt(0)!));
    // A quantifier after the quotation repeats only its last character.
    const last = characters.pop();
    return last === undefined ? "" : characters.join("") + this.quantified(last);
  }

  protected override backreference(target: number | string): string {
    if (this.rewritesLetters) this.refuse("a backreference that ignores case, in a regex that elsewhere does not,");
    return super.backreference(target);
  }

  protected override classMember(): ClassMember {
    this.#refuseOperator();
    const posix = this.source[this.at] === "[" && this.take(/\[:(\^?)(\w+):\]/y);
    if (posix) {
      const set = POSIX_CLASSES.get(posix[2]) ?? this.fail(`there is no POSIX class ${posix[0]}`);
      return this.#set(set, posix[1] === "^", true);
    }
    if (this.source[this.at] === "[") this.#innerBracket = this.at;
    return super.classMember();
  }

  protected override takeRangeDash(first: ClassMember): boolean {
    this.#refuseOperator();
    return typeof first === "number" && super.takeRangeDash(first);
  }

  protected override range(first: number, last: number): string {
    const range = super.range(first, last);
    return this.rewritesLetters ? withOtherCases(range, last < 0x80) : range;
  }

  protected override escape(start: number): ClassMember {
    if (!"xupPce".includes(this.source[this.at])) return super.escape(start);
    const braced = this.take(/[xu]\{([\da-fA-F]+)\}/y);
    if (braced) {
      const codePoint = parseInt(braced[1], 16);
      return codePoint <= 0x10ffff ? codePoint : this.fail("there is no character above 10FFFF", start);
    }
    const pair = this.take(/u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0)!;
    const control = this.take(/c[A-Za-z]/y);
    if (control) return control[0].charCodeAt(1) % 32;
    if (this.take(/e/y)) return 0x1b;
    const property = this.take(/([pP])(?:([A-Z])|\{(\^?)([\w=]+)\})/y);
    if (!property) return super.escape(start);
    const [, letter, short, caret, name = short] = property;
    const set =
      [`\\p{${name}}`, `\\p{Script=${name}}`].find(isValid) ??
      this.fail(`JavaScript knows no Unicode class named ${name}`, start);
    return this.#set(set, (letter === "P") !== (caret === "^"), false);
  }

  /** Rust reads these as operators. Written last in a class, they are plain characters everywhere. */
  #refuseOperator(): void {
    const operator = this.take(/(?:&&|~~|--)(?!\])/y);
    if (operator) this.refuse(`the class operator ${operator[0]}`);
  }

  #set(set: string, negated: boolean, isAscii: boolean): ClassMember {
    return { set: this.rewritesLetters ? withOtherCases(set, isAscii) : set, negated };
  }
}

function isValid(source: string): boolean {
  try {
    new RegExp(source, "u");
    return true;
  } catch {
    return false;
  }
}
