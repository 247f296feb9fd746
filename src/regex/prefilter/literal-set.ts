// A few strings, of which a piece of a match must be one.

import { foldSimple } from "../../text/case.js";

/** Rough chances that a given character is found at a given place. Only the order of the estimates matters. */
const ASCII_CHANCE = 1 / 16;
const OTHER_CHANCE = 1 / 64;
const RARE_ASCII = "#$%@^~";
/** Texts repeat their words, so characters beyond this many hardly make a literal rarer. */
const TELLING_LENGTH = 6;

/** A literal of this length is rare enough that more characters are not worth more literals. */
const AMPLE_LENGTH = 4;
const MAX_AMPLE_PRODUCT = 2;
const MAX_PRODUCT = 40;
const MAX_JOINED_LENGTH = 256;

export class LiteralSet {
  /** The set that says nothing: it holds only the empty string. */
  static readonly EMPTY = new LiteralSet([""], false);

  readonly shortest: number;
  readonly longest: number;
  #chance: number | undefined;

  /** No string holds a lone surrogate, which the keyword search could not look for. */
  constructor(
    readonly strings: readonly string[],
    readonly ignoreCase: boolean,
  ) {
    let shortest = Infinity;
    let longest = 0;
    for (let at = 0; at < strings.length; at++) {
      shortest = Math.min(shortest, strings[at].length);
      longest = Math.max(longest, strings[at].length);
    }
    this.shortest = shortest;
    this.longest = longest;
  }

  static union(sets: readonly LiteralSet[]): LiteralSet {
    const strings = new Set<string>();
    for (const set of sets) for (const string of set.strings) strings.add(string);
    const ignoreCase = sets.some((set) => set.ignoreCase);
    return new LiteralSet([...strings], ignoreCase);
  }

  /** An estimate of how many of the strings start at any one place of a text. */
  get chance(): number {
    return (this.#chance ??= this.strings.reduce((total, string) => total + chanceOf(string), 0));
  }

  /** Each of these strings followed by each of those, or undefined if that would make too many for what it gains. */
  followedBy(next: LiteralSet, allowedSize = 0): LiteralSet | undefined {
    if (this.longest === 0) return next;
    if (next.longest === 0) return this;
    if (this.strings.length * next.strings.length > Math.max(allowedSize, productLimit(this, next))) return undefined;
    if (this.longest + next.longest > MAX_JOINED_LENGTH) return undefined;
    const strings: string[] = [];
    this.strings.forEach((first) => next.strings.forEach((second) => strings.push(first + second)));
    return new LiteralSet(strings, this.ignoreCase || next.ignoreCase);
  }

  /** The fewest strings that start wherever one of these does. If case is ignored, they are folded. */
  reduced(): LiteralSet {
    if (this.strings.length === 1 && !this.ignoreCase) return this;
    const sorted = (this.ignoreCase ? this.strings.map(fold) : [...this.strings]).sort();
    const kept: string[] = [];
    for (const string of sorted) if (kept.length === 0 || !string.startsWith(kept[kept.length - 1])) kept.push(string);
    return new LiteralSet(kept, this.ignoreCase);
  }
}

/** A product may always be as large as a side that it builds on. */
function productLimit(first: LiteralSet, second: LiteralSet): number {
  const firstSize = first.shortest >= AMPLE_LENGTH ? first.strings.length : 0;
  const secondSize = second.shortest >= AMPLE_LENGTH ? second.strings.length : 0;
  if (firstSize + secondSize > 0) return Math.max(MAX_AMPLE_PRODUCT, firstSize, secondSize);
  return Math.max(MAX_PRODUCT, first.strings.length, second.strings.length);
}

export function chanceOf(literal: string): number {
  let chance = 1;
  for (let at = 0; at < Math.min(literal.length, TELLING_LENGTH); at++)
    chance *= literal.charCodeAt(at) < 0x80 && !RARE_ASCII.includes(literal[at]) ? ASCII_CHANCE : OTHER_CHANCE;
  return chance;
}

/** Folds as the keyword search does under `ignoreCase`, which equates all that any RegExp's `i` flag does. */
export function fold(text: string): string {
  return /^[\0-\x7f]*$/.test(text) ? text.toLowerCase() : Array.from(text, foldSimple).join("");
}
