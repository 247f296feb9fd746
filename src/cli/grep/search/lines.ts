// Which lines match. A block of whole lines is searched in one go, and only the lines around its matches are looked at.

import { IntList } from "../../../stream/int-list.js";
import type { StreamSearch } from "../../../stream/search.js";
import { byteLength, codePointAt } from "../../../text/utf8.js";
import type { GrepKeywords } from "../args/list.js";
import type { GrepOptions } from "../args/options.js";
import { isWordCharacter } from "./alphabet.js";
import type { WordQuirks } from "./quirks.js";

export class LineMatcher {
  /** The leftmost-longest matches in the last block, as pairs of start and end. */
  readonly matches = new IntList();
  /** The matching lines of that block, as such pairs. Each includes its line end. */
  readonly lines = new IntList();
  readonly #keywords: GrepKeywords;
  readonly #options: GrepOptions;

  constructor(keywords: GrepKeywords, options: GrepOptions) {
    this.#keywords = keywords;
    this.#options = options;
  }

  /** `block` ends with a line end. Without `needsStarts`, each of `lines` may start anywhere within its line. */
  search(block: Buffer, needsStarts: boolean): void {
    const { matches } = this;
    matches.length = this.lines.length = 0;
    const { core } = this.#keywords;
    const search = core.search(block, core.goal);
    while (search.step()) {
      const { values: triples, length, base } = search.matches;
      for (let at = 0; at < length; at += 3) matches.addPair(base + triples[at + 1], base + triples[at + 2]);
    }
    if (this.#options.extent === "line") this.#keepWholeLines(block);
    if (this.#keywords.hasEmpty) this.#testEachLine(block);
    else this.#findLinesOfMatches(block, needsStarts);
  }

  /** For -x. If a whole line is a keyword, that keyword is its leftmost-longest match, so none is missed. */
  #keepWholeLines(block: Buffer): void {
    const { matches } = this;
    const { values: pairs, length } = matches;
    const { lineEnd } = this.#options;
    matches.length = 0;
    for (let at = 0; at < length; at += 2)
      if (block[pairs[at + 1]] === lineEnd && (pairs[at] === 0 || block[pairs[at] - 1] === lineEnd))
        matches.addPair(pairs[at], pairs[at + 1]);
  }

  #findLinesOfMatches(block: Buffer, needsStarts: boolean): void {
    const { values: pairs, length } = this.matches;
    const { lineEnd } = this.#options;
    for (let at = 0, end = 0; at < length; at += 2) {
      let start = pairs[at];
      if (start < end) continue;
      if (needsStarts && start > end) start = block.lastIndexOf(lineEnd, start - 1) + 1;
      end = 1 + (block[pairs[at + 1]] === lineEnd ? pairs[at + 1] : block.indexOf(lineEnd, pairs[at + 1]));
      this.lines.addPair(start, end);
    }
  }

  /** The empty keyword is never among the matches, so a list that has it needs every line looked at. */
  #testEachLine(block: Buffer): void {
    const { values: pairs, length } = this.matches;
    const { lineEnd, extent } = this.#options;
    const { quirks } = this.#keywords;
    for (let start = 0, at = 0; start < block.length;) {
      const end = block.indexOf(lineEnd, start) + 1;
      const hasMatch = at < length && pairs[at] < end;
      while (at < length && pairs[at] < end) at += 2;
      const hasEmpty =
        extent === "word" ? new EmptyWordFinder(quirks).feed(block, start, end) : extent === "any" || end === start + 1;
      if (hasMatch || hasEmpty) this.lines.addPair(start, end);
      start = end;
    }
  }
}

/** Searches a line piece by piece, to tell whether it matches. The line must be longer than any keyword. */
export class LongLine {
  isMatch: boolean;
  readonly #search: StreamSearch | undefined;
  readonly #emptyWord: EmptyWordFinder | undefined;

  constructor({ core, hasEmpty, quirks }: GrepKeywords, { extent }: GrepOptions) {
    this.isMatch = hasEmpty && extent === "any";
    if (extent !== "line") this.#search = core.openStream(core.goal);
    if (extent === "word" && hasEmpty) this.#emptyWord = new EmptyWordFinder(quirks);
  }

  /** Takes whole characters. The last piece includes the line end, so no match is left undecided. */
  feed(piece: Buffer): void {
    const search = this.#search;
    if (this.isMatch || !search) return;
    this.isMatch = this.#emptyWord?.feed(piece, 0, piece.length) ?? false;
    search.write(piece);
    while (!this.isMatch && search.step()) this.isMatch = search.matches.length > 0;
  }
}

/** Finds the empty keyword as a whole word: a place in a line with no word character on either side. */
class EmptyWordFinder {
  #followsWord = false;
  readonly #quirks: WordQuirks;

  constructor(quirks: WordQuirks) {
    this.#quirks = quirks;
  }

  feed(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end;) {
      const codePoint = codePointAt(bytes, at, end);
      const isWord = isWordCharacter(codePoint);
      if (!isWord && (!this.#followsWord || (codePoint >= 0x80 && this.#quirks.splitsCharacters))) return true;
      this.#followsWord = isWord;
      at += byteLength(codePoint);
    }
    return false;
  }
}
