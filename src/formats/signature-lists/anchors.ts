// In cutadapt's notation, `^ACGGTC` must begin a read and `ACGGTC$` must end one. But in REBASE's, `^GATC` is a site
// that an enzyme cuts before its first base, and it may lie anywhere. The entry itself tells which is meant:
//
//   MboI ^GATC   ^GATC_    a cut: it has an enzyme's name, or the cut mark of the other strand
//   ^AACCGG                an anchor: enzymes that cut there have palindromic sites of four or five bases
//   ^GATC                  either. It is an anchor in FASTA, which cutadapt reads, and elsewhere a cut, with a warning

import type { ListEntry } from "./entry.js";
import { isEnzymeName, reverseComplement, withoutNotation } from "./notation.js";

/** The ends of a record to which a motif is held, as the motif's own strand is read. */
export interface Anchors {
  start: boolean;
  end: boolean;
}

const MAX_SITE_BASES = 8;
const MAX_PALINDROME_BASES = 5;

export const GUESSED_CUT =
  "A ^ before this short palindrome is read as an enzyme's cut, so the site matches anywhere. " +
  "Write ↓ for ^ to confirm, or give the motif as FASTA to anchor it to the start of a record.";

export function anchorsOf(entry: ListEntry): Anchors {
  return { start: caretOf(entry) === "anchor", end: entry.signature.trimEnd().endsWith("$") };
}

/** The ends of its record that a match must touch. The start of the reverse strand is the end of the record. */
export function neededEnds(anchors: Anchors, strand: "+" | "-" | undefined): Anchors {
  return strand === "-" ? { start: anchors.end, end: anchors.start } : anchors;
}

/** What a `^` before the motif means, if there is one. */
export function caretOf(entry: ListEntry): "anchor" | "cut" | "guessed cut" | undefined {
  const { name = "", signature, translation, isFasta } = entry;
  if (!/^\s*\^/.test(signature)) return undefined;
  if (translation !== undefined || /\^[^]*[\^_↓↑▼▲(]/.test(signature)) return "cut";
  if (signature.includes("$")) return "anchor";
  const bases = withoutNotation(signature, "dna").toUpperCase();
  if (isEnzymeName(name.split(/[\s-]/)[0]) && bases.replaceAll("N", "").length <= MAX_SITE_BASES) return "cut";
  return isFasta || bases.length > MAX_PALINDROME_BASES || bases !== reverseComplement(bases)
    ? "anchor"
    : "guessed cut";
}
