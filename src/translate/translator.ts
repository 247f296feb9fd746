// Rewrites a regular expression of Perl's family for JavaScript's `u` flag.
//
// The dialects look alike and differ in silence, so every construct is parsed and written out anew, and one that has no
// exact equal is refused by name. This class holds the grammar that they share. A subclass says what its dialect's
// flags, anchors and escapes mean: there is one for spaCy's rules, and one for the rule files of `RegexMatcher`.

export const MAX_GROUP_DEPTH = 100;

const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
/** Characters that stand for themselves in every dialect, as long as no quantifier or comment follows. */
const PLAIN_RUN = /[\w !"%&',:;<=>@`~/-]+(?![*+?{]|\(\?#)/y;
const QUANTIFIER = /[*+?]|\{(\d*),(\d*)\}|\{\d+\}/y;
const SPACED_QUANTIFIER = /[*+?]|\{\s*(?:(\d*)\s*,\s*(\d*)|\d+)\s*\}/y;

/** One character, or the inside of a class. */
export type ClassMember = number | { readonly set: string; readonly negated: boolean };

/** A character as it can be written both inside and outside a class. */
export function escapeCharacter(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  if (/\w/.test(character)) return character;
  return /[$()*+./?[\\\]^{|}]/.test(character) ? `\\${character}` : `\\u{${codePoint.toString(16)}}`;
}

export abstract class Translator {
  /** The letters of the flags that hold at the place being read. */
  protected flags = "";
  /** The offset of the next character to read. */
  protected at = 0;
  /** Where the construct that was read last begins. */
  #constructStart = 0;
  #groupCount = 0;
  readonly #groupsByName = new Map<string, number>();
  /** The groups that have surely matched by now. A reference to any other fails elsewhere, but not in JavaScript. */
  #certainGroups: readonly number[] = [];

  constructor(protected readonly source: string) {}

  /** The error to throw for a problem at this offset of the source. */
  protected abstract error(problem: string, offset: number): Error;

  /** Reads an anchor or a word boundary, if one is next. */
  protected abstract assertion(): string | undefined;

  /** The meaning of `\d`, `\w` or `\s`, or of its capital. */
  protected abstract perlClass(letter: string): ClassMember;

  /** Handles `(?flags)` or `(?flags:`. They hold until the innermost open group closes. */
  protected abstract setFlags(letters: string, closing: string): void;

  /** Whether letters must go through `range`, because JavaScript's `i` flag alone would get them wrong. */
  protected abstract get rewritesLetters(): boolean;

  /** Translates the rest of the source. */
  protected body(): string {
    const body = this.#alternatives(0);
    if (this.take(/\)/y)) this.fail('unmatched ")"; write \\) for the character');
    return body;
  }

  protected compile(body: string, flags: string): RegExp {
    try {
      return new RegExp(body, flags);
    } catch (error) {
      return this.fail((error as Error).message.split(": ").pop()!.toLowerCase(), 0);
    }
  }

  protected fail(problem: string, offset = this.#constructStart): never {
    throw this.error(problem, offset);
  }

  protected refuse(construct: string, offset?: number): never {
    this.fail(`${construct} has no exact equal in JavaScript; write the expression without it`, offset);
  }

  /** Reads past a sticky expression, if it matches next. */
  protected take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.source);
    if (found) {
      this.#constructStart = this.at;
      this.at = expression.lastIndex;
    }
    return found;
  }

  protected takeCharacter(): number {
    const found = this.take(/[^]/uy) ?? this.fail("it ends too early, inside a class or after a backslash");
    return found[0].codePointAt(0)!;
  }

  /** Whether `a{2, 4}` is a repeat, and not plain text. */
  protected get allowsSpacesInCounts(): boolean {
    return false;
  }

  /** What follows a quantifier in the translation. */
  protected laziness(isLazy: boolean): string {
    return isLazy ? "?" : "";
  }

  /** What follows the "(" of a named group in the translation. By default the name is dropped. */
  protected groupName(name: string, isTaken: boolean): string;
  protected groupName(): string {
    return "";
  }

  /** Most of a rule file is plain text, which is far cheaper to copy than to read a character at a time. */
  protected literalRun(): string | undefined {
    return this.flags.includes("x") || this.rewritesLetters ? undefined : this.take(PLAIN_RUN)?.[0];
  }

  /** Reads the atom's quantifier, if it has one. Groups inside an optional atom are no longer certain to have matched. */
  protected quantified(atom: string, certainBefore = this.#certainGroups): string {
    this.#skipComments();
    const start = this.at;
    const quantifier = this.#quantifier();
    if (quantifier === undefined) return atom;
    if (this.take(/\+/y)) this.refuse(`the possessive quantifier ${quantifier}+`, start);
    if (/^([*?]|\{0+[,}])/.test(quantifier)) this.#certainGroups = certainBefore;
    const needsGroup = !/^[[\w]/.test(atom);
    return (needsGroup ? `(?:${atom})` : atom) + quantifier + this.laziness(this.take(/\?/y) !== null);
  }

  protected atom(depth: number): string {
    const next = this.source[this.at];
    if (next === "(") return this.#group(depth);
    if (next === "[") return this.characterClass();
    if (next === "." && this.take(/\./y)) return this.flags.includes("s") ? "[^]" : "[^\\n]";
    const assertion = this.assertion();
    if (assertion !== undefined) return assertion;
    const reference = this.take(/\\(?![0-7]{3})([1-9]\d?)/y);
    if (reference) return this.backreference(Number(reference[1]));

    const member = this.member();
    return typeof member === "number" ? this.character(member) : `[${member.negated ? "^" : ""}${member.set}]`;
  }

  protected character(codePoint: number): string {
    const range = this.range(codePoint, codePoint);
    return range === escapeCharacter(codePoint) ? range : `[${range}]`;
  }

  protected backreference(target: number | string): string {
    const group = typeof target === "string" ? this.#groupsByName.get(target) : target;
    if (group === undefined || group > this.#groupCount) this.fail("a backreference names no earlier group");
    if (!this.#certainGroups.includes(group)) this.refuse("a backreference to a group that may not have matched");
    return `(?:\\${group})`;
  }

  protected characterClass(): string {
    const negated = this.take(/\[\^?/y)![0] === "[^";
    let inside = "";
    // A negated set cannot be written inside a JavaScript class, so it becomes an alternative.
    const alternatives: string[] = [];
    do {
      const start = this.at;
      const first = this.classMember();
      const last = this.takeRangeDash(first) ? this.classMember() : first;
      if (typeof first === "number" && typeof last === "number" && first <= last) inside += this.range(first, last);
      else if (typeof first === "number" || first !== last) this.fail("a class has a bad range", start);
      else if (first.negated) alternatives.push(`[^${first.set}]`);
      else inside += first.set;
    } while (!this.take(/\]/y));
    if (alternatives.length === 0) return `[${negated ? "^" : ""}${inside}]`;
    return `(?:(?${negated ? "!" : "="}[${inside}]|${alternatives.join("|")})[^])`;
  }

  protected classMember(): ClassMember {
    return this.member();
  }

  /** Reads the "-" that makes `first` the start of a range, if it is next. */
  protected takeRangeDash(first: ClassMember): boolean;
  protected takeRangeDash(): boolean {
    return this.take(/-(?!\])/y) !== null;
  }

  /** The inside of a class that holds these characters. */
  protected range(first: number, last: number): string {
    return first === last ? escapeCharacter(first) : `${escapeCharacter(first)}-${escapeCharacter(last)}`;
  }

  protected member(): ClassMember {
    return this.take(/\\/y) ? this.escape(this.at - 1) : this.takeCharacter();
  }

  /** Reads what follows the backslash at `start`. */
  protected escape(start: number): ClassMember {
    const hex = this.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y);
    if (hex) return parseInt(hex[0].slice(1), 16);
    const octal = this.take(/[0-7]{1,3}/y);
    if (octal) return parseInt(octal[0], 8);
    const property = this.take(/[pP]\{[\w=]+\}/y);
    if (property) return { set: `\\${property[0]}`, negated: false };
    if (this.take(/N\{/y)) this.refuse("the named character \\N{…}", start);

    const codePoint = this.takeCharacter();
    const letter = String.fromCodePoint(codePoint);
    if (!/[A-Za-z\d]/.test(letter)) return codePoint;
    if (/[dws]/i.test(letter)) return this.perlClass(letter);
    return CONTROLS[letter] ?? this.fail(`unknown escape \\${letter}`, start);
  }

  #skipComments(): void {
    if (this.flags.includes("x")) while (this.take(/\(\?#[^)]*\)|[ \t-\r]+|#[^\n]*/y));
    else while (this.source[this.at] === "(" && this.take(/\(\?#[^)]*\)/y));
  }

  #alternatives(depth: number): string {
    const certainBefore = this.#certainGroups;
    const branches: string[] = [];
    do {
      this.#certainGroups = certainBefore;
      let branch = "";
      this.#skipComments();
      while (this.at < this.source.length && !"|)".includes(this.source[this.at])) {
        branch += this.literalRun() ?? this.#repeated(depth);
        this.#skipComments();
      }
      branches.push(branch);
    } while (this.take(/\|/y));
    if (branches.length > 1) this.#certainGroups = certainBefore;
    return branches.join("|");
  }

  #quantifier(): string | undefined {
    if (!"*+?{".includes(this.source[this.at])) return undefined;
    const found = this.take(this.allowsSpacesInCounts ? SPACED_QUANTIFIER : QUANTIFIER);
    if (found?.[1] === undefined) return found?.[0].replace(/\s/g, "");
    if (found[2] && Number(found[1]) > Number(found[2])) this.fail("numbers out of order in {} quantifier");
    return `{${Number(found[1])},${found[2]}}`;
  }

  #repeated(depth: number): string {
    const stray = this.#quantifier();
    if (stray) this.fail(`"${stray}" has nothing to repeat; write \\${stray} for the character`);
    const flags = this.source[this.at] === "(" && this.take(/\(\?([-a-zA-OQ-Z]+)\)/y);
    if (flags) {
      this.setFlags(flags[1], ")");
      return "";
    }

    const certainBefore = this.#certainGroups;
    const atom = this.atom(depth);
    return this.quantified(atom, certainBefore);
  }

  #group(depth: number): string {
    const start = this.at;
    const [flagsBefore, certainBefore] = [this.flags, this.#certainGroups];
    const reference = this.take(/\(\?P=([^)]*)\)/y);
    if (reference) return this.backreference(reference[1]);
    if (depth === MAX_GROUP_DEPTH) this.fail(`groups nest more than ${MAX_GROUP_DEPTH} deep`, start);

    const { opening, number } = this.#groupOpening();
    const body = this.#alternatives(depth + 1);
    if (!this.take(/\)/y)) this.fail('unclosed "("; write \\( for the character', start);
    this.flags = flagsBefore;
    if (opening.endsWith("!")) this.#certainGroups = certainBefore;
    if (number) this.#certainGroups = [...this.#certainGroups, number];
    return `(${opening}${body})`;
  }

  /** Reads up to the body of a group. Only a group that captures has a number. */
  #groupOpening(): { opening: string; number?: number } {
    const simple = this.take(/\((?!\?)|\((\?(?::|<?[=!]))/y);
    if (simple) return simple[1] ? { opening: simple[1] } : { opening: "", number: ++this.#groupCount };

    const name = this.take(/\(\?P?<([\p{L}_][\p{L}\p{N}_]*)>/uy)?.[1];
    if (name) {
      const opening = this.groupName(name, this.#groupsByName.has(name));
      this.#groupsByName.set(name, ++this.#groupCount);
      return { opening, number: this.#groupCount };
    }
    const flags = this.take(/\(\?([-a-zA-Z]+):/y);
    if (flags) {
      this.setFlags(flags[1], ":");
      return { opening: "?:" };
    }
    if (this.take(/\(\?>/y)) this.refuse("the atomic group (?>…)");
    if (this.take(/\(\?\(/y)) this.refuse("the conditional group (?(…)…)");
    if (this.take(/\(\?(?:[+-]?\d|&|P>)/y)) this.refuse("a recursive group such as (?1)");
    if (this.take(/\(\?\|/y)) this.refuse("the branch reset group (?|…)");
    if (this.take(/\(\?P?</y)) this.fail("a group's name must be letters, digits and _, and not begin with a digit");
    return this.fail('"(?" begins no known kind of group; write \\( for the character', this.at);
  }
}
