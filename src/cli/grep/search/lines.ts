// Which lines match. A block of whole lines is searched in one go, and only the lines around its matches are looked at.

import { withRoom } from "../../../arrays.js";
import type { KeywordSearch } from "../../../keywords/search/keyword-search.js";
import { byteLength, codePointAt } from "../../../text/utf8.js";
import { isWordCharacter } from "./alphabet.js";
import type { Keywords } from "../args/list.js";
import type { WordQuirks } from "./quirks.js";
import type { Settings } from "../args/settings.js";

/** Pairs of start and end, in order. */
export class Spans {
  pairs: Int32Array = new Int32Array(512);
  /** The number of integers in use. */
  length = 0;

  add(start: number, end: number): void {
    if (this.length === this.pairs.length) this.pairs = withRoom(this.pairs, this.length + 2);
    this.pairs[this.length++] = start;
    this.pairs[this.length++] = end;
  }
}

export class LineMatcher {
  /** The leftmost-longest matches in the last block. */
  readonly matches = new Spans();
  /** Its matching lines, each with its line end. */
  readonly lines = new Spans();

  constructor(
    private readonly keywords: Keywords,
    private readonly settings: Settings,
  ) {}

  /** `block` ends with a line end. Without `needsStarts`, each of `lines` may start anywhere within its line. */
  search(block: Buffer, needsStarts: boolean): void {
    const { matches } = this;
    matches.length = this.lines.length = 0;
    const search = this.keywords.core.search(block);
    while (search.step()) {
      const { values: triples, length, base } = search.matches;
      for (let at = 0; at < length; at += 3) matches.add(base + triples[at + 1], base + triples[at + 2]);
    }
    if (this.settings.extent === "line") this.#keepWholeLines(block);
    if (this.keywords.hasEmpty) this.#testEachLine(block);
    else this.#widenMatches(block, needsStarts);
  }

  /** If a line is a keyword, that is its leftmost-longest match. */
  #keepWholeLines(block: Buffer): void {
    const { matches } = this;
    const { pairs, length } = matches;
    const { lineEnd } = this.settings;
    matches.length = 0;
    for (let at = 0; at < length; at += 2)
      if (block[pairs[at + 1]] === lineEnd && (pairs[at] === 0 || block[pairs[at] - 1] === lineEnd))
        matches.add(pairs[at], pairs[at + 1]);
  }

  #widenMatches(block: Buffer, needsStarts: boolean): void {
    const { pairs, length } = this.matches;
    const { lineEnd } = this.settings;
    for (let at = 0, end = 0; at < length; at += 2) {
      let start = pairs[at];
      if (start < end) continue;
      if (needsStarts && start > end) start = block.lastIndexOf(lineEnd, start - 1) + 1;
      end = 1 + (block[pairs[at + 1]] === lineEnd ? pairs[at + 1] : block.indexOf(lineEnd, pairs[at + 1]));
      this.lines.add(start, end);
    }
  }

  #testEachLine(block: Buffer): void {
    const { pairs, length } = this.matches;
    const { lineEnd, extent } = this.settings;
    const { quirks } = this.keywords;
    for (let start = 0, at = 0; start < block.length;) {
      const end = block.indexOf(lineEnd, start) + 1;
      const hasMatch = at < length && pairs[at] < end;
      while (at < length && pairs[at] < end) at += 2;
      const hasEmpty =
        extent === "word" ? new Gap(quirks).feed(block, start, end) : extent === "any" || end === start + 1;
      if (hasMatch || hasEmpty) this.lines.add(start, end);
      start = end;
    }
  }
}

/** Tells whether a line matches without holding it. The line must be longer than any keyword. */
export class LongLine {
  isMatch: boolean;
  readonly #search: KeywordSearch | undefined;
  readonly #gap: Gap | undefined;

  constructor({ core, hasEmpty, quirks }: Keywords, { extent }: Settings) {
    this.isMatch = hasEmpty && extent === "any";
    if (extent !== "line") this.#search = core.openStream();
    if (extent === "word" && hasEmpty) this.#gap = new Gap(quirks);
  }

  /** Takes whole characters. The last piece includes the line end, which settles every match. */
  feed(piece: Buffer): void {
    const search = this.#search;
    if (this.isMatch || !search) return;
    this.isMatch = this.#gap?.feed(piece, 0, piece.length) ?? false;
    search.write(piece);
    while (!this.isMatch && search.step()) this.isMatch = search.matches.length > 0;
  }
}

/** Finds the empty keyword as a whole word: a place in a line with no word character on either side. */
class Gap {
  #followsWord = false;

  constructor(private readonly quirks: WordQuirks) {}

  feed(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end;) {
      const codePoint = codePointAt(bytes, at, end);
      const isWord = isWordCharacter(codePoint);
      if (!isWord && (!this.#followsWord || (codePoint >= 0x80 && this.quirks.splitsCharacters))) return true;
      this.#followsWord = isWord;
      at += byteLength(codePoint);
    }
    return false;
  }
}
