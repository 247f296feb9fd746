// Lists of one signature a line. A signature holds no `:`, `=`, `,` or `;`, so what stands before the last of those is
// its name. If a table's header comes before any signature, it says instead which cell is which.

import { isClamAvLine, parseClamAvLine } from "./clamav.js";
import type { Line, ListEntry, SoundnessTest, SyntaxName } from "./entry.js";
import { splitAtSpaces } from "./spaced-motif.js";
import { chooseColumns, entriesOfTable, isHeader, type SignatureRow } from "./table.js";

/** A `#` or `//` needs space before it, and `#` after it too, since names such as "C# stub #2" hold them. */
const INLINE_COMMENT = /\/\*.*?\*\/|\s(?:#(?!\S)|\/\/).*/g;
const SEPARATORS = [":", "=", ",", ";"];
const DELIMITERS = ["\t", ",", ";"];
const LIKE_A_BYTE = /^(~?([\da-f?]{0,2}|\d\w|\w\d)|[{(|)]|\[.*)$/i;
const BYTES_WITH_COLONS = /^\s*[\da-f]{2}(?::[\da-f]{2}){2,}$/i;
const LOGICAL_SIGNATURE = /^[^;]+;[^;]*\bTarget:\d+[^;]*;/;

const MAX_TITLE_LINES = 20;
/** The rows below a line that are examined to tell whether it is a header. */
const SAMPLE_ROWS = 10;

export const EXTRA_CELLS =
  'This line has more than a name and a signature. Add a header line that names each column, with "name" and ' +
  '"signature" above those two.';
const COLONS = "A colon ends a name. Put spaces between bytes, as in 4D 5A 90.";
const LOGICAL = "This is a logical signature of ClamAV (.ldb). Only its extended signatures (.ndb) are read.";
const UNCLEAR_MOTIF = "Cannot tell where the name ends and the motif begins. Put a colon or a tab before the motif.";
const GUESSED_MOTIF =
  "Only the last word is read as the motif, though the word before it could be bases too. " +
  "Put a colon or a tab before the motif.";

interface Cell {
  text: string;
  column: number;
}

export interface TableHeader {
  /** Its index among the lines. Those above it are titles. */
  index: number;
  delimiter: string;
}

export function parseLines(lines: readonly Line[], syntax: SyntaxName, isSound: SoundnessTest): ListEntry[] {
  const header = findHeader(lines, syntax, isSound);
  if (!header) return lines.flatMap((line) => parseLine(line, syntax) ?? []);
  const [{ cells: headings }, ...rows] = rowsOf(lines.slice(header.index), header.delimiter);
  return entriesOfTable(headings, rows, chooseColumns(headings, rows, isSound).chosen);
}

/** A line that is a sound entry is never taken for a title, so no header can follow it. */
export function findHeader(
  lines: readonly Line[],
  syntax: SyntaxName,
  isSound: SoundnessTest,
): TableHeader | undefined {
  const isEntry = (line: Line | undefined): boolean => {
    const entry = line && parseLine(line, syntax);
    return entry !== undefined && isSound(entry);
  };
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES + 1).entries()) {
    const delimiter = DELIMITERS.find((candidate) => line.text.includes(candidate)) ?? ",";
    const headings = cellsOf(line.text, delimiter).map(({ text }) => text);
    // Below "probe,ACGT", a name such as GATA looks like a motif. So lines that read well as they are prove nothing.
    const isList = isEntry(line) && isEntry(lines[index + 1]);
    const below = isList ? [] : rowsOf(lines.slice(index + 1, index + 1 + SAMPLE_ROWS), delimiter);
    // Above a single column, a title could not be told from a mistyped signature.
    const mayBeHeader = index === 0 || headings.length > 1;
    if (mayBeHeader && isHeader(headings, below, isSound)) return { index, delimiter };
    if (isEntry(line)) break;
  }
  return undefined;
}

function rowsOf(lines: readonly Line[], delimiter: string): SignatureRow[] {
  return lines.flatMap(({ number, text }) => {
    const cells = cellsOf(text, delimiter);
    if (cells.every((cell) => cell.text === "")) return [];
    return { line: number, cells: cells.map((cell) => cell.text), columnOf: (cell) => cells.at(cell)?.column ?? 1 };
  });
}

function parseLine({ number, text }: Line, syntax: SyntaxName): ListEntry | undefined {
  if (syntax === "hex" && isClamAvLine(text)) return parseClamAvLine({ number, text });
  const line = withoutMargin(text);
  if (line === "") return undefined;
  const separator = lastSeparator(line, syntax);
  const split = syntax === "dna" && separator < 0 ? splitAtSpaces(line) : undefined;
  const cut = split ? split.start - 1 : separator;

  const before = line.slice(0, Math.max(cut, 0));
  const name = unquote(before).replace(/\s?[:=]$/, "") || undefined;
  const start = cut + 1 + line.slice(cut + 1).search(/[^\s"]|$/);
  const entry: ListEntry = { name, signature: line.slice(start), places: [{ line: number, column: start + 1 }] };

  const message = split?.certainty === "unclear" ? UNCLEAR_MOTIF : faultInName(line, cut);
  if (message) entry.problem = { line: number, column: 1, message };
  if (split?.certainty === "guess") entry.warnings = [GUESSED_MOTIF];
  return entry;
}

/** Says why what stands before the separator at `cut` is more than a name, if it is. */
function faultInName(line: string, cut: number): string | undefined {
  if (line[cut] === ":") return BYTES_WITH_COLONS.test(line) ? COLONS : undefined;
  if (!DELIMITERS.includes(line[cut]) || cellsOf(line.slice(0, cut).trim(), line[cut]).length === 1) return undefined;
  return LOGICAL_SIGNATURE.test(line) ? LOGICAL : EXTRA_CELLS;
}

/** Blanks the comments, and drops what a spreadsheet leaves at the end. All else keeps its column. */
function withoutMargin(text: string): string {
  const hasComment = text.includes("/") || text.includes("#");
  const bare = hasComment ? text.replace(INLINE_COMMENT, (comment) => " ".repeat(comment.length)) : text;
  let end = bare.length;
  while (end > 0 && /[\s,;"]/.test(bare[end - 1])) end--;
  return bare.slice(0, end);
}

/** Tabs may also stand between the bytes of a signature, even mistyped ones. Then they separate nothing. */
function lastSeparator(line: string, syntax: SyntaxName): number {
  const mark = Math.max(...SEPARATORS.map((sign) => (line.includes(sign) ? line.lastIndexOf(sign) : -1)));
  const tab = line.indexOf("\t", mark + 1);
  if (tab < 0) return mark;
  if (syntax === "dna") return line.lastIndexOf("\t");

  const before = line.slice(mark + 1, tab).trim();
  const after = line.slice(tab).trim();
  const isTwoCells = /^\w+$/.test(before) && after.length > 2 && !after.includes("\t");
  const isAmongBytes = !isTwoCells && before.split(/\s+/).every((word) => LIKE_A_BYTE.test(word));
  return isAmongBytes ? mark : line.lastIndexOf("\t");
}

function cellsOf(row: string, delimiter: string): Cell[] {
  const cell = new RegExp(`( *"(?:[^"]|"")*" *|[^${delimiter}]*)${delimiter}`, "gy");
  return Array.from((row + delimiter).matchAll(cell), ({ 1: written, index }) => ({
    text: unquote(written),
    column: index + 1 + written.search(/[^\s"]|$/),
  }));
}

/** A spreadsheet quotes a cell that holds a delimiter or a quote. */
function unquote(cell: string): string {
  const trimmed = cell.trim();
  return /^".*"$/.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"').trim() : trimmed;
}
