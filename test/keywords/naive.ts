// The meaning of a keyword match, written as plainly as it can be, for the tests to compare the product with.
// It shares no code with the product: it folds the whole input, then looks for one pattern at a time.

import { isUtf8 } from "node:buffer";

export type Text = string | Uint8Array;
export type Span = [patternIndex: number, start: number, end: number];
export type Pattern = Text | { pattern: Text; data?: unknown; ignoreCase?: boolean | "full"; wholeWords?: boolean };

export interface Options {
  match?: "all" | "longest" | "first";
  ignoreCase?: boolean | "full";
  wholeWords?: boolean;
  normalize?: "NFC" | "NFKC";
  ignoreAccents?: boolean;
  ignoreInvisible?: boolean;
  collapseSpaces?: boolean;
  except?: string[];
}

/** A stretch of the input, with its offsets there. */
interface Piece {
  text: string;
  start: number;
  end: number;
}

/** Stands for an invalid byte or a lone surrogate. No pattern can hold it. */
const INVALID = "\ud800";

const MARK = /^\p{M}/u;
const JAMO = /^[\u1160-\u11ff]/u;
const INVISIBLE = /^\p{Default_Ignorable_Code_Point}/u;
const SPACE = /^\p{White_Space}/u;
const WORD = /^[\p{L}\p{N}_]/u;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const TAKES_ACCENTS = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u;
const ACCENTS = /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]/gu;
const HEBREW = /^\p{sc=Hebrew}/u;
const POINTS = /(?=\p{Mn})[\u0591-\u05c7\u064b-\u0652\u0656-\u065f\u0670]/gu;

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

/** The units that a match covers whole: code points, or bases with their marks. */
function characters(points: Piece[], options: Options): Piece[] {
  const form = normalForm(options);
  const pieces: Piece[] = [];
  for (const point of points) {
    if (options.ignoreInvisible && INVISIBLE.test(point.text)) continue;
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
  const { ignoreCase, ignoreAccents } = options;
  const form = normalForm(options);
  const normalized = (text: string) => (form ? text.normalize(form) : text);
  const caseless = (text: string) =>
    ignoreCase ? [...text].map(ignoreCase === "full" ? foldFully : foldSimply).join("") : text;
  const folded = caseless(normalized(character));
  return normalized(ignoreAccents ? caseless(stripAccents(folded)) : folded);
}

/** Folded text, and the source offset for each place in it where a match may start or end. */
interface Folded {
  text: string;
  starts: Map<number, number>;
  ends: Map<number, number>;
}

function fold(points: Piece[], options: Options): Folded {
  const folded: Folded = { text: "", starts: new Map(), ends: new Map() };
  let inSpaces = false;
  for (const character of characters(points, options)) {
    const parts = [...foldCharacter(character.text, options)];
    parts.forEach((part, index) => {
      const isSpace = Boolean(options.collapseSpaces) && SPACE.test(part);
      if (isSpace && inSpaces) {
        // The run goes on, so a match cannot end where it seemed to.
        folded.ends.delete(folded.text.length);
      } else {
        if (index === 0) folded.starts.set(folded.text.length, character.start);
        folded.text += isSpace ? " " : part;
      }
      inSpaces = isSpace;
    });
    if (parts.length > 0) folded.ends.set(folded.text.length, character.end);
  }
  return folded;
}

function everyIndexOf(haystack: string, needle: string): number[] {
  const places: number[] = [];
  if (needle === "") return places;
  for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, at + 1)) places.push(at);
  return places;
}

function isWordEdge(points: Piece[], offset: number, side: "start" | "end", options: Options): boolean {
  const visible = points.filter(({ text }) => !(options.ignoreInvisible && INVISIBLE.test(text)));
  const baseOf = (index: number): string => {
    while (index >= 0 && index < visible.length && MARK.test(visible[index].text)) index--;
    return visible[index]?.text ?? "";
  };
  const next = visible.filter(({ start }) => start < offset).length;
  const [before, after] = [baseOf(next - 1), baseOf(next)];
  return !WORD.test(side === "start" ? before : after) || UNSPACED.test(before) || UNSPACED.test(after);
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
  constructor(
    private readonly patterns: Pattern[],
    private readonly options: Options = {},
  ) {}

  /** Every occurrence that passes `wholeWords` and `except`, sorted. */
  occurrences(input: Text): Span[] {
    const points = codePoints(input);
    const foldings = new Map<Options["ignoreCase"], Folded>();

    const locate = (pattern: Text, ignoreCase: Options["ignoreCase"]): [start: number, end: number][] => {
      if (typeof pattern !== "string" && !isUtf8(pattern)) {
        if (typeof input === "string") return [];
        const places = everyIndexOf(Buffer.from(input).toString("latin1"), Buffer.from(pattern).toString("latin1"));
        return places.map((start) => [start, start + pattern.length]);
      }
      const options = { ...this.options, ignoreCase };
      if (!foldings.has(ignoreCase)) foldings.set(ignoreCase, fold(points, options));
      const { text, starts, ends } = foldings.get(ignoreCase)!;
      const needle = fold(codePoints(pattern), options).text;
      return everyIndexOf(text, needle)
        .filter((at) => starts.has(at) && ends.has(at + needle.length))
        .map((at) => [starts.get(at)!, ends.get(at + needle.length)!]);
    };

    const exceptions = (this.options.except ?? []).flatMap((phrase) => locate(phrase, this.options.ignoreCase));
    const spans = this.patterns.flatMap((given, index) => {
      const entry = typeof given === "string" || given instanceof Uint8Array ? { pattern: given } : given;
      const isWhole = (start: number, end: number) =>
        isWordEdge(points, start, "start", this.options) && isWordEdge(points, end, "end", this.options);
      return locate(entry.pattern, entry.ignoreCase ?? this.options.ignoreCase)
        .filter(([start, end]) => !(entry.wholeWords ?? this.options.wholeWords) || isWhole(start, end))
        .filter(([start, end]) => !exceptions.some(([from, to]) => from <= start && end <= to))
        .map(([start, end]): Span => [index, start, end]);
    });
    return spans.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0]);
  }

  findAll(input: Text, match = this.options.match ?? "all"): Span[] {
    const spans = this.occurrences(input);
    if (match === "all") return spans;
    spans.sort((a, b) => a[1] - b[1] || (match === "longest" ? b[2] - a[2] : 0) || a[0] - b[0]);
    const chosen: Span[] = [];
    for (const span of spans) if (span[1] >= (chosen.at(-1)?.[2] ?? 0)) chosen.push(span);
    return chosen;
  }

  replace(input: Text, replacement: (span: Span) => Text): Text {
    return this.splice(input, this.findAll(input, this.options.match === "first" ? "first" : "longest"), replacement);
  }

  redact(input: Text, mask?: string): Text {
    const runs: Span[] = [];
    for (const [index, start, end] of this.occurrences(input)) {
      const last = runs.at(-1);
      if (last && start <= last[2]) last[2] = Math.max(last[2], end);
      else runs.push([index, start, end]);
    }
    return this.splice(
      input,
      runs,
      ([, start, end]) => mask ?? "*".repeat(codePoints(slice(input, start, end)).length),
    );
  }

  private splice(input: Text, spans: Span[], replacement: (span: Span) => Text): Text {
    const pieces: Text[] = [];
    let at = 0;
    for (const span of spans) {
      pieces.push(slice(input, at, span[1]), replacement(span));
      at = span[2];
    }
    return join([...pieces, slice(input, at)], input);
  }
}
