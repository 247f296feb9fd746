// The meaning of a keyword match, written as plainly as it can be, for the tests to compare the product with.
// It shares no code with the product: it folds the whole input, then looks for one pattern at a time.

import { isUtf8 } from "node:buffer";

export type Text = string | Uint8Array;
export type Span = [patternIndex: number, start: number, end: number];
export type WholeWords = boolean | "start" | "end" | "address";
export type Entry = { pattern: Text; data?: unknown; ignoreCase?: boolean | "full"; wholeWords?: WholeWords };
export type Pattern = Text | Entry;
export type Table = Readonly<Record<string, string | readonly string[]>>;

export interface Options {
  match?: "all" | "longest" | "first";
  ignoreCase?: boolean | "full";
  wholeWords?: WholeWords;
  wordCharacters?: { add?: string; remove?: string };
  normalize?: "NFC" | "NFKC";
  ignoreAccents?: boolean;
  ignoreInvisible?: boolean;
  ignoreAnsi?: boolean;
  collapseSpaces?: boolean;
  language?: "tr" | "ar";
  substitutes?: Table | Table[];
  ignoreRepeats?: boolean | 2;
  spelledOut?: boolean;
  blanks?: string;
  suffixes?: string[];
  except?: string[];
}

export interface ListEdit {
  add?: Pattern[];
  remove?: (Text | number)[];
  except?: string[];
}

/** A stretch of the input, with its offsets there. */
interface Piece {
  text: string;
  start: number;
  end: number;
}

/** What folding treats as one. Its `text` is as written, less what is skipped. */
interface Character extends Piece {
  folded: string;
}

/** A way to read some characters of the text, up to the index `end`, as a piece of a keyword. */
interface Reading {
  end: number;
  piece: string;
  read: Character[];
  /** The number of the keyword's characters that it stands for. */
  count: number;
  isBlank?: true;
}

type Place = [start: number, end: number];

/** Stands for an invalid byte or a lone surrogate. No pattern can hold it. */
const INVALID = "\ud800";

const MARK = /^\p{M}/u;
const JAMO = /^[\u1160-\u11ff]/u;
const INVISIBLE = /^\p{Default_Ignorable_Code_Point}/u;
const SPACE = /^\p{White_Space}/u;
const LETTER = /^\p{L}/u;
const LETTER_OR_DIGIT = /^[\p{L}\p{N}]/u;
const SEPARATOR = /^[\p{White_Space}\p{P}\p{S}]/u;
/* eslint-disable no-control-regex */
const SEQUENCE = /^(?:\x1b\[[\x30-\x3f]*[\x20-\x2f]*[\x40-\x7e]|\x1b(?![[\]PX^_\\])[\x20-\x2f]*[\x30-\x7e]|[\x0e\x0f])/;
const CONTROL_STRING = /^\x1b[\]PX^_]([\x20-\x7e]{0,2048})(?:\x07|\x1b\\)/;
/* eslint-enable no-control-regex */
const LONGEST_SEQUENCE = 256;
const ATTACHED = /^[\p{M}ำຳﾞﾟ]/u;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const TAKES_ACCENTS = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u;
const ACCENTS = /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]/gu;
const HEBREW = /^\p{sc=Hebrew}/u;
const POINTS = /(?=\p{Mn})[\u0591-\u05c7\u064b-\u0652\u0656-\u065f\u0670]/gu;
const TATWEEL = "ـ";
const TURKISH_SMALL = { İ: "i", I: "ı" };
const ARABIC_EQUALS = { أ: "ا", إ: "ا", آ: "ا", ٱ: "ا", ى: "ي", ی: "ي", ک: "ك", ة: "ه" };

function codePoints(input: Text): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  const add = (text: string, length: number) => pieces.push({ text, start, end: (start += length) });
  if (typeof input === "string") {
    for (const text of input) add(/\p{Surrogate}/u.test(text) ? INVALID : text, text.length);
    return pieces;
  }
  while (start < input.length) {
    const length = [1, 2, 3, 4].find((length) => isUtf8(input.subarray(start, start + length)));
    add(length ? Buffer.from(input.subarray(start, start + length)).toString() : INVALID, length ?? 1);
  }
  return pieces;
}

