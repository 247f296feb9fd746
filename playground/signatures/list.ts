// A signature that is wrong is marked and left out, so the others go on matching while it is typed.

import { type Anchors, anchorsOf } from "../../src/formats/signature-lists/anchors.js";
import { hasOpenJump, impliesDna, patternOf, problemOf, warningsOf } from "../../src/formats/signature-lists/list.js";
import { openSignatureList, readSignatureList } from "../../src/lists/signatures/read.js";
import { checkOptions, DEFAULT_MAX_JUMP } from "../../src/signatures/options.js";
import { type ListReport, type ListSetup, PREVIEW_ENTRIES, readWith } from "../reading.js";
import { plural } from "../ui/format.js";

const OFFSET_NOTE = "Here a ClamAV signature matches at any offset. To apply its offset, run hayrake signatures.";
const ENTRY_POINT_NOTE = "Here an ep_only signature matches anywhere. hayrake signatures takes --ep-only.";
const JUMP_NOTE = `An open jump skips at most ${plural(DEFAULT_MAX_JUMP, "byte")}, so a longer gap is missed.`;

export interface MatchOptions {
  syntax: "hex" | "dna";
  mismatches?: number;
}

export interface Signature {
  pattern: string;
  /** Its name. */
  data: string | undefined;
}

export interface SignatureList extends ListReport {
  signatures: Signature[];
  /** The line of each signature. */
  lines: number[];
  /** The anchors of each motif. Absent if none has any. */
  anchors: Anchors[] | undefined;
  /** Whether the list's format can only hold DNA motifs. */
  isDna: boolean;
}

export async function readSignatures(setup: ListSetup, options: MatchOptions): Promise<SignatureList> {
  const { syntax } = options;
  const [{ entries, format, tableFormat }, problems] = await readWith(setup, async (file) => {
    const opened = await openSignatureList(file);
    return { format: opened.format, ...(await readSignatureList(opened, syntax)) };
  });
  const settings = checkOptions(options);
  const signatures: Signature[] = [];
  const lines: number[] = [];
  const anchors: Anchors[] = [];
  const warned = new Set<string>();
  for (const entry of entries) {
    const fault = problemOf(entry, settings);
    if (fault) {
      problems.push({
        ...fault,
        message: fault.message.replace("maxJump", "the command's --max-jump"),
        severity: "error",
      });
      continue;
    }
    const [place] = entry.places;
    const pattern = patternOf(entry, syntax);
    signatures.push({ pattern, data: entry.name });
    lines.push(place.line);
    if (syntax === "dna") anchors.push(anchorsOf(entry));

    const warnings = [
      ...warningsOf(entry, syntax),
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
  return {
    signatures,
    lines,
    anchors: anchors.some(({ start, end }) => start || end) ? anchors : undefined,
    isDna: impliesDna(format),
    format: shownFormat,
    problems,
    preview,
  };
}
