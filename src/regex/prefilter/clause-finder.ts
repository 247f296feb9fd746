// Walks the syntax tree of a RegExp, and finds the literals that it needs.

import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import type { Regex } from "../search/regex.js";
import { NO_DISTANCE } from "./distance.js";
import { fold, LiteralSet } from "./literal-set.js";
import {
  alternation,
  type Clause,
  clausesOf,
  concatenation,
  EMPTY,
  exactly,
  lookaround,
  repetition,
  type Summary,
  unknown,
} from "./summary.js";

/** A class with more characters is not spelled out. */
const MAX_CLASS_SIZE = 10;

const ANYTHING = unknown({ min: 0, max: Infinity, crossesLine: true });
/** Printable ASCII with no operator, in which a backslash only quotes punctuation. */
const PLAIN_TEXT = /^(?:[\w !"#%&',:;<=>@`~-]|\\[ -/:-@[-`{-~])+$/;
const LONE_SURROGATE = /(\p{Surrogate})/u;
/** Under the `v` flag, these may match a string of any length. Every property of strings has "Emoji" in its name. */
const STRINGS_IN_CLASS = /\\q|Emoji/;

type CharacterChoice = AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

export class ClauseFinder {
  readonly #parser = new RegExpParser();
  /** The regexes of a list use the same few classes over and over. */
  readonly #classes = new Map<string, Summary>();

  clausesOf({ regExp: { source }, flags }: Regex): Clause[] {
    // Published lists are mostly plain text, and parsing would be most of the time that they take to build.
    if (PLAIN_TEXT.test(source))
      return [{ literals: new LiteralSet([source.replace(/\\(.)/g, "$1")], flags.includes("i")), lead: NO_DISTANCE }];

    let pattern: AST.Pattern;
    try {
      const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
      pattern = this.#parser.parsePattern(source, 0, source.length, mode);
    } catch (error) {
      // The runtime has accepted the regex, so its syntax is newer than the parser. Always running it loses nothing.
      if (error instanceof RegExpSyntaxError) return [];
      throw error;
    }
    return clausesOf(this.#alternatives(pattern, flags.replace(/[^isuv]/g, "")));
  }

  #alternatives({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): Summary {
    return alternation(alternatives.map(({ elements }) => this.#sequence(elements, flags)));
  }

  #sequence(elements: readonly AST.Element[], flags: string): Summary {
    let summary = EMPTY;
    let text = "";
    for (const element of elements) {
      if (element.type === "Character") {
        text += String.fromCodePoint(element.value);
      } else {
        summary = concatenation(concatenation(summary, literal(text, flags)), this.#element(element, flags));
        text = "";
      }
    }
    return concatenation(summary, literal(text, flags));
  }

  #element(element: AST.Element, flags: string): Summary {
    switch (element.type) {
      case "Character":
        return literal(String.fromCodePoint(element.value), flags);
      case "CapturingGroup":
        return this.#alternatives(element, flags);
      case "Group":
        return this.#alternatives(element, withModifiers(flags, element.modifiers));
      case "Quantifier":
        return repetition(this.#element(element.element, flags), element.min, element.max);
      case "Assertion":
        if ((element.kind !== "lookahead" && element.kind !== "lookbehind") || element.negate) return EMPTY;
        return lookaround(this.#alternatives(element, flags), element.kind === "lookbehind");
      case "Backreference":
        return ANYTHING;
      default: {
        const key = `${flags}/${element.raw}`;
        if (!this.#classes.has(key)) this.#classes.set(key, characterChoice(element, flags));
        return this.#classes.get(key)!;
      }
    }
  }
}

/** A flag that a group turns off is left on, which only lets more through. */
function withModifiers(flags: string, modifiers: AST.Modifiers | null): string {
  return modifiers ? [...new Set(flags + modifiers.add.raw)].join("") : flags;
}

/** Without the `u` flag, a lone surrogate matches half of a pair, so it stands for an unknown unit. */
function literal(text: string, flags: string): Summary {
  if (text === "") return EMPTY;
  if (!LONE_SURROGATE.test(text)) return exactly(new LiteralSet([text], flags.includes("i")));
  const unit = unknown({ min: 1, max: 1, crossesLine: false });
  const pieces = text.split(LONE_SURROGATE).map((piece, at) => (at % 2 === 0 ? literal(piece, flags) : unit));
  return pieces.reduce(concatenation);
}

function characterChoice(node: CharacterChoice, flags: string): Summary {
  if (flags.includes("v") && STRINGS_IN_CLASS.test(node.raw)) return ANYTHING;
  const members = membersOf(node);
  if (!members?.length || members.some((member) => LONE_SURROGATE.test(member))) {
    const crossesLine = new RegExp(node.raw, flags).test("\n");
    return unknown({ min: 1, max: /[uv]/.test(flags) ? 2 : 1, crossesLine });
  }
  // `[Bb]ot` needs one literal if case is ignored, and two otherwise.
  const folded = [...new Set(members.map(fold))];
  const ignoreCase = flags.includes("i") || 2 * folded.length <= new Set(members).size;
  return exactly(new LiteralSet(ignoreCase ? folded : [...new Set(members)], ignoreCase));
}

/** The characters of a small class, or undefined for any other. */
function membersOf(node: CharacterChoice | AST.CharacterClassElement): string[] | undefined {
  if (node.type === "Character") return [String.fromCodePoint(node.value)];
  if (node.type === "CharacterSet") return node.kind === "digit" && !node.negate ? [..."0123456789"] : undefined;
  if (node.type === "CharacterClassRange") {
    const length = node.max.value - node.min.value + 1;
    if (length > MAX_CLASS_SIZE) return undefined;
    return Array.from({ length }, (_, offset) => String.fromCodePoint(node.min.value + offset));
  }
  if (node.type !== "CharacterClass" || node.negate) return undefined;
  const members: string[] = [];
  for (const element of node.elements) {
    const more = membersOf(element);
    if (!more || members.push(...more) > MAX_CLASS_SIZE) return undefined;
  }
  return members;
}
