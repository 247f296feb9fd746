// Finds the literals of all the conditions in one keyword pass.
//
// If any literal ignores case, the whole pass does, since a second pass would cost more than the false hits. A hit of a
// literal that does not ignore case is then compared with the input, if that is ASCII. A false hit only costs time.

import { NO_KEY } from "../../engines/keys.js";
import type { LiteralGroup } from "../../keywords/build/pattern-group.js";
import { readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { resolveOptions } from "../../keywords/options.js";
import { sharedWorkspace } from "../../keywords/search/workspace.js";
import { IntList } from "../../stream/int-list.js";
import { fold } from "./literal-set.js";

export interface Literal {
  readonly text: string;
  readonly ignoreCase: boolean;
}

/** A literal is known by its index. The results of a scan are valid until the next one. */
export class LiteralSearch {
  /** The literals that occur. */
  readonly present = new IntList();
  readonly keywords: KeywordCore;

  readonly #isPresent: Uint8Array;
  /** The first literal of each keyword, and the next of each literal, as linked lists that end in -1. */
  readonly #firstLiteral: Int32Array;
  readonly #nextLiteral: Int32Array;
  /** The text that a hit must equal, where the keyword pass has not made sure of that. */
  readonly #spellings: readonly (string | undefined)[];

  constructor(literals: readonly Literal[]) {
    const ignoreCase = literals.some((literal) => literal.ignoreCase);
    const firstLiteralOf = new Map<string, number>();
    this.#nextLiteral = new Int32Array(literals.length).map((_, literal) => {
      const { text } = literals[literal];
      const keyword = ignoreCase ? fold(text) : text;
      const next = firstLiteralOf.get(keyword) ?? -1;
      firstLiteralOf.set(keyword, literal);
      return next;
    });
    this.#firstLiteral = new Int32Array([...firstLiteralOf.values()]);
    this.#spellings = literals.map((literal) => (ignoreCase && !literal.ignoreCase ? literal.text : undefined));
    this.keywords = KeywordCore.build(readPatterns([...firstLiteralOf.keys()]), resolveOptions({ ignoreCase }));
    this.#isPresent = new Uint8Array(literals.length);
  }

  scan(input: string): void {
    const { present } = this;
    for (let at = 0; at < present.length; at++) this.#isPresent[present.values[at]] = 0;
    present.length = 0;
    // It only matters which keywords occur, so the engine's hits are read as they are, and never listed as matches.
    const { finder, folder, keys } = this.keywords.dictionary.groups[0] as LiteralGroup;
    const { source, hits } = sharedWorkspace;
    sharedWorkspace.loadWhole(input, folder);
    const view = sharedWorkspace.viewOf(folder);
    finder.scan(view.bytes, 0, view.length, view.length, hits);
    const ascii = source.isDirect ? input : undefined;
    for (let at = 0; at < hits.length; at += 2)
      for (let key = hits.values[at + 1]; key !== NO_KEY; key = keys.longestPrefix[key])
        for (let same = key; same !== NO_KEY; same = keys.nextDuplicateOf(same))
          this.#addHit(ascii, same, hits.values[at]);
  }

  hasAny(literals: Int32Array, from: number, to: number): boolean {
    for (let at = from; at < to; at++) if (this.#isPresent[literals[at]] === 1) return true;
    return false;
  }

  #addHit(ascii: string | undefined, keyword: number, start: number): void {
    for (let literal = this.#firstLiteral[keyword]; literal >= 0; literal = this.#nextLiteral[literal]) {
      const spelling = this.#spellings[literal];
      if (this.#isPresent[literal] === 1 || (ascii && spelling !== undefined && !isAt(ascii, start, spelling)))
        continue;
      this.#isPresent[literal] = 1;
      this.present.reserve(1)[this.present.length++] = literal;
    }
  }
}

function isAt(input: string, start: number, text: string): boolean {
  for (let at = 0; at < text.length; at++) if (input.charCodeAt(start + at) !== text.charCodeAt(at)) return false;
  return true;
}
