// Lists of one signature a line. A signature holds no `:`, `=`, `,` or `;`, so what stands before the last of those is
// its name. If a table's header comes before any signature, it says instead which cell is which.

import type { Line, ListEntry } from "./entry.js";
import type { ResolvedSignatureOptions } from "../../signatures/options.js";

/** A `#` or `//` needs space before it, and `#` after it too, since names such as "C# stub #2" hold them. */
const INLINE_COMMENT = /\/\*.*?\*\/|\s(?:#(?!\S)|\/\/).*/g;
const SEPARATORS = [":", "=", ",", ";"];
const DELIMITERS = ["\t", ",", ";"];
const NAME_HEADING = /^(name|id|label|enzyme)$/i;
const SIGNATURE_HEADING = /^(signature|pattern|hex|motif|sequence|site)s?$/i;
const LIKE_A_BYTE = /^(~?([\da-f?]{0,2}|\d\w|\w\d)|[{(|)]|\[.*)$/i;
const LIKE_A_MOTIF = /^[ACGTURYSWKMBDHVN\s]+$/i;

const MAX_TITLE_LINES = 20;

const EXTRA_CELLS = 'This line has more than a name and a signature. Add a header line, such as "name,signature,note".';
const SPACED_MOTIF =
  "This could be a name and a motif, or one motif. Put a colon after a name, and no space in a motif.";

interface Cell {
  text: string;
  column: number;
}

/** Lines above a header are titles, and are dropped. One that `isSound` as an entry is never taken for a title. */
export function parseLines(
  lines: readonly Line[],
  syntax: ResolvedSignatureOptions["syntax"],
  isSound: (entry: ListEntry) => boolean,
): ListEntry[] {
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES + 1).entries()) {
    const table = parseTable(line, lines.slice(index + 1), index > 0);
    if (table) return table;
    const entry = parseLine(line, syntax);
    if (entry && isSound(entry)) break;
  }
  return lines.flatMap((line) => parseLine(line, syntax) ?? []);
}

function parseTable(header: Line, rows: readonly Line[], isBelowTitle: boolean): ListEntry[] | undefined {
  const delimiter = DELIMITERS.find((candidate) => header.text.includes(candidate)) ?? ",";
  const headings = cellsOf(header.text, delimiter).map(({ text }) => text);
  const nameAt = headings.findIndex((heading) => NAME_HEADING.test(heading));
  const signatureAt = headings.findIndex((heading) => SIGNATURE_HEADING.test(heading));
  // In "motif,GAATTC" the first word is a name.
  if (signatureAt < 0 || (nameAt < 0 && (headings.length > 1 || isBelowTitle))) return undefined;

  return rows.flatMap(({ number, text }) => {
    const cells = cellsOf(text, delimiter);
    if (cells.every((cell) => cell.text === "")) return [];
    const { text: signature, column } = cells[signatureAt] ?? { text: "", column: 1 };
    return { name: cells[nameAt]?.text || undefined, signature, places: [{ line: number, column }] };
  });
}

function parseLine({ number, text }: Line, syntax: ResolvedSignatureOptions["syntax"]): ListEntry | undefined {
  const line = withoutMargin(text);
  if (line === "") return undefined;
  let cut = lastSeparator(line, syntax);
  const isCutAtSpace = syntax === "dna" && cut < 0;
  if (isCutAtSpace) cut = line.search(/\s\S+$/);

  const before = line.slice(0, Math.max(cut, 0));
  const name = unquote(before).replace(/\s?[:=]$/, "") || undefined;
  const start = cut + 1 + line.slice(cut + 1).search(/[^\s"]|$/);
  const entry: ListEntry = { name, signature: line.slice(start), places: [{ line: number, column: start + 1 }] };

  const isTableRow = DELIMITERS.includes(line[cut]);
  if (isTableRow && cellsOf(before.trim(), line[cut]).length > 1)
    entry.problem = { line: number, column: 1, message: EXTRA_CELLS };
  if (isCutAtSpace && name && LIKE_A_MOTIF.test(name))
    entry.problem = { line: number, column: 1, message: SPACED_MOTIF };
  return entry;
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
function lastSeparator(line: string, syntax: ResolvedSignatureOptions["syntax"]): number {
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
