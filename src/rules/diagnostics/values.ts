// Finds values that some token could have, but that the tokens in use will not: a word that the tokenizer splits, and
// a tag in the wrong case. Other tokens may have them, so these are warnings, and a token at hand can disprove them.

import { type AttributeTest, partsOf, type RulePattern, testsOf } from "../syntax.js";
import { elementsOf, readField, SPACY_KEYS, type TokenAttribute } from "../tokens/attributes.js";
import { capitalize, splitPhrase } from "../tokens/phrases.js";
import type { Token, Tokenizer } from "../types.js";
import { keyOf } from "./contradictions.js";
import { printValue } from "./print.js";

export interface ValueFault {
  kind: "split" | "tag-case";
  message: string;
}

const UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SPACE SYM VERB X";
const PENN_TAGS =
  "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNP NNPS NNS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH " +
  "VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB";
/** The fields that hold tags, each with its usual tags if it has any. */
export const TAGS_BY_FIELD = new Map([
  ["pos", UNIVERSAL_TAGS.split(" ")],
  ["tag", PENN_TAGS.split(" ")],
  ["dep", []],
  ["entType", []],
]);

const WORD_KEYS = new Set(["TEXT", "ORTH", "LOWER", "NORM", "LEMMA"]);
/** Some tokens exist only beside another, as `'s` and `l'` do. These are the texts before and after a value. */
const NEIGHBOURS = [["", ""], ...["it", "I", "we", "do", "auf"].map((before) => [before, ""]), ["", "homme"]];

export class ValueChecker {
  readonly #tokenizer: Tokenizer;
  readonly #tokens: readonly Token[];
  readonly #valuesByField = new Map<string, Set<string>>();
  readonly #lowerCaseByField = new Map<string, Map<string, string>>();
  readonly #splitByValue = new Map<string, string[] | undefined>();

  constructor(tokenizer: Tokenizer, tokens: readonly Token[]) {
    this.#tokenizer = tokenizer;
    this.#tokens = tokens;
  }

  /** The first fault of each kind. */
  check(pattern: RulePattern): ValueFault[] {
    const faults = new Map<ValueFault["kind"], ValueFault>();
    for (const test of partsOf(pattern).flatMap((part) => (part.kind === "token" ? testsOf(part.condition) : [])))
      for (const value of stringsOf(test)) {
        const fault = this.#checkWord(test.attribute, value) ?? this.#checkTag(test.attribute, value);
        if (fault && !faults.has(fault.kind)) faults.set(fault.kind, fault);
      }
    return [...faults.values()];
  }

  #checkWord(attribute: TokenAttribute, value: string): ValueFault | undefined {
    const key = keyOf(attribute);
    // A value with a space in it has a finding of its own. A plain lemma need not be a form that occurs in any text.
    if (!WORD_KEYS.has(key) || /\s/.test(value) || (key === "LEMMA" && !/\p{P}/u.test(value))) return undefined;
    const ignoresCase = (key !== "TEXT" && key !== "ORTH") || attribute.view === "folded";
    const parts = this.#partsOf(value, ignoresCase);
    if (!parts) return undefined;
    const field = key === "LEMMA" ? "lemma" : "text";
    if (ignoresCase ? this.#byLowerCase(field).has(value.toLowerCase()) : this.#valuesOf(field).has(value))
      return undefined;
    const message =
      `the tokenizer splits the ${attribute.name} value ${printValue(value)} into ${printValue(parts)}; ` +
      "write one token for each part, or a phrase";
    return { kind: "split", message };
  }

  /** The parts of `value`, or undefined if some spelling of it can be one token. */
  #partsOf(value: string, ignoresCase: boolean): string[] | undefined {
    const key = `${ignoresCase} ${value}`;
    if (!this.#splitByValue.has(key)) {
      const parts = this.#split(value);
      const spellings = ignoresCase ? usualSpellings(value) : [value];
      const isToken = (spelling: string): boolean =>
        NEIGHBOURS.some(([before, after]) => this.#split(before + spelling + after).includes(spelling));
      this.#splitByValue.set(key, parts.length < 2 || spellings.some(isToken) ? undefined : parts);
    }
    return this.#splitByValue.get(key);
  }

  #split(text: string): string[] {
    return splitPhrase(text, this.#tokenizer).map((token) => token.text);
  }

  #checkTag(attribute: TokenAttribute, value: string): ValueFault | undefined {
    const field = SPACY_KEYS.get(keyOf(attribute))?.attribute.field ?? "";
    const usualTags = TAGS_BY_FIELD.get(field);
    if (!usualTags || attribute.view === "folded" || this.#valuesOf(field).has(value)) return undefined;
    let wanted = this.#byLowerCase(field).get(value.toLowerCase());
    // The usual tags say nothing about tokens that have a tag set of their own in lower case.
    if (wanted === undefined && usualTags.includes(value.toUpperCase()) && !this.#hasLowerCase(field))
      wanted = value.toUpperCase();
    if (wanted === undefined || wanted === value) return undefined;
    const message = `the ${attribute.name} value ${printValue(value)} is in the wrong case; write ${printValue(wanted)}`;
    return { kind: "tag-case", message };
  }

  #hasLowerCase(field: string): boolean {
    return [...this.#valuesOf(field)].some((tag) => /\p{Ll}/u.test(tag));
  }

  /** The strings that the tokens at hand have in `field`. */
  #valuesOf(field: string): Set<string> {
    if (!this.#valuesByField.has(field)) {
      const values = this.#tokens.flatMap((token) => elementsOf(readField(token, field)));
      this.#valuesByField.set(field, new Set(values.filter((value) => typeof value === "string")));
    }
    return this.#valuesByField.get(field)!;
  }

  #byLowerCase(field: string): Map<string, string> {
    if (!this.#lowerCaseByField.has(field))
      this.#lowerCaseByField.set(field, new Map(Array.from(this.#valuesOf(field), (one) => [one.toLowerCase(), one])));
    return this.#lowerCaseByField.get(field)!;
  }
}

/**
 * "Mr." and "AT&T" are tokens only with their capitals. But that spaCy keeps "DON'T" and "500MG" whole is of no help
 * to a rule for "don't" or "500mg", so all capitals count only for a value with a mark other than an apostrophe.
 */
function usualSpellings(value: string): string[] {
  const capitalized = capitalize(value);
  return /[^\p{L}\p{N}'’]/u.test(value) ? [value, capitalized, value.toUpperCase()] : [value, capitalized];
}

function stringsOf({ predicate }: AttributeTest): string[] {
  return "values" in predicate ? predicate.values.filter((value) => typeof value === "string") : [];
}
