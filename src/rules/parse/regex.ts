// Python's regular expressions, rewritten for JavaScript. The two look alike and differ in silence: `\w`, `\d` and
// `\b` cover Unicode in Python, and `$` allows a final newline. So every construct is parsed and written out anew,
// and one that has no exact equal is refused by name. `\p{…}` and `(?<name>…)`, errors in Python, are accepted.

import { RuleError } from "../errors.js";
import { MAX_DEPTH } from "../syntax.js";
import { SPACE } from "../tokens/lexical.js";

const UNICODE_CLASSES: Record<string, string> = { d: "\\p{Nd}", w: "\\p{L}\\p{N}_", s: SPACE };
const ASCII_CLASSES: Record<string, string> = { d: "0-9", w: "A-Za-z0-9_", s: " \\t-\\r" };
const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
/** Ignoring case, Python takes these four as one letter, and JavaScript does not. */
const LETTERS_I = [..."iIıİ"].map((letter) => letter.codePointAt(0)!);

/** One character, or the inside of a class. */
type Member = number | { set: string; negated: boolean };

interface RegexOptions {
  /** The expression must cover the whole value, and `.` takes a newline too. */
  whole?: boolean;
  ignoreCase?: boolean;
}

export function compileRegex(source: string, { whole = false, ignoreCase = false }: RegexOptions = {}): RegExp {
  const translator = new Translator(source, whole);
  const body = translator.translate();
  try {
    return new RegExp(whole ? `^(?:${body})$` : body, ignoreCase || translator.flags.has("i") ? "iu" : "u");
  } catch (error) {
    return translator.fail((error as Error).message.split(": ").pop()!.toLowerCase());
  }
}

function literal(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /[A-Za-z]/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
}

class Translator {
  readonly flags = new Set<string>();
  private at = 0;
  private groupCount = 0;
  private readonly groupsByName = new Map<string, number>();
  /** The groups that have surely matched by now. A reference to any other fails in Python but not in JavaScript. */
  private certainGroups: readonly number[] = [];

  constructor(
    private readonly source: string,
    dotTakesNewline: boolean,
  ) {
    if (dotTakesNewline) this.flags.add("s");
  }

  translate(): string {
    for (let found; (found = this.take(/\(\?([aimsux]+)\)/y));) for (const flag of found[1]) this.flags.add(flag);
    if (this.flags.has("a") && this.flags.has("i")) this.refuse("the flag (?a) together with (?i)");
    const body = this.alternatives(0);
    if (this.at < this.source.length) this.fail('unmatched ")"; write \\) for the character');
    return body;
  }

  fail(problem: string): never {
    throw new RuleError(`bad regular expression ${JSON.stringify(this.source)}: ${problem}`);
  }

  private refuse(construct: string): never {
    this.fail(`${construct} has no exact equal in JavaScript; write the expression without it`);
  }

