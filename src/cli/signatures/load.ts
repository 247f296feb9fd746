// From the lists and signatures on a command line to a matcher.

import {
  hasOpenJump,
  impliesDna,
  type ListEntry,
  patternOf,
  problemOf,
  warningsOf,
} from "../../formats/signature-lists/list.js";
import { EXTRA_CELLS } from "../../formats/signature-lists/lines.js";
import { blankNotation } from "../../formats/signature-lists/notation.js";
import { SignatureMatcher } from "../../signatures/index.js";
import { checkOptions, DEFAULT_MAX_JUMP, type ResolvedSignatureOptions } from "../../signatures/options.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { listFile } from "../input/lists.js";
import { type TableFlags, warnOfIdleFlags } from "../input/flags.js";
import type { ListFormat } from "../../lists/options.js";
import { countOf, fileError, located, note, warn } from "../output/messages.js";
import { type OpenedList, openSignatureList, readSignatureList } from "../../lists/signatures/read.js";

const MAX_PROBLEMS_SHOWN = 20;
const MAX_LABEL_LENGTH = 60;
const BOUNDED_JUMP =
  `An open jump skips at most ${countOf(DEFAULT_MAX_JUMP, "byte")} here, so a match with a longer gap is missed. ` +
  "Pass --max-jump to raise or confirm that limit.";

export interface SignatureListFlags extends TableFlags {
  file?: string[];
  signature?: string[];
  syntax?: ResolvedSignatureOptions["syntax"];
  strand?: "both" | "+";
  mismatches?: number;
  maxJump?: number;
  skipBad?: true;
  bed?: true;
}

export interface LoadedSignature extends ListEntry {
  /** The list that it came from, or `-e`. */
  path: string;
}

export interface Signatures {
  matcher: SignatureMatcher;
  /** By pattern index. An entry that was skipped keeps its index. */
  entries: LoadedSignature[];
  syntax: ResolvedSignatureOptions["syntax"];
  /** Whether hex is only the default, and every signature could as well be a DNA motif, as ACCAAC could. */
  mayBeMotifs: boolean;
}

export async function loadSignatures(flags: SignatureListFlags): Promise<Signatures> {
  const lists: OpenedList[] = [];
  for (const path of flags.file ?? [])
    lists.push(await openSignatureList(listFile(await readSmallFile(path), path, flags)));
  const hasDnaList = lists.some(({ format }) => impliesDna(format));
  const options = optionsOf(flags, hasDnaList);
  const { syntax } = options;

  const entries = [...(await readLists(lists, options, flags)), ...(flags.signature ?? []).map(typedSignature)];
  if (entries.length === 0) throw new Error("Give signatures with -f LIST or -e SIGNATURE. See --help.");

  let patterns = entries.map((entry) => (entry.problem ? "" : patternOf(entry, syntax)));
  let matcher = buildIfSound(patterns, options);
  if (!matcher) {
    patterns = withoutBad(entries, options, flags);
    matcher = new SignatureMatcher(patterns, options);
  }

  const isDefaultHex = syntax === "hex" && flags.syntax === undefined;
  reportWarnings(entries, patterns, syntax, syntax === "hex" && flags.maxJump === undefined);
  return { matcher, entries, syntax, mayBeMotifs: isDefaultHex && patterns.every((it) => /^[ABCD\s]*$/i.test(it)) };
}

/** What a match is printed as: the entry's name, or else its signature, or its file and line if that is long. */
export function labelOf({ name, signature, path, places }: LoadedSignature): string {
  return name ?? (signature.length <= MAX_LABEL_LENGTH ? signature : `${path}:${places[0].line}`);
}

async function readLists(
  lists: readonly OpenedList[],
  { syntax }: ResolvedSignatureOptions,
  flags: TableFlags,
): Promise<LoadedSignature[]> {
  const loaded: LoadedSignature[] = [];
  const formats: ListFormat[] = [];
  for (const list of lists) {
    const { path } = list.source.messages;
    const { entries, tableFormat } = await readSignatureList(list, syntax);
    if (entries.length === 0) throw fileError(path, undefined, "This list holds no signatures.");
    for (const entry of entries) loaded.push({ ...entry, path });
    formats.push(tableFormat);
  }
  // An idle --list-encoding has always been accepted in silence.
  warnOfIdleFlags({ ...flags, listEncoding: undefined }, formats);
  return loaded;
}

