// Splits a line in which spaces separate a name from a motif, and perhaps also the groups of bases in that motif.
//
// Many short words are both names and motifs (GATA, CMV, R), so this goes by the evidence, and says when it has none:
//
//   T7 TAA TAC GAC      groups of one size
//   CMV   CGC AAA TG    one gap is wider than the others
//   p1 CG GAATTC ATG    a name, and then only the four plain bases
//   GAPDH R GGCTGTTG    "R" is no plain base, so it belongs to the name

import { MOTIF_CLOSING, MOTIF_OPENING, withSpelledBases } from "./notation.js";

const OPENING = new RegExp(`^${MOTIF_OPENING}`);
const LONE_OPENING = new RegExp(String.raw`(?<!\S)${MOTIF_OPENING} ?$`);
const CLOSING = new RegExp(`${MOTIF_CLOSING}$`);
const CODES = /^[ACGTURYSWKMBDHVN^]+$/i;
const PLAIN_BASES = /^(?!I+$)[ACGTUI^]+$/i;
const WITH_INOSINE = /^(?:[ACGTURYSWKMBDHVNI^]+|[acgturyswkmbdhvni^]+)$/;
const MIN_GROUP_BASES = 3;
/** No name that is spelled in codes and I's is this long. */
const MIN_SURE_BASES = 8;

export interface MotifSplit {
  /** The index at which the motif begins. */
  start: number;
  /** "guess" if the name may have taken a part of the motif, and "unclear" if no reading is likelier than another. */
  certainty: "sure" | "guess" | "unclear";
}

interface Word {
  /** Without the `5'-` that may open a motif, and with one letter for each base. */
  text: string;
  start: number;
  /** The number of spaces before it, or 0 for the first word. */
  gap: number;
}

/** `line` is not blank, and has no space at its end. */
export function splitAtSpaces(line: string): MotifSplit {
  const words = wordsOf(line.replace(CLOSING, "").trimEnd());
  if (words.length <= 1) return { start: 0, certainty: "sure" };
  const from = (word: Word, certainty: MotifSplit["certainty"]): MotifSplit => {
    const opening = line.slice(0, word.start).search(LONE_OPENING);
    return { start: opening < 0 ? word.start : opening, certainty };
  };

  // The last word is part of the motif even if it is mistyped, so that the fault is reported.
  const afterName = words.slice(0, -1).findLastIndex((_, index) => !mayBeBases(words, index)) + 1;
  const afterWideGap = indexAfterWidestGap(words, afterName);
  const groups = words.slice(afterWideGap ?? afterName);
  const [first, last] = [groups[0], groups[groups.length - 1]];
  const hasName = groups.length < words.length;
  const isPlain = ({ text }: Word): boolean => PLAIN_BASES.test(text);

  const isOpened = OPENING.test(line.slice(from(first, "sure").start));
  if (groups.length === 1 || isOpened || afterWideGap !== undefined) return from(first, "sure");
  if (isPlain(first) && haveOneSize(groups)) return from(first, "sure");
  if (hasName && first.text.length > 1 && groups.every(isPlain)) return from(first, "sure");
  if (!hasName || groups.length > 2) return from(last, "unclear");
  return from(last, isPlain(first) ? "guess" : "sure");
}

/** An I is inosine in `GGI ACI GG`, but a part of the name in `SmaI CCCGGG`, `ITS TCCGTAGG` and `Hind III AAGCTT`. */
function mayBeBases(words: readonly Word[], index: number): boolean {
  const { text } = words[index];
  if (CODES.test(text)) return true;
  if (!WITH_INOSINE.test(text)) return false;
  const isGroup = text.length >= words[index + 1].text.length && /[ACGT]|^III$/i.test(text);
  return isGroup || text.length >= MIN_SURE_BASES || (index > 0 && PLAIN_BASES.test(text));
}

function wordsOf(line: string): Word[] {
  let end: number | undefined;
  return Array.from(line.matchAll(/\S+/g), ({ 0: text, index: start }) => {
    const gap = start - (end ?? start);
    end = start + text.length;
    return { text: withSpelledBases(text.replace(OPENING, "")), start, gap };
  });
}

/** Among the words from `from` on, the one whose gap is wider than all the others, if there are others. */
function indexAfterWidestGap(words: readonly Word[], from: number): number | undefined {
  const gaps = words.slice(from).filter(({ gap }) => gap > 0);
  const [widest, second] = gaps.sort((a, b) => b.gap - a.gap);
  return gaps.length > 1 && widest.gap > second.gap ? words.indexOf(widest) : undefined;
}

/** The last group may be shorter. */
function haveOneSize(groups: readonly Word[]): boolean {
  const sizes = groups.map(({ text }) => text.replaceAll("^", "").length);
  const fits = (size: number, index: number): boolean =>
    size === sizes[0] || (size < sizes[0] && index === sizes.length - 1);
  return sizes[0] >= MIN_GROUP_BASES && sizes.every(fits);
}
