// From the cells of a table to entries: which columns hold the signatures, and which the names.
//
// The cells come from the table reader that keywords use, or from lines.ts, which splits lines to look for a header.

import { type ListEntry, placesOf, type SoundnessTest } from "./entry.js";

export interface SignatureRow {
  line: number;
  cells: readonly string[];
  /** Where a cell begins in its line, counted from 1. */
  columnOf?(cell: number): number;
}

/** Every way to join one word from each list. */
function joined(...lists: string[]): string[] {
  return lists.reduce((starts, list) => starts.flatMap((start) => list.split("|").map((word) => start + word)), [""]);
}

// Headings are compared in lower case, with only their letters and digits. So `Sequence (5'-3')` is "sequence53".
const DIRECTION = "|53|5to3";
const SINGLE_HEADINGS = [
  ...joined("signature|pattern|hex|motif|site", "|s"),
  ...joined(
    "|primer|oligo|oligonucleotide|dna|nucleotide|recognition|target|guide|hex|byte",
    "sequence|sequences|seq",
    DIRECTION,
  ),
  ...joined("recognitionsite|restrictionsite|hexsignature|hexstring|hexpattern|bytepattern"),
];
/** A sheet of primer pairs has several of these in a row, and each is searched for. */
const PAIRED_HEADINGS = joined(
  "|primer|pcrprimer",
  "forward|reverse|fwd|rev|left|right|sense|antisense|probe",
  "|primer",
  "|sequence|seq",
  DIRECTION,
);
/** These may as well head a column of names. */
const LOOSE_HEADINGS = joined("primer|primers|oligo|oligos|consensus|bytes|magic", DIRECTION);

/** In tiers, from the surest to the least sure. */
export const SIGNATURE_HEADINGS = [SINGLE_HEADINGS, [...PAIRED_HEADINGS, ...LOOSE_HEADINGS]];

const SURE_NAME_HEADINGS = [
  /^(?:name|id|label|enzyme)$/,
  /^(?:primer|oligo|probe|sequence|seq|motif|signature|enzyme|rule|site)(?:name|id)$/,
];
/** The surest first. */
const NAME_HEADINGS = [
  ...SURE_NAME_HEADINGS,
  /^(?:primer|oligo|gene|target|genename|genesymbol|assay|description|filetype)$/,
];
const SAMPLE_ROWS = 50;

function plain(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The columns whose heading is known, the surest first. */
function headedColumns(headings: readonly string[]): number[] {
  const names = headings.map(plain);
  return SIGNATURE_HEADINGS.flatMap((known) => [...names.keys()].filter((column) => known.includes(names[column])));
}

function holdsSignatures(rows: readonly SignatureRow[], column: number, isSound: SoundnessTest): boolean {
  const filled = rows.slice(0, SAMPLE_ROWS).filter(({ cells }) => cells[column]);
  return 2 * filled.filter((row) => isSound(entryAt(row, column, undefined))).length > filled.length;
}

/** A line such as `motif,GAATTC` is no header: it has no heading for names, and no signatures stand below "motif". */
export function isHeader(
  headings: readonly string[],
  rowsBelow: readonly SignatureRow[],
  isSound: SoundnessTest,
): boolean {
  const columns = headedColumns(headings);
  const hasNames = headings.some((heading) => SURE_NAME_HEADINGS.some((known) => known.test(plain(heading))));
  const isSure = headings.some((heading) => SINGLE_HEADINGS.includes(plain(heading)));
  return (
    (isSure && (hasNames || headings.length === 1)) || columns.some((it) => holdsSignatures(rowsBelow, it, isSound))
  );
}

export interface ColumnChoice {
  /** Empty if no heading and no content tells. */
  chosen: number[];
  /** Other columns that are headed as signatures, and hold some. */
  passedOver: number[];
}

/** Goes by the headings, and by the content where they leave a choice. */
export function chooseColumns(
  headings: readonly string[],
  rows: readonly SignatureRow[],
  isSound: SoundnessTest,
): ColumnChoice {
  const headed = headedColumns(headings);
  const sound = (headed.length > 0 ? headed : [...headings.keys()]).filter((it) => holdsSignatures(rows, it, isSound));
  if (headed.length === 0) return { chosen: sound.length === 1 ? sound : [], passedOver: [] };

  const isPaired = (column: number): boolean => PAIRED_HEADINGS.includes(plain(headings[column]));
  const [first] = sound.length > 0 ? sound : headed;
  const chosen = isPaired(first) ? headed.filter(isPaired) : [first];
  return { chosen, passedOver: sound.filter((column) => !chosen.includes(column)) };
}

/** With several `keys`, a name ends with the heading of its column, and a row may leave some of them empty. */
export function entriesOfTable(
  headings: readonly string[],
  rows: readonly SignatureRow[],
  keys: readonly number[],
): ListEntry[] {
  const nameAt = nameColumn(headings, rows, keys);
  return rows.flatMap((row) => {
    const name = row.cells[nameAt] || undefined;
    if (keys.length === 1) return entryAt(row, keys[0], name);
    const filled = keys.filter((key) => row.cells[key]);
    if (filled.length === 0) return entryAt(row, keys[0], name);
    return filled.map((key) => entryAt(row, key, name && `${name} ${headings[key]}`));
  });
}

/** Without a known heading, the first column of distinct words holds the names. Returns -1 if there is none. */
function nameColumn(headings: readonly string[], rows: readonly SignatureRow[], keys: readonly number[]): number {
  const others = [...headings.keys()].filter((column) => !keys.includes(column));
  const [headed] = NAME_HEADINGS.flatMap((known) => others.filter((column) => known.test(plain(headings[column]))));
  const holdsNames = (column: number): boolean => {
    const cells = rows.slice(0, SAMPLE_ROWS).map((row) => row.cells[column] ?? "");
    return cells.every((cell) => /\p{L}/u.test(cell)) && new Set(cells).size === cells.length;
  };
  return headed ?? others.find(holdsNames) ?? -1;
}

function entryAt(row: SignatureRow, cell: number, name: string | undefined): ListEntry {
  const signature = row.cells[cell] ?? "";
  return { name, signature, places: placesOf(signature, { line: row.line, column: row.columnOf?.(cell) ?? 1 }) };
}
