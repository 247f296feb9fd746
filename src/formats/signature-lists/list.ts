// The lists in which people keep signatures: one a line with an optional name, PEiD databases, and FASTA motifs.
//
// Reading only finds the entries. Whether each is well formed is up to the syntax, and `problemOf` takes a fault back
// to its line and column in the list.

import { Atoms } from "../../signatures/parse/atoms.js";
import type { Line, ListEntry, Problem } from "./entry.js";
import { parseLines } from "./lines.js";
import { checkOptions, type ResolvedSignatureOptions, syntaxOf } from "../../signatures/options.js";
import { MalformedSignature } from "../../signatures/parse/syntax.js";

export type { ListEntry, Problem };

export type ListFormat = "lines" | "peid" | "fasta";

/** Text copied from a chat or a README may bring its code fence along. */
const COMMENT_LINE = /^\s*(#|;|\/\/|```\w*\s*$|$)/;
const PEID_FIELD = /^\s*([a-z_]+)\s*=\s*/i;

export function formatOf(text: string): ListFormat {
  for (const { text: line } of linesOf(text)) {
    if (/^\s*>/.test(line)) return "fasta";
    return /^\s*\[/.test(line) && /^[ \t]*signature[ \t]*=/im.test(text) ? "peid" : "lines";
  }
  return "lines";
}

/** `text` has line feeds for line ends. */
export function parseList(text: string, syntax: ResolvedSignatureOptions["syntax"]): ListEntry[] {
  const format = formatOf(text);
  const lines = [...linesOf(text)];
  if (format === "fasta") return parseFasta(lines);
  if (format === "peid") return parsePeid(lines);
  return parseLines(lines, syntax, (entry) => !problemOf(entry, checkOptions({ syntax })));
}

export function problemOf(entry: ListEntry, settings: ResolvedSignatureOptions): Problem | undefined {
  const { name, signature, places, problem } = entry;
  if (problem) return problem;
  try {
    const [parsed] = syntaxOf(settings).parse(signature, new Atoms());
    if (parsed.elements.length > 0) return undefined;
    return { ...places[0], message: `${name ? JSON.stringify(name) : "This entry"} has no signature.` };
  } catch (error) {
    if (!(error instanceof MalformedSignature)) throw error;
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
