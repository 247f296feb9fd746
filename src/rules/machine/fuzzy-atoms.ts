// The FUZZY tests of one attribute. Their values go into the index that `FuzzyMatcher` uses, so a token is compared with
// the few that may be near it. As in spaCy, a swap costs two edits.

import { NearWords } from "../../fuzzy/near/near-words.js";
import { Vocabulary } from "../../fuzzy/near/vocabulary.js";
import { IntList } from "../../stream/int-list.js";

const characters = /* @__PURE__ */ new IntList();
const found = /* @__PURE__ */ new IntList();

export class FuzzyAtoms {
  readonly #values = new Vocabulary();
  /** For each value, the tests that have it. */
  readonly #tests: { distance: number; atom: number }[][] = [];
  /** Built at the first look-up. */
  #index: NearWords | undefined;

  add({ value, distance }: { value: string; distance: number }, atom: number): void {
    spell(value);
    (this.#tests[this.#values.intern(characters.values, characters.length)] ??= []).push({ distance, atom });
    this.#index = undefined;
  }

  /** Appends the atoms that hold for `text`. */
  collect(text: string, atoms: number[]): void {
    const index = (this.#index ??= this.#buildIndex());
    spell(text);
    found.length = 0;
    index.collect(characters.values, characters.length, found);
    for (let at = 0; at < found.length; at += 2)
      for (const { distance, atom } of this.#tests[found.values[at]])
        if (found.values[at + 1] <= distance) atoms.push(atom);
  }

  #buildIndex(): NearWords {
    const allowances = Uint8Array.from(this.#tests, (tests) => Math.max(...tests.map(({ distance }) => distance)));
    return new NearWords(this.#values, allowances, false);
  }
}

function spell(text: string): void {
  characters.length = 0;
  const values = characters.reserve(text.length);
  for (const character of text) values[characters.length++] = character.codePointAt(0)!;
}
