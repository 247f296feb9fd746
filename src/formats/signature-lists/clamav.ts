// ClamAV's extended signatures (.ndb), one a line:
//
//   Name:TargetType:Offset:Body[:MinLevel[:MaxLevel]]
//
// The body is translated to YARA's syntax. The levels say which versions of ClamAV may load the line, and are ignored.

import { MalformedSignature } from "../../signatures/parse/syntax.js";
import { translateBody } from "./clamav-body.js";
import { faultyEntry, type Line, type ListEntry, type StartRange } from "./entry.js";

const FIELDS = /^\s*([^:]+):(\d+|\*):([^:\s]*):([^:\s]+)((?::[^:\s]*)*)$/;
const LEVELS = /^(?::\d*){0,2}$/;
/** Each kind of offset may be followed by `,n`, which lets the match start up to n bytes later. */
const OFFSET = /^(?:\*|(?:(?<file>\d+)|EP(?<entryPoint>[+-]\d+)|EOF-\d+|S(?:\d+|L)\+\d+|SE\d+)(?:,(?<shift>\d+))?|VI)$/;

const MIN_BODY_DIGITS = 4;
const PE_TARGET = "1";
/** HTML, mail and text. ClamAV decodes these files, or folds their case and spaces, before it searches. */
const NORMALIZED_TARGETS = ["3", "4", "7"];

const NOT_EXTENDED = "Expected a ClamAV signature of the form Name:TargetType:Offset:HexSignature.";
const TOO_SHORT = "A ClamAV signature has at least two bytes. A field before this one may be missing.";
const BAD_OFFSET = "Expected an offset such as *, 0, 10,5, EOF-8, EP+0 or S1+4.";
const OFFSET_IGNORED =
  "This ClamAV offset is not applied, so the signature matches anywhere. Only offsets from the start of a file, " +
  "and from the entry point of a PE file, are applied.";
const TARGET_IGNORED = "ClamAV's target type is not applied, so the signature matches in files of any type.";
const NOT_NORMALIZED =
  "This signature is for HTML, mail or text that ClamAV has decoded and normalized. Files are searched as they " +
  "are stored, so it may miss what clamscan finds.";
const BOUNDARY_IGNORED = "ClamAV's boundary marks (B), (L) and (W) are not all tested, so more may match.";

export function isClamAvLine(line: string): boolean {
  return FIELDS.test(line.trimEnd());
}

export function parseClamAvLine({ number, text }: Line): ListEntry {
  const line = text.trimEnd();
  const [, name, target, offset, body, levels] = FIELDS.exec(line) ?? [];
  if (!name || !LEVELS.test(levels)) return faultyEntry(number, 1, NOT_EXTENDED);
  const column = line.length - levels.length - body.length + 1;
  if (!OFFSET.test(offset)) return faultyEntry(number, column - offset.length - 1, BAD_OFFSET);
  if (body.length < MIN_BODY_DIGITS) return faultyEntry(number, column, TOO_SHORT);

  try {
    const { translation, isExact } = translateBody(body);
    const startRange = startRangeOf(offset, target);
    const warnings = [
      ...(offset !== "*" && !startRange ? [OFFSET_IGNORED] : []),
      ...(NORMALIZED_TARGETS.includes(target) ? [NOT_NORMALIZED] : []),
      ...(target !== "0" && target !== "*" ? [TARGET_IGNORED] : []),
      ...(isExact ? [] : [BOUNDARY_IGNORED]),
    ];
    return { name, signature: body, translation, places: [{ line: number, column }], startRange, warnings };
  } catch (error) {
    if (!(error instanceof MalformedSignature)) throw error;
    return faultyEntry(number, column + error.column - 1, error.message);
  }
}

/** Undefined for an offset that allows any start, or that we cannot apply. */
function startRangeOf(offset: string, target: string): StartRange | undefined {
  const parts: Partial<Record<string, string>> = OFFSET.exec(offset)?.groups ?? {};
  const { file, entryPoint, shift = 0 } = parts;
  const isApplied = file === undefined ? entryPoint && target === PE_TARGET : !NORMALIZED_TARGETS.includes(target);
  if (!isApplied) return undefined;
  const first = Number(file ?? entryPoint);
  return { origin: file === undefined ? "entryPoint" : "file", first, last: first + Number(shift) };
}
