// The primer.bed file of an amplicon scheme, as ARTIC and PrimalScheme publish it. It is BED with a seventh column:
//
//   MN908947.3   419   447   SARS-CoV-2_400_1_RIGHT_1   1   -   AAAACGCCTTTTTCAACTTCTACTAAGC
//
// That column is the primer as it is ordered, from 5' to 3'. Its place in the reference, its pool and its strand are not used.

import { faultyEntry, type Line, type ListEntry } from "./entry.js";

/**
 * The six columns of BED, and the seventh if there is one. Where spaces stand for tabs, the name and the pool must be plain
 * words, or a hex signature such as `4D 50 45 00 [2 - 4] 00` would pass.
 */
const BED_LINE = /^(\S+\s+\d+\s+\d+\s+((?<=\t)[^\t[]+(?=\t)|\w[\w.|-]*)\s+[\w.|-]+\s+[+-](?:\s+|$))(\S*)/;

const NO_SEQUENCES =
  "This BED file says where primers lie, but not what their bases are. " +
  "Use a list that has them, or make one with `bedtools getfasta -s -name`.";

export function isBedLine(line: string): boolean {
  return BED_LINE.test(line);
}

export function parseBed(lines: readonly Line[]): ListEntry[] {
  const rows = lines.map(({ text }) => BED_LINE.exec(text));
  if (!rows.some((row) => row?.[3])) return [faultyEntry(lines[0].number, 1, NO_SEQUENCES)];
  return lines.map(({ number }, index) => {
    const row = rows[index];
    if (!row) return faultyEntry(number, 1, "Expected the six columns of BED, and then the primer's bases.");
    const [, before, name, signature] = row;
    return { name, signature, places: [{ line: number, column: before.length + 1 }] };
  });
}