function textOf(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** The code points that are left when sequences and invisibles are skipped. It also lists control strings' `payloads`. */
export function visiblePoints(input: Text, options: Options, payloads: Place[] = []): Piece[] {
  const points = codePoints(input);
  const visible: Piece[] = [];
  for (let at = 0; at < points.length; at++) {
    const { text, start } = points[at];
    const following = options.ignoreAnsi && text < " " ? textOf(points.slice(at, at + 2100)) : "";
    const sequence = SEQUENCE.exec(following.slice(0, LONGEST_SEQUENCE)) ?? CONTROL_STRING.exec(following);
    if (sequence?.[1]) payloads.push([start + 2, start + 2 + sequence[1].length]);
    if (sequence) at += sequence[0].length - 1;
    else if (options.language === "ar" && text === TATWEEL) continue;
    else if (!(options.ignoreInvisible && INVISIBLE.test(text))) visible.push(points[at]);
  }
  return visible;
}

/** Canonically equivalent spellings also match under `ignoreAccents` alone. */
function normalForm({ normalize, ignoreAccents }: Options) {
  return normalize ?? (ignoreAccents ? "NFC" : undefined);
}

/** Marks attach to anything. A Hangul jamo attaches only where it completes a syllable. */
function attaches(character: string, point: string, form: "NFC" | "NFKC"): boolean {
  // NFKC turns a few letters, such as the half-width voicing sign, into marks.
  const after = point.normalize(form);
  if (!JAMO.test(after)) return MARK.test(after);
  const joined = character.normalize(form) + after;
  return joined.normalize(form) !== joined;
}

/** Code points, or bases with their marks. */
function clusters(points: Piece[], options: Options): Piece[] {
  const form = normalForm(options);
  const pieces: Piece[] = [];
  for (const point of points) {
    const last = pieces.at(-1);
    if (form && last && last.text !== INVALID && attaches(last.text, point.text, form)) {
      last.text += point.text;
      last.end = point.end;
    } else {
      pieces.push({ ...point });
    }
  }
  return pieces;
}

function foldSimply(point: string): string {
  const candidates = [point.toUpperCase().toLowerCase(), point.toLowerCase()];
  if (candidates.every((candidate) => candidate === point)) return point;
  const same = new RegExp(`^${point}$`, "iu");
  return candidates.find((candidate) => same.test(candidate)) ?? point;
}

function foldFully(point: string): string {
  // Dotless i has I as its capital, yet only Turkish folding joins them.
  return point === "ı" ? point : [...point.toLowerCase().toUpperCase()].map((part) => part.toLowerCase()).join("");
}

function stripAccents(character: string): string {
  if (TAKES_ACCENTS.test(character)) return character.normalize("NFD").replace(ACCENTS, "").replace(POINTS, "");
  return (HEBREW.test(character) ? character.normalize("NFD") : character).replace(POINTS, "");
}

function foldCharacter(character: string, options: Options): string {
  const { ignoreCase, ignoreAccents, language } = options;
  const equals = language === "ar" ? ARABIC_EQUALS : language === "tr" && ignoreCase ? TURKISH_SMALL : {};
  const form = normalForm(options);
  const normalized = (text: string) => (form ? text.normalize(form) : text);
  const caseless = (text: string) =>
    ignoreCase ? [...text].map(ignoreCase === "full" ? foldFully : foldSimply).join("") : text;
  const folded = caseless(Array.from(normalized(character), (point) => equals[point] ?? point).join(""));
  return normalized(ignoreAccents ? caseless(stripAccents(folded)) : folded);
}

/** The units that a match covers whole. */
export function characters(points: Piece[], options: Options): Character[] {
  const result: Character[] = [];
  for (const cluster of clusters(points, options)) {
    let folded = foldCharacter(cluster.text, options);
    if (options.collapseSpaces) folded = folded.replace(/\p{White_Space}+/gu, " ");
    const last = result.at(-1);
    if (options.collapseSpaces && last?.folded.endsWith(" ") && SPACE.test(folded)) {
      last.text += cluster.text;
      last.folded += folded.slice(1);
      last.end = cluster.end;
    } else if (folded !== "") {
      result.push({ ...cluster, folded });
    }
  }
  return result;
}

function fold(text: Text, options: Options): string {
  return characters(visiblePoints(text, options), options)
    .map(({ folded }) => folded)
    .join("");
}

function everyIndexOf(haystack: string, needle: string): number[] {
  const places: number[] = [];
  if (needle === "") return places;
  for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, at + 1)) places.push(at);
  return places;
}

