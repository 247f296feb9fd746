// Motifs as FASTA. The name is the first word of a header, and the motif may span lines.

import { emptyEntry, extendEntry, type Line, type ListEntry } from "./entry.js";

/** The first line is a header. */
export function parseFasta(lines: readonly Line[]): ListEntry[] {
  const entries: ListEntry[] = [];
  for (const line of lines) {
    const header = /^\s*>\s*(\S*)/.exec(line.text);
    if (header) entries.push({ ...emptyEntry(header[1], line), isFasta: true });
    else extendEntry(entries[entries.length - 1], line, 0);
  }
  return entries;
}
