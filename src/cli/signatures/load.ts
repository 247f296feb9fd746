// From the lists and signatures on a command line to a matcher.

import { formatOf, type ListEntry, parseList, problemOf } from "../../formats/signature-lists/list.js";
import { SignatureMatcher } from "../../signatures/index.js";
import { checkOptions, type ResolvedSignatureOptions } from "../../signatures/options.js";
import { readTextFile } from "../input/text/decode-file.js";
import { fileError, note, warn } from "../output/messages.js";

const MAX_PROBLEMS_SHOWN = 20;
const MAX_LABEL_LENGTH = 60;

export interface ListFlags {
  file?: string[];
  signature?: string[];
  syntax?: ResolvedSignatureOptions["syntax"];
  strand?: "both" | "+";
  maxJump?: number;
  listEncoding?: string;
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
}

export async function loadSignatures(flags: ListFlags): Promise<Signatures> {
  const lists: { path: string; text: string }[] = [];
  for (const path of flags.file ?? [])
    lists.push({ path, text: await readTextFile(path, { encoding: flags.listEncoding }) });
  const settings = settingsOf(
    flags,
    lists.some(({ text }) => formatOf(text) === "fasta"),
  );

  const entries: LoadedSignature[] = [
    ...lists.flatMap(({ path, text }) => {
      const found = parseList(text, settings.syntax);
      if (found.length === 0) throw fileError(path, undefined, "This list holds no signatures.");
      return found.map((entry) => ({ ...entry, path }));
    }),
    ...(flags.signature ?? []).map((signature, index) => {
      const places = signature.split("\n").map(() => ({ line: index + 1, column: 1 }));
      return { name: undefined, signature, places, path: "-e" };
    }),
  ];
  if (entries.length === 0) throw new Error("Give signatures with -f LIST or -e SIGNATURE. See --help.");

  const matcher =
    buildIfSound(entries, settings) ?? new SignatureMatcher(withoutBad(entries, settings, flags), settings);
  return { matcher, entries, syntax: settings.syntax };
}

/** What a match is printed as: the entry's name, or else its signature, or its file and line if the signature is long. */
export function labelOf({ name, signature, path, places }: LoadedSignature): string {
  return name ?? (signature.length <= MAX_LABEL_LENGTH ? signature : `${path}:${places[0].line}`);
}

function settingsOf({ syntax, strand, maxJump, bed }: ListFlags, hasFasta: boolean): ResolvedSignatureOptions {
  const chosen = syntax ?? (hasFasta || bed || strand ? "dna" : "hex");
  if (chosen === "hex" && (bed || strand)) throw new Error(`${bed ? "--bed" : "--strand"} needs --syntax dna.`);
  if (chosen === "dna" && maxJump !== undefined) throw new Error("--max-jump needs --syntax hex.");
  return checkOptions({ syntax: chosen, strand, maxJump });
}

/** Returns undefined if any entry is bad. Trying this first means that a list with no fault is parsed only once. */
function buildIfSound(
  entries: readonly LoadedSignature[],
  settings: ResolvedSignatureOptions,
): SignatureMatcher | undefined {
  if (entries.some(({ problem, signature }) => problem || !/^\s*[^\s/]/.test(signature))) return undefined;
  try {
    return new SignatureMatcher(
      entries.map(({ signature }) => signature),
      settings,
    );
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Reports every bad entry, and returns all the signatures, with an empty string in place of each bad one. */
function withoutBad(
  entries: readonly LoadedSignature[],
  settings: ResolvedSignatureOptions,
  { skipBad }: ListFlags,
): string[] {
  let badCount = 0;
  const signatures = entries.map((entry) => {
    const problem = problemOf(entry, settings);
    if (!problem) return entry.signature;
    const message = `${entry.path}:${problem.line}:${problem.column}: ${problem.message}${hintFor(entry, settings)}`;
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

function hintFor({ name, signature }: LoadedSignature, { syntax }: ResolvedSignatureOptions): string {
  if (syntax === "dna") return "";
  if (/(^|\s)[ACGTURYSWKMBDHVN]{4,}$/i.test(signature.slice(-100))) return " For a DNA motif, pass --syntax dna.";
  if (name === undefined && /^\w*[g-wyz_]\w*\s/i.test(signature.slice(0, 100)))
    return " A name needs a colon after it.";
  return "";
}
