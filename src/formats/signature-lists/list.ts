// The lists in which people keep signatures. This file tells their formats apart, and each has a reader beside it.
//
// Reading only finds the entries. Whether each is well formed is up to the syntax, and `problemOf` traces a fault back
// to its line and column in the list.

import { checkOptions, type ResolvedSignatureOptions, syntaxOf } from "../../signatures/options.js";
import { Atoms } from "../../signatures/parse/atoms.js";
import { MalformedSignature } from "../../signatures/parse/syntax.js";
import { caretOf, GUESSED_CUT } from "./anchors.js";
import { isBedLine, parseBed } from "./bed.js";
import { withoutYara } from "./beside-yara.js";
import { isClamAvLine, parseClamAvLine } from "./clamav.js";
import type { Line, ListEntry, ListProblem, SoundnessTest, SyntaxName } from "./entry.js";
import { parseFasta } from "./fasta.js";
import { parseLines } from "./lines.js";
import { blankNotation, isEnzymeName, withoutNotation } from "./notation.js";
import { parsePeid } from "./peid.js";
import { isRebaseTitle, parseRebase } from "./rebase.js";
import { isYara, parseYara } from "./yara.js";

export type { ListEntry, ListProblem };

export type ListFormat = "lines" | "peid" | "fasta" | "bed" | "rebase" | "yara" | "clamav";

/** Text copied from a chat or a README may bring its code fence along. */
const COMMENT_LINE = /^\s*(#|;|\/\/|```\w*\s*$|$)/;

const NAME_AS_MOTIF =
  "This looks like the name of an enzyme, but is read as IUPAC codes. Give its site, or write it in capitals to confirm.";

/** `text`, here and below, has line feeds for line ends. */
export function formatOf(text: string): ListFormat {
  const [first = { text: "" }] = linesOf(text);
  if (/^\s*>/.test(first.text)) return "fasta";
  if (/^\s*\[/.test(first.text) && /^[ \t]*signature[ \t]*=/im.test(text)) return "peid";
  if (isRebaseTitle(first.text)) return "rebase";
  if (isBedLine(first.text)) return "bed";
  if (isClamAvLine(first.text)) return "clamav";
  // A list of lines may cite a rule in its comments.
  return isYara(text) && isYara(Array.from(linesOf(text), (line) => line.text).join("\n")) ? "yara" : "lines";
}

/** Whether a list of this format can only hold DNA motifs. */
export function impliesDna(format: ListFormat): boolean {
  return format === "fasta" || format === "bed" || format === "rebase";
}

export function parseList(text: string, syntax: SyntaxName, format = formatOf(text)): ListEntry[] {
  if (format === "yara") return parseYaraAndLines(text, syntax);
  const lines = [...linesOf(text)];
  if (format === "fasta") return parseFasta(lines);
  if (format === "bed") return parseBed(lines);
  if (format === "peid") return parsePeid(lines);
  if (format === "rebase") return parseRebase(lines);
  if (format === "clamav") return lines.map(parseClamAvLine);
  return parseLines(lines, syntax, soundnessTest(syntax));
}

/** The hex strings of the rules and the signatures that stand between them, in the order of the list. */
function parseYaraAndLines(text: string, syntax: SyntaxName): ListEntry[] {
  const ofRules = parseYara(text);
  // A rule that is never closed is read both ways.
  const taken = new Set(ofRules.flatMap(({ places, problem }) => (problem ? [] : places.map(({ line }) => line))));
  const others = parseList(withoutYara(text), syntax, "lines").filter(({ places }) => !taken.has(places[0].line));
  return [...ofRules, ...others].sort((a, b) => a.places[0].line - b.places[0].line);
}

/** What to give a SignatureMatcher for an entry. */
export function patternOf({ signature, translation }: ListEntry, syntax: SyntaxName): string {
  return translation ?? withoutNotation(signature, syntax);
}

export function problemOf(entry: ListEntry, options: ResolvedSignatureOptions): ListProblem | undefined {
  const { name, signature, translation, places, problem } = entry;
  if (problem) return problem;
  try {
    const [parsed] = syntaxOf(options).parse(translation ?? blankNotation(signature, options.syntax), new Atoms());
    if (parsed.elements.length > 0) return undefined;
    return { ...places[0], message: `${name ? JSON.stringify(name) : "This entry"} has no signature.` };
  } catch (error) {
    if (!(error instanceof MalformedSignature)) throw error;
    // The columns of a translation are not those of the list.
    if (translation !== undefined) return { ...places[0], message: error.message };
    const before = signature.slice(0, error.column - 1).split("\n");
    const { line, column } = places[before.length - 1];
    const remedy = signature.includes("\\x") ? " Beside \\x escapes, write every byte as one, such as \\x4D." : "";
    return { line, column: column + before[before.length - 1].length, message: error.message + remedy };
  }
}

export function soundnessTest(syntax: SyntaxName): SoundnessTest {
  const options = checkOptions({ syntax });
  return (entry) => !isEnzymeName(entry.signature) && !problemOf(entry, options);
}

/** What was guessed or left out in reading an entry. Entries with the same cause have the same text. */
export function warningsOf(entry: ListEntry, syntax: SyntaxName): string[] {
  const warnings = [...(entry.warnings ?? [])];
  if (syntax === "dna" && caretOf(entry) === "guessed cut") warnings.push(GUESSED_CUT);
  if (syntax === "dna" && isEnzymeName(entry.signature)) warnings.push(NAME_AS_MOTIF);
  return warnings;
}

/** Whether a hex pattern has a jump with no upper bound, such as `[10-]`. */
export function hasOpenJump(pattern: string): boolean {
  const open = /-\s*\]/;
  return open.test(pattern) && open.test(pattern.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, ""));
}

/** The lines that are neither blank nor comments. */
export function* linesOf(text: string): Generator<Line> {
  for (let from = 0, number = 1; from < text.length; number++) {
    const found = text.indexOf("\n", from);
    const to = found < 0 ? text.length : found;
    const line = text.slice(from, to);
    if (!COMMENT_LINE.test(line)) yield { number, text: line };
    from = to + 1;
  }
}
