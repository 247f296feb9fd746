// CoNLL-U, the format of the Universal Dependencies treebanks: a word a line in ten columns, and a blank line after
// each sentence. The tokens are its syntactic words. A multiword range such as "1-2 don't" only tells where the
// spaces are, and an empty node such as "8.1" stands for no word of the text.

import type { Token } from "../rules/types.js";
import { describe } from "../validate.js";
import { FormatError, splitLines } from "./lines.js";

const COLUMN_COUNT = 10;

interface MultiwordRange {
  first: number;
  last: number;
  form: string;
  spaceAfter: boolean;
}

/**
 * Reads a CoNLL-U treebank as the words of all its sentences, with `isSentStart` on the first word of each.
 *
 * @example
 * const tokens = readConllu(readFileSync("en_ewt-ud-dev.conllu", "utf8"));
 * new RuleMatcher([{ query: '[pos="ADJ"] [pos="NOUN"]' }]).findAll(tokens);
 */
export function readConllu(text: string): Token[] {
  const reader = new ConlluReader();
  return [...splitLines(text), ""].flatMap((line, index) => reader.read(line, index + 1));
}

export class ConlluReader {
  #words: Token[] = [];
  #ranges: MultiwordRange[] = [];
  #sentenceId: string | undefined;

  /** Takes one line, and returns the sentence that it completes, if any. */
  read(line: string, lineNumber: number): Token[] {
    if (line.trim() === "") return this.#finishSentence();
    if (line.startsWith("#")) {
      const finished = /^#\s*sent_id\b/.test(line) ? this.#finishSentence() : [];
      this.#sentenceId = /^#\s*sent_id\s*=\s*(.*\S)/.exec(line)?.[1] ?? this.#sentenceId;
      return finished;
    }
    const columns = line.trim().split("\t");
    if (columns.length !== COLUMN_COUNT)
      throw new FormatError(
        `CoNLL-U has ${COLUMN_COUNT} columns between tabs, and this has ${columns.length}.`,
        lineNumber,
      );
    const [id, form, lemma, pos, tag, morph, head, dep, , notes] = columns;
    const { SpaceAfter, ...misc } = parseNotes(notes);
    const spaceAfter = SpaceAfter !== "No";

    const range = /^(\d+)-(\d+)$/.exec(id);
    if (!range && !/^\d+(\.\d+)?$/.test(id))
      throw new FormatError(`The first column must be an ID such as 1, 1-2 or 1.1, not ${describe(id)}.`, lineNumber);
    // The numbering starts again even where an editor has removed the blank line.
    const finished = /^1(-|$)/.test(id) && this.#words.length > 0 ? this.#finishSentence() : [];
    if (range) this.#ranges.push({ first: Number(range[1]), last: Number(range[2]), form, spaceAfter });
    if (range || id.includes(".")) return finished;

    const word: Token = { text: form, spaceAfter, isSentStart: this.#words.length === 0, id: Number(id) };
    if (lemma !== "_" || form === "_") word.lemma = lemma;
    if (pos !== "_") word.pos = pos;
    if (tag !== "_") word.tag = tag;
    // A tagged word with no features is known to have none.
    if (morph !== "_" || pos !== "_") word.morph = morph === "_" ? "" : morph;
    if (head !== "_") word.head = Number(head);
    if (dep !== "_") word.dep = dep;
    if (this.#sentenceId !== undefined) word.sentenceId = this.#sentenceId;
    if (Object.keys(misc).length > 0) word.misc = misc;
    this.#words.push(word);
    return finished;
  }

  #finishSentence(): Token[] {
    const words = this.#words;
    const ranges = this.#ranges;
    if (words.length === 0) return [];
    for (const { first, last, form, spaceAfter } of ranges) {
      const parts = words.slice(first - 1, last);
      // "do" and "n't" spell "don't", so no space parts them. "zu" and "dem" do not spell "zum", so one does.
      const isJoined = parts.map((part) => part.text).join("") === form;
      for (const part of parts) part.spaceAfter = part === parts.at(-1) ? spaceAfter : !isJoined;
    }
    this.#words = [];
    this.#ranges = [];
    this.#sentenceId = undefined;
    return words;
  }
}

function parseNotes(notes: string): Record<string, string> {
  if (notes === "_") return {};
  return Object.fromEntries(
    notes.split("|").map((note) => {
      const [name, ...value] = note.split("=");
      return [name, value.join("=")];
    }),
  );
}