  private take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.source);
    if (found) this.at = expression.lastIndex;
    return found;
  }

  private takeCharacter(): number {
    const found = this.take(/[^]/uy) ?? this.fail("it ends too early, inside a class or after a backslash");
    return found[0].codePointAt(0)!;
  }

  private skipComments(): void {
    const comment = this.flags.has("x") ? /\(\?#[^)]*\)|[ \t-\r]+|#[^\n]*/y : /\(\?#[^)]*\)/y;
    while (this.take(comment));
  }

  private alternatives(depth: number): string {
    if (depth > MAX_DEPTH) this.fail(`groups nest more than ${MAX_DEPTH} deep`);
    const certainBefore = this.certainGroups;
    const branches: string[] = [];
    do {
      this.certainGroups = certainBefore;
      let branch = "";
      this.skipComments();
      while (this.at < this.source.length && !"|)".includes(this.source[this.at])) {
        branch += this.repeated(depth);
        this.skipComments();
      }
      branches.push(branch);
    } while (this.take(/\|/y));
    if (branches.length > 1) this.certainGroups = certainBefore;
    return branches.join("|");
  }

  private quantifier(): string | undefined {
    const found = this.take(/[*+?]|\{(\d*),(\d*)\}|\{\d+\}/y);
    return found?.[1] === undefined ? found?.[0] : `{${Number(found[1])},${found[2]}}`;
  }

  private repeated(depth: number): string {
    const stray = this.quantifier();
    if (stray) this.fail(`"${stray}" has nothing to repeat; write \\${stray} for the character`);
    const certainBefore = this.certainGroups;
    const atom = this.atom(depth);
    this.skipComments();
    const quantifier = this.quantifier();
    if (quantifier === undefined) return atom;
    if (this.take(/\+/y)) this.refuse(`the possessive quantifier ${quantifier}+`);
    if (/^([*?]|\{0+[,}])/.test(quantifier)) this.certainGroups = certainBefore;
    return `(?:${atom})${quantifier}${this.take(/\??/y)![0]}`;
  }

  private atom(depth: number): string {
    if (this.take(/\(/y)) return this.group(depth);
    if (this.take(/\[/y)) return this.characterClass();
    if (this.take(/\./y)) return this.flags.has("s") ? "[^]" : "[^\\n]";
    if (this.take(/\^/y)) return this.flags.has("m") ? "(?<=^|\\n)" : "^";
    if (this.take(/\$/y)) return this.flags.has("m") ? "(?=\\n|$)" : "(?=\\n?$)";
    if (this.take(/\\A/y)) return "^";
    if (this.take(/\\Z/y)) return "$";
    const boundary = this.take(/\\[bB]/y);
    if (boundary) return this.wordBoundary(boundary[0] === "\\B");
    const reference = this.take(/\\(?![0-7]{3})([1-9]\d?)/y);
    if (reference) return this.backreference(Number(reference[1]));

    const member = this.member();
    if (typeof member !== "number") return `[${member.negated ? "^" : ""}${member.set}]`;
    const range = this.range(member, member);
    return range === literal(member) ? range : `[${range}]`;
  }

  private wordBoundary(negated: boolean): string {
    const word = `[${this.classes().w}]`;
    if (!negated) return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    // Python finds no \B in an empty string, nor between the halves of a surrogate pair.
    return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word})(?:(?<=[^])|(?=[^])))`;
  }

  private backreference(group: number | undefined): string {
    if (group === undefined || group > this.groupCount) this.fail("a backreference names no earlier group");
    if (!this.certainGroups.includes(group)) this.refuse("a backreference to a group that may not have matched");
    return `(?:\\${group})`;
  }

  private group(depth: number): string {
    const reference = this.take(/\?P=([^)]*)\)/y);
    if (reference) return this.backreference(this.groupsByName.get(reference[1]));
    if (this.take(/\?>/y)) this.refuse("the atomic group (?>…)");
    if (this.take(/\?\(/y)) this.refuse("the conditional group (?(…)…)");
    const flags = this.take(/\?[-aiLmsux]+[:)]/y);
    if (flags) this.refuse(`the flag group (${flags[0]} anywhere but as (?i) at the start`);

    const opening = this.take(/\?(?::|<?[=!])/y)?.[0] ?? "";
    const number = opening === "" ? ++this.groupCount : undefined;
    const name = number && this.take(/\?P?<([\p{L}_][\p{L}\p{N}_]*)>/uy)?.[1];
    if (name) this.groupsByName.set(name, number);
    const certainBefore = this.certainGroups;
    const body = this.alternatives(depth + 1);
    if (!this.take(/\)/y)) this.fail('unclosed "("; write \\( for the character');
    if (opening.endsWith("!")) this.certainGroups = certainBefore;
    if (number) this.certainGroups = [...this.certainGroups, number];
    return `(${opening}${body})`;
  }

  private characterClass(): string {
    const negated = this.take(/\^/y) !== null;
    let inside = "";
    // A negated set such as \W cannot be written inside a JavaScript class, so it becomes an alternative.
    const alternatives: string[] = [];
    do {
      const first = this.member();
      const last = this.take(/-(?!\])/y) ? this.member() : first;
      if (typeof first === "number" && typeof last === "number" && first <= last) inside += this.range(first, last);
      else if (typeof first === "number" || first !== last) this.fail("a class has a bad range");
      else if (first.negated) alternatives.push(`[^${first.set}]`);
      else inside += first.set;
    } while (!this.take(/\]/y));
    if (alternatives.length === 0) return `[${negated ? "^" : ""}${inside}]`;
    return `(?:(?${negated ? "!" : "="}[${inside}]|${alternatives.join("|")})[^])`;
  }

  private range(first: number, last: number): string {
    const range = first === last ? literal(first) : `${literal(first)}-${literal(last)}`;
    const hasLetterI = this.flags.has("i") && LETTERS_I.some((letter) => first <= letter && letter <= last);
    return hasLetterI ? range + LETTERS_I.map(literal).join("") : range;
  }

  private classes(): Record<string, string> {
    return this.flags.has("a") ? ASCII_CLASSES : UNICODE_CLASSES;
  }

  private member(): Member {
    if (!this.take(/\\/y)) return this.takeCharacter();
    const hex = this.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y);
    if (hex) return parseInt(hex[0].slice(1), 16);
    const octal = this.take(/[0-7]{1,3}/y);
    if (octal) return parseInt(octal[0], 8);
    const property = this.take(/[pP]\{[\w=]+\}/y);
    if (property) return { set: `\\${property[0]}`, negated: false };
    if (this.take(/N\{/y)) this.refuse("the named character \\N{…}");

    const codePoint = this.takeCharacter();
    const letter = String.fromCodePoint(codePoint);
    if (!/[A-Za-z\d]/.test(letter)) return codePoint;
    if (/[dws]/i.test(letter)) return { set: this.classes()[letter.toLowerCase()], negated: /[DWS]/.test(letter) };
    return CONTROLS[letter] ?? this.fail(`unknown escape \\${letter}`);
  }
}
