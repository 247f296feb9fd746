// A lexicon gives words attributes, such as the semantic classes that no tagger supplies.

import { checkKeys, checkList, describe, isRecord } from "../../validate.js";
import type { Token, Tokenizer } from "../types.js";
import { checkToken } from "../window.js";
import { elementsOf, readField } from "./attributes.js";
import { splitInAnyCase } from "./phrases.js";
import { tokenize } from "./tokenize.js";
import { asField, unite, type ValueList } from "./value-lists.js";

export interface LexiconEntry {
  /** A word or a phrase. In lower case it fits any case; with capitals, only as written. */
  word: string;
  /** A value or a list of values. Empty ones are left out. */
  [attribute: string]: unknown;
}

/** A trie of words. */
interface TrieNode {
  /** The values of each attribute. Once the lexicon is built, each list is frozen and has no repeats. */
  attributes?: Map<string, unknown[]>;
  children?: Map<string, TrieNode>;
}

/** Each abbreviation doubles the ways to split a phrase. */
const MAX_SPLITS = 64;

export const RESERVED_FIELDS = ["text", "start", "end", "__proto__"];

/**
 * Adds attributes to the tokens that a list of words and phrases names.
 *
 * @example
 * ```js
 * const lexicon = new Lexicon([{ word: "aspirin", sem: "drug" }]);
 * lexicon.annotate(tokenize("Take Aspirin"))[1].sem; // "drug"
 * ```
 */
export class Lexicon {
  /** @internal A sealed object and no `#` member, so that a lexicon works behind the proxies of Vue and its like. */
  readonly root: TrieNode = Object.seal({ attributes: undefined, children: new Map() });

  /** A word may have several entries, one for each sense. `tokenizer` splits phrases. */
  constructor(entries: Iterable<LexiconEntry>, options?: { tokenizer?: Tokenizer }) {
    checkList("entries", entries);
    const { tokenizer = tokenize } = checkKeys("options", options, ["tokenizer"]) as { tokenizer?: Tokenizer };
    if (typeof tokenizer !== "function")
      throw new TypeError(`options.tokenizer must be a function, not ${describe(tokenizer)}.`);
    let index = 0;
    for (const entry of entries) {
      const name = `entries[${index++}]`;
      if (!isRecord(entry) || typeof entry.word !== "string")
        throw new TypeError(`${name} must be an object with a string "word", not ${describe(entry)}.`);
      const { word, ...fields } = entry;
      const reserved = RESERVED_FIELDS.find((field) => Object.hasOwn(fields, field));
      if (reserved) throw new RangeError(`${name} would overwrite the token's "${reserved}". Rename that attribute.`);
      const attributes = Object.entries(fields).filter(([, value]) => value != null && value !== "");

      const words = tokenizer(word).map((token) => (typeof token === "string" ? token : (token.text ?? "")));
      add(this.root, words, attributes);
      // Tokens from elsewhere may keep whole what this tokenizer splits.
      if (words.length > 1) add(this.root, [word], attributes);
      if (word === word.toLowerCase())
        for (const split of otherSplits(word, tokenizer)) add(this.root, split, attributes);
    }
    freeze(this.root);
  }

  /** Copies of the tokens whose text or lemma is listed, with the attributes added. Several values make a list. */
  annotate<T extends object>(tokens: Iterable<T>): (T & Token)[] {
    checkList("tokens", tokens);
    const annotated = [...tokens] as (T & Token)[];
    annotated.forEach((token, position) => checkToken(token, position));
    const found = new Map<number, Map<string, ValueList>>();
    for (let start = 0; start < annotated.length; start++) {
      let nodes = [this.root];
      for (let end = start; end < annotated.length && nodes.length > 0; end++) {
        const spellings = spellingsOf(annotated[end]);
        nodes = nodes.flatMap(({ children }) => spellings.flatMap((spelling) => children?.get(spelling) ?? []));
        for (const { attributes } of nodes) {
          if (!attributes) continue;
          for (let position = start; position <= end; position++) {
            if (!found.has(position)) found.set(position, new Map());
            const lists = found.get(position)!;
            for (const [name, values] of attributes)
              lists.set(name, lists.has(name) ? unite(lists.get(name)!, values) : values);
          }
        }
      }
    }
    for (const [position, lists] of found) annotated[position] = extend(annotated[position], lists);
    return annotated;
  }
}

/** How the tokenizer splits a phrase in lower case where the text has capitals, as for "acme inc." in "Acme Inc.". */
function otherSplits(phrase: string, tokenizer: Tokenizer): string[][] {
  const parts = splitInAnyCase(phrase, tokenizer);
  if (!parts) return [];
  let phrases: string[][] = [[]];
  for (const splits of parts) {
    const endings = splits.map((words) => words.map(({ text }) => text.toLowerCase()));
    phrases = endings.flatMap((ending) => phrases.map((start) => [...start, ...ending])).slice(0, MAX_SPLITS);
  }
  return phrases;
}

function add(root: TrieNode, words: readonly string[], attributes: [string, unknown][]): void {
  let node = root;
  for (const word of words.map(keyOf)) {
    node.children ??= new Map();
    if (!node.children.has(word)) node.children.set(word, {});
    node = node.children.get(word)!;
  }
  for (const [name, value] of attributes) {
    node.attributes ??= new Map();
    if (!node.attributes.has(name)) node.attributes.set(name, []);
    for (const element of elementsOf(value)) node.attributes.get(name)!.push(element);
  }
}

function freeze(root: TrieNode): void {
  const nodes = [root];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    node.attributes?.forEach((values, name, lists) =>
      lists.set(name, Object.freeze([...new Set(values)]) as unknown[]),
    );
    node.children?.forEach((child) => nodes.push(child));
  }
}

/** Accents may be composed or not, and apostrophes curly or straight. */
function keyOf(word: string): string {
  return word.normalize().replaceAll("’", "'");
}

function spellingsOf({ text, lemma }: Token): string[] {
  const written = [text, ...elementsOf(lemma)].filter((word) => typeof word === "string");
  return [...new Set(written.map(keyOf).flatMap((word) => [word, word.toLowerCase()]))];
}

/** A copy of the token, whose own values come before the added ones. */
function extend<T extends Token>(token: T, lists: ReadonlyMap<string, ValueList>): T {
  const copy: Token = { ...token };
  for (const [name, values] of lists) {
    const own = readField(token, name);
    copy[name] = asField(own === undefined ? values : unite(elementsOf(own), values));
  }
  return copy as T;
}