/** What lies on each side of the offsets in an input. */
class Edges {
  readonly #points: Piece[];
  readonly #wordCharacters: Options["wordCharacters"];

  constructor(points: Piece[], options: Options) {
    this.#points = points;
    this.#wordCharacters = options.wordCharacters;
  }

  /** `keyword` is folded. */
  allow(wholeWords: WholeWords | undefined, keyword: string, [start, end]: Place): boolean {
    if (!wholeWords) return true;
    const { add = "", remove = "" } = this.#wordCharacters ?? {};
    const isWord = (point: string) =>
      [...add].includes(point) || ((LETTER_OR_DIGIT.test(point) || point === "_") && ![...remove].includes(point));
    if (wholeWords !== "end" && !this.#isEdge(start, "before", isWord)) return false;
    if (wholeWords !== "start" && !this.#isEdge(end, "after", isWord)) return false;
    if (wholeWords !== "address") return true;

    const bases = this.#points.slice(0, this.#indexAt(start)).filter(({ text }) => !ATTACHED.test(text));
    // Looking forward, a mark is not passed over, so that a stream need not wait for the end of a run of them.
    return isWholeAddress(
      textOf(bases.slice(-7)),
      keyword,
      textOf(this.#points.slice(this.#indexAt(end)).slice(0, 48)),
    );
  }

  touchNoLetterOrDigit([start, end]: Place): boolean {
    const isWord = (point: string) => LETTER_OR_DIGIT.test(point);
    return this.#isEdge(start, "before", isWord) && this.#isEdge(end, "after", isWord);
  }

  #isEdge(offset: number, outside: "before" | "after", isWord: (point: string) => boolean): boolean {
    const next = this.#indexAt(offset);
    const [before, after] = [next - 1, next].map((index) => this.#textOf(this.#baseOf(index)));
    const isCutFromMark = outside === "after" && ATTACHED.test(this.#textOf(next)) && UNSPACED.test(before);
    if (isCutFromMark) return INVISIBLE.test(this.#textOf(next));
    return !isWord(outside === "before" ? before : after) || UNSPACED.test(before) || UNSPACED.test(after);
  }

  /** The index of the first code point that starts at `offset` or later. */
  #indexAt(offset: number): number {
    return this.#points.findLastIndex(({ start }) => start < offset) + 1;
  }

  /** A mark counts as the code point that it is on. */
  #baseOf(index: number): number {
    while (ATTACHED.test(this.#textOf(index))) index--;
    return index;
  }

  #textOf(index: number): string {
    return this.#points[index]?.text ?? "";
  }
}

function isWholeAddress(before: string, keyword: string, after: string): boolean {
  const isNumeric = /^[0-9.]+$/.test(keyword);
  const isV4 = /^[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+$/.test(keyword);
  const isShortV6 = /^[0-9a-f:.]*::[0-9a-f:.]*$/i.test(keyword);
  const isV6 = isShortV6 || /^([0-9a-f.]*:){7}[0-9a-f.]*$/i.test(keyword);
  const isGroup = (text: string) => /^[0-9a-f]{1,4}$/i.test(text);
  const labels = (text: string) => text.split(/[^\p{L}\p{N}]/u);

  const endsRange = /[0-9]\.[0-9]{1,3}-$/.test(before) ? isV4 : isV6 && /:[0-9a-f]{0,4}-$/i.test(before);
  if (before.endsWith("-") && !endsRange) return false;
  if (isNumeric && /[0-9]\.$/.test(before)) return false;
  if (isShortV6 && before.endsWith(":") && isGroup(labels(before).at(-2)!)) return false;
  if (isShortV6 && after.startsWith(":") && isGroup(labels(after)[1])) return false;

  const rest = /^(?:[.-][\p{L}\p{N}]+)+/u.exec(after)?.[0];
  if (!rest) return true;
  if (/^\.[0-9]{2,5}$/.test(rest)) return isV4 || !isNumeric;
  const isRange = /^-([0-9]+(\.[0-9]+)*|[0-9a-f]{1,4})$/i.test(rest) || /^-[0-9a-f]+:/i.test(after);
  return (isV4 || isV6) && (isRange || /^\.[a-z][a-z0-9-]*[a-z0-9]$/.test(rest));
}

/** An input under one way of folding. */
class FoldedInput {
  readonly #options: Options;
  readonly #edges: Edges;
  readonly #characters: Character[];
  /** For each character, the pieces of a folded keyword that it stands for. */
  readonly #meanings: string[][];
  /** The folded text, and the offset in the input for each place in it where a match may start or end. */
  #text = "";
  readonly #starts = new Map<number, number>();
  readonly #ends = new Map<number, number>();

  constructor(points: Piece[], options: Options) {
    this.#options = options;
    this.#edges = new Edges(points, options);
    this.#characters = characters(points, options);
    for (const { folded, start, end } of this.#characters) {
      this.#starts.set(this.#text.length, start);
      this.#text += folded;
      this.#ends.set(this.#text.length, end);
    }
    const tables = [options.substitutes ?? []].flat();
    this.#meanings = this.#characters.map(({ text, folded }) => {
      const values = tables.flatMap((table) => [text, folded.normalize("NFC")].flatMap((key) => table[key] ?? []));
      return [folded, ...values.map((value) => fold(value, options))].filter((meaning) => meaning !== "");
    });
  }

  /** Where a folded keyword occurs, under `wholeWords`. */
  locate(keyword: string, wholeWords?: WholeWords): Place[] {
    const { substitutes, ignoreRepeats, spelledOut, blanks, suffixes } = this.#options;
    if (keyword === "") return [];
    const isWhole = (place: Place) => this.#edges.allow(wholeWords, keyword, place);
    // The walk below would give the same, but too slowly for the tests of long texts.
    if (!substitutes && !ignoreRepeats && !spelledOut && !blanks && !suffixes)
      return this.#exactly(keyword).filter(isWhole);

    const forms = ["", ...(suffixes ?? [])].map((suffix) => keyword + fold(suffix, this.#options));
    const places = forms.flatMap((form) => this.#spellings(form, false));
    if (spelledOut && maySpellOut(keyword))
      for (const form of forms)
        places.push(...this.#spellings(form, true).filter((place) => this.#edges.touchNoLetterOrDigit(place)));
    const distinct = [...new Map(places.map((place) => [String(place), place])).values()].filter(isWhole);
    return distinct.filter((place) => !distinct.some((other) => other !== place && liesInside(place, other)));
  }

  #exactly(keyword: string): Place[] {
    return everyIndexOf(this.#text, keyword)
      .filter((at) => this.#starts.has(at) && this.#ends.has(at + keyword.length))
      .map((at) => [this.#starts.get(at)!, this.#ends.get(at + keyword.length)!]);
  }

  /** From each character in turn, tries every way to read the text as the keyword. */
  #spellings(keyword: string, isSpelledOut: boolean): Place[] {
    const places: Place[] = [];
    let tried = new Set<string>();
    type Tally = { swapped: boolean; other: boolean; length: number; blanks: number };
    // A match in which only digits stand for other characters, and that has nothing but digits and separators, is a number.
    const walk = (first: number, at: number, rest: string, soFar: Tally) => {
      for (const { end, piece, read, count, isBlank } of this.#readings(at, rest, isSpelledOut)) {
        if (isBlank && at === first) continue;
        const left = rest.slice(piece.length);
        const isDigit = ({ text }: Character) => /^[0-9]$/.test(text);
        const isSwapped = ({ text, folded }: Character) =>
          isBlank ? !SEPARATOR.test(text) : piece.replaceAll(folded, "") !== "";
        const swapped = soFar.swapped || read.some((it) => isDigit(it) && isSwapped(it));
        const other = soFar.other || read.some((it) => !isDigit(it) && (isSwapped(it) || !SEPARATOR.test(it.text)));
        const tally = { swapped, other, length: soFar.length + count, blanks: soFar.blanks + (isBlank ? 1 : 0) };
        const state = `${end} ${Object.values(tally)} ${left}`;
        if (tried.has(state)) continue;
        tried.add(state);
        if (left !== "")
          for (const next of isSpelledOut ? this.#pastSeparators(end) : [end]) walk(first, next, left, tally);
        else if ((other || !swapped) && tally.blanks <= tally.length / 2)
          places.push([this.#characters[first].start, this.#characters[end - 1].end]);
      }
    };
    for (let first = 0; first < this.#characters.length; first++) {
      if (tried.size > 0) tried = new Set();
      walk(first, first, keyword, { swapped: false, other: false, length: 0, blanks: 0 });
    }
    return places;
  }

  /** Each way in which the character at `at`, or a run from there, stands for a piece that `rest` begins with. */
  #readings(at: number, rest: string, isSpelledOut: boolean): Reading[] {
    const { ignoreRepeats, blanks = "" } = this.#options;
    const character = this.#characters[at];
    const readings: Reading[] = [];
    if (character && [character.text, character.folded.normalize("NFC")].some((it) => [...blanks].includes(it))) {
      const piece = clusters(codePoints(rest), this.#options)[0].text;
      if (LETTER.test(piece)) readings.push({ end: at + 1, piece, read: [character], count: 1, isBlank: true });
    }
    for (const meaning of this.#meanings[at] ?? []) {
      if (!rest.startsWith(meaning)) continue;
      readings.push({ end: at + 1, piece: meaning, read: [character], count: 1 });
      if (!ignoreRepeats || !LETTER.test(meaning)) continue;
      // Of the runs that end at one place, one is kept for each set of characters.
      let runs: [end: number, read: Character[]][] = [[at + 1, [this.#characters[at]]]];
      for (let length = 1; runs.length > 0; length++) {
        const isRepeat = length >= (ignoreRepeats === 2 ? 2 : 3);
        for (let count = 1; isRepeat && count <= length && rest.startsWith(meaning.repeat(count)); count++)
          for (const [end, read] of runs) readings.push({ end, piece: meaning.repeat(count), read, count });
        const longer = new Map<string, (typeof runs)[number]>();
        for (const [end, read] of runs)
          for (const next of [end, ...(isSpelledOut ? this.#pastSeparators(end) : [])]) {
            if (!this.#meanings[next]?.includes(meaning)) continue;
            const all = [...new Map([...read, this.#characters[next]].map((it) => [it.text, it])).values()];
            longer.set(`${next} ${all.map(({ text }) => text).sort()}`, [next + 1, all]);
          }
        runs = [...longer.values()];
      }
    }
    return readings;
  }

  #pastSeparators(at: number): number[] {
    const areSeparators = (end: number) => this.#characters.slice(at, end).every(({ text }) => SEPARATOR.test(text));
    return [at + 1, at + 2, at + 3].filter(areSeparators);
  }
}

function maySpellOut(keyword: string): boolean {
  const bases = [...keyword.normalize("NFC")].filter((point) => !MARK.test(point));
  const shortest = bases.every((point) => UNSPACED.test(point)) ? 2 : 3;
  return bases.length >= shortest && !bases.some((point) => SPACE.test(point));
}

function liesInside([start, end]: Place, [from, to]: Place): boolean {
  return from <= start && end <= to;
}

function entryOf(given: Pattern): Entry {
  return typeof given === "string" || given instanceof Uint8Array ? { pattern: given } : given;
}

function slice(input: Text, start: number, end?: number): Text {
  return typeof input === "string" ? input.slice(start, end) : input.subarray(start, end);
}

/** Joins pieces into the type of `like`. */
export function join(pieces: Text[], like: Text): Text {
  if (typeof like === "string") return pieces.join("");
  return new Uint8Array(Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
}

export class NaiveMatcher {
  readonly #patterns: Pattern[];
  readonly #options: Options;

  constructor(patterns: Pattern[], options: Options = {}) {
    this.#patterns = patterns;
    this.#options = options;
  }

  with({ add = [], remove = [], except = this.#options.except }: ListEdit): NaiveMatcher {
    const isRemoved = (given: Pattern, index: number) =>
      remove.some((removal) =>
        typeof removal === "number"
          ? removal === index
          : Buffer.from(removal).equals(Buffer.from(entryOf(given).pattern)),
      );
    const kept = this.#patterns.map((given, index) => (isRemoved(given, index) ? "" : given));
    return new NaiveMatcher([...kept, ...add], { ...this.#options, except });
  }

  /** Every occurrence that passes `wholeWords` and `except`, sorted. */
  occurrences(input: Text): Span[] {
    const payloads: Place[] = [];
    const points = visiblePoints(input, this.#options, payloads);
    const edges = new Edges(points, this.#options);
    const foldings = new Map<Options["ignoreCase"], FoldedInput>();

    const locate = (entry: Entry): Place[] => {
      const { pattern, ignoreCase = this.#options.ignoreCase, wholeWords = this.#options.wholeWords } = entry;
      if (typeof pattern !== "string" && !isUtf8(pattern)) {
        if (typeof input === "string") return [];
        const raw = Buffer.from(pattern).toString("latin1");
        return everyIndexOf(Buffer.from(input).toString("latin1"), raw)
          .map((start): Place => [start, start + pattern.length])
          .filter((place) => edges.allow(wholeWords, raw, place));
      }
      const options = { ...this.#options, ignoreCase };
      if (!foldings.has(ignoreCase)) foldings.set(ignoreCase, new FoldedInput(points, options));
      return foldings.get(ignoreCase)!.locate(fold(pattern, options), wholeWords);
    };

    const exceptions = (this.#options.except ?? []).flatMap((pattern) => locate({ pattern, wholeWords: false }));
    const spans = this.#patterns.flatMap((given, index) =>
      locate(entryOf(given))
        .filter((place) => !exceptions.some((exception) => liesInside(place, exception)))
        .map(([start, end]): Span => [index, start, end]),
    );
    for (const [from, to] of payloads)
      for (const [index, start, end] of this.occurrences(slice(input, from, to)))
        spans.push([index, from + start, from + end]);
    return spans.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0]);
  }

  findAll(input: Text, match = this.#options.match ?? "all"): Span[] {
    const spans = this.occurrences(input);
    if (match === "all") return spans;
    spans.sort((a, b) => a[1] - b[1] || (match === "longest" ? b[2] - a[2] : 0) || a[0] - b[0]);
    const chosen: Span[] = [];
    for (const span of spans) if (span[1] >= (chosen.at(-1)?.[2] ?? 0)) chosen.push(span);
    return chosen;
  }

  replace(input: Text, replacement: (span: Span) => Text): Text {
    return this.#splice(input, this.findAll(input, this.#options.match === "first" ? "first" : "longest"), replacement);
  }

  redact(input: Text, mask?: string): Text {
    const runs: Span[] = [];
    for (const [index, start, end] of this.occurrences(input)) {
      const last = runs.at(-1);
      if (last && start <= last[2]) last[2] = Math.max(last[2], end);
      else runs.push([index, start, end]);
    }
    return this.#splice(
      input,
      runs,
      ([, start, end]) => mask ?? "*".repeat(codePoints(slice(input, start, end)).length),
    );
  }

  #splice(input: Text, spans: Span[], replacement: (span: Span) => Text): Text {
    const pieces: Text[] = [];
    let at = 0;
    for (const span of spans) {
      pieces.push(slice(input, at, span[1]), replacement(span));
      at = span[2];
    }
    return join([...pieces, slice(input, at)], input);
  }
}
