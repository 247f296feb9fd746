// The lists in which people keep signatures: one a line with an optional name, PEiD databases, and FASTA motifs.
//
// Reading only finds the entries. Whether each is well formed is up to the syntax, and `problemOf` takes a fault back
// to its line and column in the list.

import { Atoms } from "./atoms.js";
import { type Settings, syntaxOf } from "./options.js";
import { Malformed } from "./syntax.js";

/** Both counted from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface ListEntry {
  name: string | undefined;
  /** Its lines are joined by line feeds. */
  signature: string;
  /** Where each line of the signature begins. With no signature, where it should have been. */
  places: Place[];
  /** PEiD's `ep_only`. */
  isAtEntryPoint?: boolean;
  /** What is wrong with the entry apart from its signature. */
  problem?: Problem;
}

export interface Problem extends Place {
  message: string;
}

export type ListFormat = "lines" | "peid" | "fasta";

interface Line {
  number: number;
  text: string;
}

const COMMENT_LINE = /^\s*(#|;|\/\/|$)/;
/** A `#` or `//` needs space before it, and `#` after it too, since names such as "C# stub #2" hold them. */
const INLINE_COMMENT = /\/\*.*?\*\/|\s(?:#(?!\S)|\/\/).*/g;
const SEPARATORS = [":", "=", ",", ";"];
const LIKE_A_BYTE = /^(~?([\da-f?]{0,2}|\d\w|\w\d)|[{(|)]|\[.*)$/i;
const HEADER = /^"?(name|id|enzyme)"?\s*[\t,;]\s*"?(signature|pattern|hex|motif|sequence|site)"?[\s,;]*$/i;
const PEID_FIELD = /^\s*([a-z_]+)\s*=\s*/i;

export function formatOf(text: string): ListFormat {
  for (const { text: line } of linesOf(text)) {
    if (/^\s*>/.test(line)) return "fasta";
    return /^\s*\[/.test(line) && /^[ \t]*signature[ \t]*=/im.test(text) ? "peid" : "lines";
  }
  return "lines";
}

/** `text` has line feeds for line ends. */
export function parseList(text: string, syntax: Settings["syntax"]): ListEntry[] {
  const format = formatOf(text);
  const lines = [...linesOf(text)];
  if (format === "fasta") return parseFasta(lines);
  if (format === "peid") return parsePeid(lines);
  return lines.slice(HEADER.test(lines[0]?.text) ? 1 : 0).flatMap((line) => parseLine(line, syntax) ?? []);
}

export function problemOf(entry: ListEntry, settings: Settings): Problem | undefined {
  const { name, signature, places, problem } = entry;
  if (problem) return problem;
  try {
    const [parsed] = syntaxOf(settings).parse(signature, new Atoms());
    if (parsed.elements.length > 0) return undefined;
    return { ...places[0], message: `${name ? JSON.stringify(name) : "This entry"} has no signature.` };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const before = signature.slice(0, error.column - 1).split("\n");
    const { line, column } = places[before.length - 1];
    return { line, column: column + before[before.length - 1].length, message: error.message };
  }
}

function* linesOf(text: string): Generator<Line> {
  for (let from = 0, number = 1; from < text.length; number++) {
    const found = text.indexOf("\n", from);
    const to = found < 0 ? text.length : found;
    const line = text.slice(from, to);
    if (!COMMENT_LINE.test(line)) yield { number, text: line };
    from = to + 1;
  }
}

/** The name is what stands before the last separator, since a signature holds none. */
function parseLine({ number, text }: Line, syntax: Settings["syntax"]): ListEntry | undefined {
  const hasComment = text.includes("/") || text.includes("#");
  const bare = hasComment ? text.replace(INLINE_COMMENT, (comment) => " ".repeat(comment.length)) : text;
  let end = bare.length;
  while (end > 0 && /[\s,;"]/.test(bare[end - 1])) end--;
  if (end === 0) return undefined;

  const line = bare.slice(0, end);
  let cut = lastSeparator(line, syntax);
  const isCutAtSpace = syntax === "dna" && cut < 0;
  if (isCutAtSpace) cut = line.search(/\s\S+$/);

  const name = unquote(line.slice(0, Math.max(cut, 0)).replace(/[:=,;\s]+$/, ""));
  const start = cut + 1 + line.slice(cut + 1).search(/[^\s"]|$/);
  const entry: ListEntry = { name, signature: line.slice(start), places: [{ line: number, column: start + 1 }] };
  if (isCutAtSpace && name && /^[ACGTURYSWKMBDHVN\s]+$/i.test(name)) {
    const message = `"${name}" could be a name or part of the motif. Put a colon after a name, and no space in a motif.`;
    entry.problem = { line: number, column: 1, message };
  }
  return entry;
}

/** Tabs may also stand between the bytes of a signature, even mistyped ones. Then they separate nothing. */
function lastSeparator(line: string, syntax: Settings["syntax"]): number {
  const mark = Math.max(...SEPARATORS.map((sign) => (line.includes(sign) ? line.lastIndexOf(sign) : -1)));
  const tab = line.indexOf("\t", mark + 1);
  if (tab < 0) return mark;
  if (syntax === "dna") return line.lastIndexOf("\t");
  const words = line
    .slice(mark + 1, tab)
    .trim()
    .split(/\s+/);
  const rest = line.slice(tab).trim();
  const isTwoCells = words.length === 1 && /^\w+$/.test(words[0]) && rest.length > 2 && !rest.includes("\t");
  return !isTwoCells && words.every((word) => LIKE_A_BYTE.test(word)) ? mark : tab;
}

/** A spreadsheet quotes a cell that holds a separator or a quote. */
function unquote(cell: string): string | undefined {
  const trimmed = cell.trim();
  return (/^".*"$/.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"').trim() : trimmed) || undefined;
}

function parseFasta(lines: readonly Line[]): ListEntry[] {
  const entries: ListEntry[] = [];
  for (const line of lines) {
    const header = /^\s*>\s*(\S*)/.exec(line.text);
    if (header) entries.push(emptyEntry(header[1], line));
    else extend(entries[entries.length - 1], line, 0);
  }
  return entries;
}

/** Sections of `key = value` lines. A signature may go on over the lines after its own. */
function parsePeid(lines: readonly Line[]): ListEntry[] {
  const entries: ListEntry[] = [];
  let key: string | undefined;
  for (const line of lines) {
    const text = line.text.trim();
    if (text.startsWith("[")) {
      entries.push(emptyEntry(text.slice(1, text.includes("]") ? text.lastIndexOf("]") : undefined).trim(), line));
      key = undefined;
      continue;
    }

    const field = PEID_FIELD.exec(line.text);
    key = field?.[1].toLowerCase() ?? (key === "signature" ? key : undefined);
    const start = field?.[0].length ?? 0;
    let entry = entries[entries.length - 1];
    if (key === "signature") {
      if (field && entry.signature !== "") entries.push((entry = emptyEntry(entry.name ?? "", line)));
      extend(entry, { number: line.number, text: line.text.replace(/;.*/, "") }, start);
    } else if (key === "ep_only") {
      const value = /^(?:(true|yes|1)|false|no|0)\s*(?:;|$)/i.exec(line.text.slice(start));
      entry.isAtEntryPoint = value?.[1] !== undefined;
      if (!value) entry.problem ??= { line: line.number, column: start + 1, message: "ep_only must be true or false." };
    } else if (key === undefined) {
      entry.problem ??= { line: line.number, column: 1, message: 'Expected "[name]", "signature =" or "ep_only =".' };
    }
  }
  return entries;
}

function emptyEntry(name: string, { number }: Line): ListEntry {
  return { name: name || undefined, signature: "", places: [{ line: number, column: 1 }] };
}

function extend(entry: ListEntry, { number, text }: Line, start: number): void {
  const place = { line: number, column: start + 1 };
  if (entry.signature === "") entry.places = [place];
  else entry.places.push(place);
  entry.signature += (entry.signature === "" ? "" : "\n") + text.slice(start).trimEnd();
}
