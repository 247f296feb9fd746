// The flags that a rule file gives a regex in a column of its own.

import { isRecord } from "../../validate.js";
import { isBlank, plainName } from "../tables/grid.js";

/** Column names, as `plainName` spells them. uap-core has `regex_flag`. */
const FLAG_COLUMN = /^(?:regexp?|re|pattern)?(?:flags?|modifiers?)$|^regexp?options$/;
const SENSITIVE_COLUMN = /^(?:is)?(?:casesensitive|matchcase)$/;
const INSENSITIVE_COLUMN = /^(?:is)?(?:caseinsensitive|insensitive|nocase|caseless)$/;

/** The names in Python, Java, .NET and PCRE. Every regex finds all its matches and reads code points, so some are "". */
const LETTER_OF_NAME: [name: RegExp, letter: string][] = [
  [/^(?:ignorecase|caseinsensitive|caseless|nocase)$/, "i"],
  [/^multiline$/, "m"],
  [/^(?:dotall|singleline)$/, "s"],
  [/^(?:verbose|extended|comments|ignorepatternwhitespace)$/, "x"],
  [/^ungreedy$/, "U"],
  [/^(?:global|unicode|unicodecase|utf8?|compiled|cultureinvariant|none|noflag|0|false)$/, ""],
];

export interface RowFlags {
  /** As they are written in `(?i)`. */
  letters: string;
  /** What the row also asks for, and we do not know. */
  unknown: string[];
}

export function isFlagColumn(column: string): boolean {
  const name = plainName(column);
  return name === "ignorecase" || [FLAG_COLUMN, SENSITIVE_COLUMN, INSENSITIVE_COLUMN].some((known) => known.test(name));
}

export function flagsOfRow(data: unknown): RowFlags {
  const flags: RowFlags = { letters: "", unknown: [] };
  for (const [column, cell] of isRecord(data) ? Object.entries(data) : []) {
    const name = plainName(column);
    const setting = String(cell).toLowerCase();
    if (SENSITIVE_COLUMN.test(name) && /^(?:false|no|0)$/.test(setting)) flags.letters += "i";
    if (INSENSITIVE_COLUMN.test(name) && /^(?:true|yes|1)$/.test(setting)) flags.letters += "i";
    if (FLAG_COLUMN.test(name) && !isBlank(cell)) for (const word of wordsOf(cell)) addFlag(word, flags);
  }
  return flags;
}

/** A cell may be `iU`, `re.I | re.M`, grep's `-niE`, an array of names, or an object that switches them on and off. */
function wordsOf(cell: unknown): string[] {
  const text = isRecord(cell) ? Object.keys(cell).filter((key) => String(cell[key]) === "true") : cell;
  return String(text)
    .replace(/\b(?:re|regex|Pattern|RegexOptions)\.([A-Z]\b)?/g, (_, letter = "") => letter.toLowerCase())
    .split(/[\s,|+/]+/)
    .filter(Boolean);
}

function addFlag(word: string, flags: RowFlags): void {
  const named = LETTER_OF_NAME.find(([name]) => name.test(plainName(word).replace(/^pcre2?/, "")));
  if (named) flags.letters += named[1];
  else if (/^-[aEHhIilnoPRrs]+$/.test(word)) flags.letters += word.includes("i") ? "i" : "";
  else if (word === "I") flags.letters += "i";
  else if (/^[gimsuxdUADJSXaLnvy]+$/.test(word)) addLetters(word, flags);
  else flags.unknown.push(word);
}

export function addLetters(letters: string, flags: RowFlags): void {
  flags.letters += letters.replace(/[^imsxU]/g, "");
  flags.unknown.push(...letters.replace(/[imsxUgud]/g, ""));
}