function typedSignature(signature: string, index: number): LoadedSignature {
  const places = signature.split("\n").map(() => ({ line: index + 1, column: 1 }));
  return { name: undefined, signature, places, path: "-e" };
}

/** Gives each warning once, at the first entry that it concerns. Entries that were skipped have an empty pattern. */
function reportWarnings(
  entries: readonly LoadedSignature[],
  patterns: readonly string[],
  syntax: ResolvedSignatureOptions["syntax"],
  warnsOfJumps: boolean,
): void {
  const concerned = new Map<string, LoadedSignature[]>();
  entries.forEach((entry, index) => {
    if (patterns[index] === "") return;
    const isBounded = warnsOfJumps && hasOpenJump(patterns[index]);
    for (const warning of [...warningsOf(entry, syntax), ...(isBounded ? [BOUNDED_JUMP] : [])]) {
      if (!concerned.has(warning)) concerned.set(warning, []);
      concerned.get(warning)?.push(entry);
    }
  });
  for (const [warning, { 0: first, length }] of concerned) {
    const others = length > 1 ? ` (This concerns ${countOf(length, "signature")}.)` : "";
    warn(located(first.path, first.places[0].line, warning + others));
  }
}

function optionsOf(
  { syntax, strand, mismatches, maxJump, bed }: SignatureListFlags,
  hasDnaList: boolean,
): ResolvedSignatureOptions {
  const dnaFlag = bed ? "--bed" : strand ? "--strand" : mismatches === undefined ? undefined : "--mismatches";
  const chosen = syntax ?? (hasDnaList || dnaFlag ? "dna" : "hex");
  if (chosen === "hex" && dnaFlag) throw new Error(`${dnaFlag} needs --syntax dna.`);
  if (chosen === "dna" && maxJump !== undefined)
    throw new Error("--max-jump does not apply to DNA motifs. Leave it out.");
  return checkOptions({ syntax: chosen, strand, mismatches, maxJump });
}

/** Returns undefined if any entry is bad. Trying this first means that a list with no fault is parsed only once. */
function buildIfSound(patterns: readonly string[], options: ResolvedSignatureOptions): SignatureMatcher | undefined {
  // The library accepts a pattern that is blank or only a comment, but in a list that is a fault.
  if (patterns.some((pattern) => !/^\s*[^\s/]/.test(pattern))) return undefined;
  try {
    return new SignatureMatcher(patterns, options);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Reports every bad entry, and returns all the signatures, with an empty string in place of each bad one. */
function withoutBad(
  entries: readonly LoadedSignature[],
  options: ResolvedSignatureOptions,
  { skipBad }: SignatureListFlags,
): string[] {
  let badCount = 0;
  const signatures = entries.map((entry) => {
    const problem = problemOf(entry, options);
    if (!problem) return patternOf(entry, options.syntax);
    const fault = problem.message.replace("maxJump", "--max-jump");
    const message = `${entry.path}:${problem.line}:${problem.column}: ${fault}${hintFor(entry, options)}`;
    if (skipBad) warn(`${message} Skipped.`);
    else if (badCount < MAX_PROBLEMS_SHOWN) note(message);
    badCount++;
    return "";
  });

  if (badCount === entries.length) throw new Error("No signature is usable, so nothing was searched.");
  if (badCount > 0 && !skipBad)
    throw new Error(
      `${badCount} of ${entries.length} signatures ${badCount === 1 ? "is" : "are"} bad, so nothing was searched. ` +
        "Correct the list, or pass --skip-bad.",
    );
  return signatures;
}

function hintFor({ name, signature, problem }: LoadedSignature, { syntax }: ResolvedSignatureOptions): string {
  if (problem?.message === EXTRA_CELLS) return " If the list has a header, choose its signatures with --column.";
  if (syntax === "dna") return "";
  const asMotif = blankNotation(signature.slice(-100).replaceAll("^", ""), "dna");
  if (/(^|\s)([ACGTURYSWKMBDHVN][ACGTURYSWKMBDHVNI]{3,}|[ACGT]{3} [ACGT]{1,3})\s*$/i.test(asMotif))
    return " For a DNA motif, pass --syntax dna.";
  if (name === undefined && /^\w*[g-wyz_]\w*\s/i.test(signature.slice(0, 100)))
    return " A name needs a colon after it.";
  return "";
}
