// REBASE's "bionet" file. After a title, a line has an enzyme, perhaps its prototype, and a site:
//
//   AanI (PsiI)      TTA^TAA
//   AarI             CACCTGCNNNN^
//   AarI             ^NNNNNNNNGCAGGTG
//
// An enzyme that cuts outside its site has N's up to the cut, and a second line for the other strand. We search both
// strands anyway, so both lines become the one site CACCTGC, just as `CACCTGC(4/8)` does.

import { faultyEntry, type Line, type ListEntry } from "./entry.js";
import { reverseComplement } from "./notation.js";

const TITLE_LINE = /^\s*(?:REBASE\b|=-=|Copyright\b|Rich Roberts\b)/;
const ENZYME_LINE = /^\s*(\S+)\s+(?:\(\S+\)\s+)?(\S+)$/;

export function isRebaseTitle(line: string): boolean {
  return /^\s*REBASE version \d+/.test(line);
}

/** The first line is the title, which ends with the name of the file. */
export function parseRebase(lines: readonly Line[]): ListEntry[] {
  const kind = /\s([a-z_\d]+)\.\d+\s*$/i.exec(lines[0].text)?.[1] ?? "bionet";
  if (!kind.startsWith("bionet"))
    return [faultyEntry(lines[0].number, 1, `This is REBASE's "${kind}" file. Use its "bionet" file instead.`)];

  const entries: ListEntry[] = [];
  for (const line of lines) {
    if (TITLE_LINE.test(line.text)) continue;
    const entry = parseEnzyme(line);
    if (!isOtherStrand(entry, entries.at(-1))) entries.push(entry);
  }
  return entries;
}

function parseEnzyme({ number, text }: Line): ListEntry {
  const line = text.trimEnd();
  const [, name, signature] = ENZYME_LINE.exec(line) ?? [];
  if (!name) return faultyEntry(number, 1, "Expected the name of an enzyme, and then its site.");
  const translation = signature.replaceAll("^", "").replace(/^N+|(?<!N)N+$/g, "");
  return { name, signature, translation, places: [{ line: number, column: line.length - signature.length + 1 }] };
}

function isOtherStrand({ name, translation = "" }: ListEntry, previous: ListEntry | undefined): boolean {
  return name !== undefined && name === previous?.name && reverseComplement(translation) === previous.translation;
}
