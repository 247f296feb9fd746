// The query language, by recursive descent.
//
//   choice    = sequence { "|" sequence }
//   sequence  = item { item }
//   item      = [ name ":" ] primary [ repeat ]
//   primary   = "[" [ or ] "]" | string | "(" choice ")" | look choice ")" | "<s>" | "</s>" | "^" | "$"
//   look      = "(?=" | "(?!" | "(?<=" | "(?<!"
//   or        = and { "|" and }
//   and       = unary { "&" unary }
//   unary     = "!" unary | "(" or ")" | string | name [ operator value ]
//   value     = string | number | "true" | "false"
//   string    = '"' regex '"' [ "%c" | "%l" | "%cl" ]

import { queryError, RuleError } from "../errors.js";
import { and, choice, hasCaptures, longestMatch, MAX_DEPTH, not, oneOf, or, sequence, test } from "../syntax.js";
import type { Comparison, Condition, RulePattern } from "../syntax.js";
import { type TokenAttribute, queryAttribute, withView } from "../tokens/attributes.js";
import { foldCase } from "../tokens/lexical.js";
import { compileRegex } from "./regex.js";
import { parseRepeat } from "./repeat.js";

const BLANK = /(?:\s+|#.*)*/y;
const NAME = /[\p{L}_@][\p{L}\p{M}\p{N}_.@-]*|`[^`\n]+`/uy;
const CAPTURE = /[\p{L}_][\p{L}\p{M}\p{N}_]*\s*:/uy;
const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/iy;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;
/** A regex that is only a list of words, which the machine can look up rather than try. */
const WORD_LIST = /^(?:[^\\.*+?^$()[\]{}]|\\[^A-Za-z\d|])*$/;

export function parseQuery(query: string): RulePattern {
  return new QueryParser(query).parse();
}

class QueryParser {
  #at = 0;
  #depth = 0;
  readonly #query: string;

  constructor(query: string) {
    this.#query = query;
  }

  parse(): RulePattern {
    this.#take(BLANK);
    const pattern = this.#choice();
    if (this.#at < this.#query.length) this.#expected("a token or the end of the query");
    return pattern;
  }

  /** Consumes `expression` if it comes next, with the spaces and comments after it. */
  #take(expression: RegExp): string | undefined {
    expression.lastIndex = this.#at;
    const text = expression.exec(this.#query)?.[0];
    if (text === undefined) return undefined;
    BLANK.lastIndex = this.#at + text.length;
    BLANK.test(this.#query);
    this.#at = BLANK.lastIndex;
    return text;
  }

  #fail(reason: string, offset = this.#at): never {
    throw queryError(this.#query, offset, reason);
  }

  #expected(what: string): never {
    const next = /^(?:[\p{L}\p{N}_]{1,20}|.)/su.exec(this.#query.slice(this.#at))?.[0];
    this.#fail(`expected ${what}, but ${next === undefined ? "the query ends" : `found ${JSON.stringify(next)}`}`);
  }

  /** Runs another parser on the text at `offset`, and shows its error there. */
  #delegate<T>(offset: number, parse: () => T, remedy = ""): T {
    try {
      return parse();
    } catch (error) {
      if (error instanceof RuleError) this.#fail(error.reason + remedy, offset);
      throw error;
    }
  }

  #nested<T>(parse: () => T): T {
    if (++this.#depth > MAX_DEPTH) this.#fail(`the query nests deeper than the limit of ${MAX_DEPTH}`);
    const result = parse();
    this.#depth--;
    return result;
  }

  #choice(): RulePattern {
    const items = [this.#sequence()];
    while (this.#take(/\|/y)) items.push(this.#sequence());
    return choice(items);
  }

  #sequence(): RulePattern {
    const items = [this.#item()];
    while (this.#at < this.#query.length && !"|)".includes(this.#query[this.#at])) items.push(this.#item());
    return sequence(items);
  }

  #item(): RulePattern {
    const name = this.#take(CAPTURE)?.slice(0, -1).trim();
    const body = this.#repeated(this.#primary());
    return name === undefined ? body : { kind: "capture", name, body };
  }

  #repeated(body: RulePattern): RulePattern {
    const offset = this.#at;
    const operator = this.#take(/[?*+]|\{[^}]*\}?/y)?.replace(/\s*([{,}])\s*/g, "$1");
    if (operator === undefined) return body;
    const bounds = this.#delegate(offset, () => parseRepeat(operator));
    if (!bounds) this.#fail("expected a count such as {2}, {2,5}, {2,} or {,5}", offset);
    if (/[?*+{]/.test(this.#query.charAt(this.#at)))
      this.#fail("a repeat cannot follow a repeat, and none is lazy; put the first in parentheses, or drop the second");
    return { kind: "repeat", body, ...bounds };
  }

  #primary(): RulePattern {
    const offset = this.#at;
    if (this.#take(/\[/y)) {
      if (this.#take(/\]/y)) return { kind: "token", condition: and([]) };
      const condition = this.#or();
      if (!this.#take(/\]/y)) this.#expected('"&", "|" or "]"');
      return { kind: "token", condition };
    }
    if (this.#take(/<s>|\^/y)) return { kind: "sentence", edge: "start" };
    if (this.#take(/<\/s>|\$/y)) return { kind: "sentence", edge: "end" };

    const opening = this.#take(/\((?:\?(?::|<?[=!]))?/y);
    if (opening === undefined) {
      const condition =
        this.#string(queryAttribute("text")) ?? this.#expected('a token such as [pos="NOUN"] or "word"');
      return { kind: "token", condition };
    }
    const body = this.#nested(() => this.#choice());
    if (!this.#take(/\)/y)) this.#expected('")"');
    if (opening === "(" || opening === "(?:") return body;
    if (longestMatch(body) === Infinity)
      this.#fail("a lookaround must have a bounded length; write {0,n} for * and {1,n} for +", offset);
    if (hasCaptures(body)) this.#fail("a lookaround cannot hold a capture; move the capture outside it", offset);
    return { kind: "look", behind: opening.includes("<"), negated: opening.endsWith("!"), body };
  }

  #or(): Condition {
    const operands = [this.#and()];
    while (this.#take(/\|/y)) operands.push(this.#and());
    return or(operands);
  }

  #and(): Condition {
    const operands = [this.#unary()];
    while (this.#take(/&/y)) operands.push(this.#unary());
    return and(operands);
  }

  #unary(): Condition {
    if (this.#take(/!/y)) return not(this.#nested(() => this.#unary()));
    if (this.#take(/\(/y)) {
      const condition = this.#nested(() => this.#or());
      if (!this.#take(/\)/y)) this.#expected('"&", "|" or ")"');
      return condition;
    }
    const name = this.#take(NAME)?.replaceAll("`", "");
    if (name === undefined) return this.#string(queryAttribute("text")) ?? this.#expected("an attribute name");

    const attribute = queryAttribute(name);
    const operator = this.#take(/[!=<>]=|[=<>]/y);
    if (operator === undefined) return oneOf(withView(attribute, "text"), ["true"]);
    if (operator === "!=") return not(this.#equality(attribute));
    if (operator === "=" || operator === "==") return this.#equality(attribute);
    const value = Number(this.#take(NUMBER) ?? this.#expected("a number"));
    return test(withView(attribute, "number"), { kind: "compare", operator: operator as Comparison, value });
  }

  #equality(attribute: TokenAttribute): Condition {
    const number = this.#take(NUMBER);
    if (number !== undefined) return oneOf(withView(attribute, "number"), [Number(number)]);
    const flag = this.#take(/(?:true|false)\b/y);
    if (flag !== undefined) return oneOf(withView(attribute, "text"), [flag]);
    return this.#string(attribute) ?? this.#expected("a quoted value, a number, true or false");
  }

  #string(attribute: TokenAttribute): Condition | undefined {
    const offset = this.#at;
    const source = this.#take(STRING)?.slice(1, -1);
    if (source === undefined) {
      if (/["']/.test(this.#query.charAt(offset))) this.#fail("expected a closing quote for this string");
      return undefined;
    }
    const flags = this.#take(/%/y) ? (this.#take(/[cl]+\b/y) ?? this.#expected("the flag c or l")) : "";
    const ignoreCase = flags.includes("c");

    let words: string[];
    if (flags.includes("l")) words = [source.replace(/\\(["'\\])/g, "$1")];
    else if (WORD_LIST.test(source)) words = source.split("|").map((word) => word.replace(/\\(.)/g, "$1"));
    else {
      const remedy = ". For plain text, put %l after the closing quote";
      const regex = this.#delegate(offset, () => compileRegex(source, { whole: true, ignoreCase }), remedy);
      return test(withView(attribute, "text"), { kind: "regex", regex, source });
    }
    return ignoreCase
      ? oneOf(withView(attribute, "folded"), words.map(foldCase))
      : oneOf(withView(attribute, "text"), words);
  }
}
