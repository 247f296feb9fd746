// From the source of a RegExp to its tree, by way of regexpp's.

import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { isSurrogate } from "../../text/utf8.js";
import { CharSet } from "./char-set.js";
import { chars, choice, consumedSets, maxWidth, type Node, repeat, sequence } from "./syntax.js";

/** A class with more characters is not spelled out. */
const MAX_CLASS_SIZE = 10;

/** Printable ASCII with no operator, in which a backslash only quotes punctuation. */
const PLAIN_TEXT = /^(?:[\w !"#%&',:;<=>@`~-]|\\[ -/:-@[-`{-~])+$/;
/** Under the `v` flag, these may match a string of any length. Every property of strings has "Emoji" in its name. */
const STRINGS_IN_CLASS = /\\q|Emoji/;
const LINE_TERMINATORS = "[\\n\\r\\u2028\\u2029]";

type CharacterChoice = AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

export interface Syntax {
  readonly root: Node;
  /** The name of each group from 1 on, or null. */
  readonly groupNames: readonly (string | null)[];
}

let parser: RegExpParser | undefined;

export function parse(source: string, regExpFlags: string): Syntax {
  const flags = regExpFlags.replace(/[^imsuv]/g, "");
  // Published lists are mostly plain text, and parsing would be most of the time that they take to build.
  if (PLAIN_TEXT.test(source))
    return { root: { kind: "text", text: source.replace(/\\(.)/g, "$1"), flags: setFlagsOf(flags) }, groupNames: [] };

  let pattern: AST.Pattern;
  try {
    const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
    pattern = (parser ??= new RegExpParser()).parsePattern(source, 0, source.length, mode);
  } catch (error) {
    // The runtime has accepted the regex, so its syntax is newer than the parser. Always running it loses nothing.
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const behind: Node = { kind: "look", body: anything(flags), isBehind: true, isNegated: false };
    return { root: sequence([behind, anything(flags)]), groupNames: guessGroupNames(source) };
  }
  const converter = new Converter();
  return { root: converter.alternatives(pattern, flags), groupNames: converter.groupNames };
}

class Converter {
  readonly groupNames: (string | null)[] = [];
  /** The bodies of the groups that have been closed. */
  readonly #groups = new Map<AST.CapturingGroup, Node>();
  #hasModifiers = false;

  alternatives({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): Node {
    return choice(alternatives.map(({ elements }) => this.#sequence(elements, flags)));
  }

  #sequence(elements: readonly AST.Element[], flags: string): Node {
    const items: Node[] = [];
    for (let at = 0; at < elements.length;) {
      let text = "";
      // Side by side, two lone surrogates would pass for one character.
      for (let next; (next = elements[at])?.type === "Character" && !isSurrogate(next.value); at++)
        text += String.fromCodePoint(next.value);
      items.push(text ? { kind: "text", text, flags: setFlagsOf(flags) } : this.#element(elements[at++], flags));
    }
    return sequence(items);
  }

  #element(element: AST.Element, flags: string): Node {
    switch (element.type) {
      case "Character":
        return isSurrogate(element.value)
          ? chars(CharSet.ofCharacter(element.value, setFlagsOf(flags)))
          : { kind: "text", text: String.fromCodePoint(element.value), flags: setFlagsOf(flags) };
      case "CapturingGroup": {
        const number = this.groupNames.push(element.name);
        const body = this.alternatives(element, flags);
        this.#groups.set(element, body);
        return { kind: "group", body, number };
      }
      case "Group":
        this.#hasModifiers ||= Boolean(element.modifiers);
        return this.alternatives(element, withModifiers(flags, element.modifiers));
      case "Quantifier": {
        const { min, max, greedy } = element;
        return { kind: "repeat", body: this.#element(element.element, flags), min, max, isGreedy: greedy };
      }
      case "Assertion":
        return this.#assertion(element, flags);
      case "Backreference":
        return this.#backreference(element, flags);
      default:
        if (flags.includes("v") && STRINGS_IN_CLASS.test(element.raw)) return anything(flags);
        return { kind: "chars", set: CharSet.of(element.raw, setFlagsOf(flags)), members: membersOf(element) };
    }
  }

  #assertion(element: AST.Assertion, flags: string): Node {
    if (element.kind === "word") {
      const sets = [CharSet.of("\\w", setFlagsOf(flags))];
      return { kind: "assertion", side: "boundary", sets, allowsEdge: false, isNegated: element.negate };
    }
    if (element.kind === "start" || element.kind === "end") {
      const side = element.kind === "start" ? "behind" : "ahead";
      const sets = flags.includes("m") ? [CharSet.of(LINE_TERMINATORS, "")] : [];
      return { kind: "assertion", side, sets, allowsEdge: true, isNegated: false };
    }
    const { kind, negate: isNegated } = element as AST.LookaroundAssertion;
    const side = kind === "lookbehind" ? "behind" : "ahead";
    const body = this.alternatives(element as AST.LookaroundAssertion, flags);
    const branches = body.kind === "choice" ? body.items : [body];
    const sets: CharSet[] = [];
    let allowsEdge = false;
    for (const branch of branches) {
      if (branch.kind === "chars" || (branch.kind === "text" && branch.text.length === 1)) {
        sets.push(...consumedSets(branch));
      } else if (branch.kind === "assertion" && branch.side === side && !branch.isNegated) {
        sets.push(...branch.sets);
        allowsEdge ||= branch.allowsEdge;
      } else {
        return { kind: "look", body, isBehind: side === "behind", isNegated };
      }
    }
    return { kind: "assertion", side, sets, allowsEdge, isNegated };
  }

  /** It matches no more characters than its group does, and no others. */
  #backreference({ resolved }: AST.Backreference, flags: string): Node {
    const body = Array.isArray(resolved) ? undefined : this.#groups.get(resolved);
    if (!body || this.#hasModifiers) return anything(flags);
    const characters = [...consumedSets(body)].map(chars);
    return { kind: "opaque", bound: repeat(choice(characters), 0, maxWidth(body)) };
  }
}

/** For a regex that cannot be parsed. It passes over escapes and classes. */
function guessGroupNames(source: string): (string | null)[] {
  const tokens = source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|(\((?!\?)|\(\?<([^=!>]+)>)/gs);
  return [...tokens].filter(([, opening]) => opening).map(([, , name]) => name ?? null);
}

function anything(flags: string): Node {
  return { kind: "opaque", bound: repeat(chars(CharSet.of("[\\s\\S]", setFlagsOf(flags))), 0, Infinity) };
}

/** The flags that change which characters an element matches. */
function setFlagsOf(flags: string): string {
  return flags.replace("m", "");
}

function withModifiers(flags: string, modifiers: AST.Modifiers | null): string {
  if (!modifiers) return flags;
  return [...new Set(flags + modifiers.add.raw)].filter((flag) => !modifiers.remove?.raw.includes(flag)).join("");
}

/** The characters of a small class, or undefined for any other. */
function membersOf(node: CharacterChoice | AST.CharacterClassElement): string[] | undefined {
  if (node.type === "Character") return isSurrogate(node.value) ? undefined : [String.fromCodePoint(node.value)];
  if (node.type === "CharacterSet") return node.kind === "digit" && !node.negate ? [..."0123456789"] : undefined;
  if (node.type === "CharacterClassRange") {
    const length = node.max.value - node.min.value + 1;
    if (length > MAX_CLASS_SIZE || isSurrogate(node.min.value) || isSurrogate(node.max.value)) return undefined;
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
