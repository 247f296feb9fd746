// A signature that is wrong is marked and left out, so the others go on matching while it is typed.

import { hasOpenJump, impliesDna, parseList, patternOf, problemOf } from "../../src/formats/signature-lists/list.js";
import { openSignatureList, readSignatureList } from "../../src/lists/signatures/read.js";
import { checkOptions, DEFAULT_MAX_JUMP } from "../../src/signatures/options.js";
import { type ListReport, type ListSetup, PREVIEW_ENTRIES, readWith } from "../reading.js";
import { plural } from "../ui/format.js";
import { withoutYara } from "./beside-yara.js";

const OFFSET_NOTE = "Here a ClamAV signature matches at any offset. To apply its offset, run hayrake signatures.";
const ENTRY_POINT_NOTE = "Here an ep_only signature matches anywhere. hayrake signatures takes --ep-only.";
const JUMP_NOTE = `An open jump skips at most ${plural(DEFAULT_MAX_JUMP, "byte")}, so a longer gap is missed.`;

export type Syntax = "hex" | "dna";

export interface Signature {
  pattern: string;
  /** Its name. */
  data: string | undefined;
}

export interface SignatureList extends ListReport {
  signatures: Signature[];
  /** The line of each signature. */
  lines: number[];
  /** Whether the list's format can only hold DNA motifs. */
  isDna: boolean;
}

export async function readSignatures(setup: ListSetup, syntax: Syntax): Promise<SignatureList> {
  const [{ entries, format, tableFormat }, problems] = await readWith(setup, async (file) => {
    const opened = await openSignatureList(file);
    const { entries, tableFormat } = await readSignatureList(opened, syntax);
    const others = opened.format === "yara" ? parseList(withoutYara(opened.text), syntax) : [];
    // A rule that is never closed is read both ways.
    const taken = new Set(entries.flatMap(({ places, problem }) => (problem ? [] : places.map(({ line }) => line))));
    const all = [...entries, ...others.filter(({ places }) => !taken.has(places[0].line))];
    return { format: opened.format, tableFormat, entries: all };
  });
  const settings = checkOptions({ syntax });
  const signatures: Signature[] = [];
  const lines: number[] = [];
  const warned = new Set<string>();
  for (const entry of entries) {
    const fault = problemOf(entry, settings);
    if (fault) {
      problems.push({ ...fault, severity: "error" });
      continue;
    }
    const [place] = entry.places;
    const pattern = patternOf(entry, syntax);
    signatures.push({ pattern, data: entry.name });
    lines.push(place.line);

    const warnings = [
      ...(entry.warnings ?? []),
      entry.startRange && OFFSET_NOTE,
      entry.isAtEntryPoint && ENTRY_POINT_NOTE,
      syntax === "hex" && hasOpenJump(pattern) && JUMP_NOTE,
    ];
    for (const message of warnings) {
      if (!message || warned.has(message)) continue;
      problems.push({ ...place, severity: "warning", message });
      warned.add(message);
    }
  }

  const preview = signatures
    .slice(0, tableFormat === "xlsx" ? PREVIEW_ENTRIES : 0)
    .map(({ pattern, data }) => (data === undefined ? pattern : `${data}: ${pattern}`));
  const shownFormat = format === "lines" ? tableFormat : format;
  return { signatures, lines, isDna: impliesDna(format), format: shownFormat, problems, preview };
}
