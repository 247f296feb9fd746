// What people write in and around a signature that the library's syntax does not have:
//
//   hex   the escapes and quotes of source code     b"\x4D\x5A"
//   DNA   an enzyme's cut marks                     G^AATTC   GGTCTC(1/5)
//         the names of a primer's ends              5'-ACCAAC-3'
//         anchors, which anchors.ts reads           ^ACCAAC   ACCAAC$
//         other spellings of bases                  N{8}   /ideoxyI/

import type { SyntaxName } from "./entry.js";

const CUT_DISTANCES = String.raw`\(-?\d+\/-?\d+\)`;
const PRIME = "['′’´ʹ]";
const DASH = "[-‐‑–—−]";

/** The sources of regular expressions for what may stand before a motif, and after it. */
export const MOTIF_OPENING = `(?:5${PRIME}(?: ?${DASH})?|${CUT_DISTANCES})`;
export const MOTIF_CLOSING = `(?:(?:${DASH} ?)?3${PRIME}|${CUT_DISTANCES}|\\$)`;

/** A slash is not among the cut marks, since `CCA/TGG` may also mean "A or T". */
const DNA_NOTATION = new RegExp(String.raw`^\s*${MOTIF_OPENING}|${MOTIF_CLOSING}\s*$|[\^_↓↑▼▲]`, "g");

/** cutadapt's count of a repeated base. */
const REPEAT = /([A-Z])\{(\d{1,4})\}/gi;
/** How an order to IDT spells inosine. */
const DEOXYINOSINE = /\/[5i3]deoxyI\//gi;

const CODES = "ACGTRYSWKMBDHVN";
const COMPLEMENTS = "TGCAYRSWMKVHDBN";

const ESCAPE_NOTATION = /\\x(?=[\da-fA-F?]{2})|(?<!\w)b(?=["'])|["']/g;
const ESCAPED_PART = /\\x[\da-fA-F?]{2}|(?<!\w)b(?=["'])|\[[\d -]*\]/g;

/** Replaces the notation with spaces, so that a fault in the rest keeps its column. */
export function blankNotation(signature: string, syntax: SyntaxName): string {
  if (syntax === "dna")
    return signature
      .replace(DNA_NOTATION, blank)
      .replace(REPEAT, (repeat, base: string) => base.padEnd(repeat.length))
      .replace(DEOXYINOSINE, (name) => "I".padEnd(name.length));
  return isAllEscapes(signature) ? signature.replace(ESCAPE_NOTATION, blank) : signature;
}

/** The signature as one would write it for the library. */
export function withoutNotation(signature: string, syntax: SyntaxName): string {
  const blanked = blankNotation(syntax === "dna" ? withSpelledBases(signature) : signature, syntax);
  return blanked === signature ? signature : blanked.trim().replace(/\s+/g, syntax === "dna" ? "" : " ");
}

/** The motif with one letter for each base. */
export function withSpelledBases(motif: string): string {
  return motif
    .replace(DEOXYINOSINE, "I")
    .replace(REPEAT, (_, base: string, count: string) => base.repeat(Number(count)));
}

/** Three letters for the species, perhaps a strain, and a Roman numeral. Many, such as BamHI, are also all codes. */
export function isEnzymeName(word: string): boolean {
  return /^(?:N[bt]\.)?[A-Z][a-z]{2}[A-Za-z\d]{0,8}[IVX]$/.test(word);
}

/** `motif` is in upper case. */
export function reverseComplement(motif: string): string {
  return Array.from(motif, (code) => COMPLEMENTS[CODES.indexOf(code)] ?? "?")
    .reverse()
    .join("");
}

/** In `\x90AB`, the `AB` is two letters of text and not a byte. So escapes are read only if every byte is one. */
function isAllEscapes(signature: string): boolean {
  return signature.includes("\\x") && !/[^\s"'?(|)]/.test(signature.replace(ESCAPED_PART, ""));
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
