// grep's flags, and a command line read by the rules of GNU getopt: flags may be bundled, may follow the files, and a
// long one may be abbreviated. Every flag of GNU grep is listed, even those that are refused, since one that was left
// out could be taken for the start of another.

import { parseArgs, type ParseArgsConfig } from "node:util";
import { terminalSafe } from "../../output/safe-text.js";

export interface GrepFlag {
  name: string;
  short?: string;
  /** What the help calls the flag's value, if it takes one. */
  value?: string;
  /** Whether the value may be left out. It must then follow an `=`. */
  isOptional?: boolean;
  help: string;
}

const TABLE = [
  { name: "regexp", short: "e", value: "KEYWORDS", help: "search for these keywords, one a line" },
  { name: "file", short: "f", value: "LIST", help: "search for each line of this file" },
  { name: "ignore-case", short: "i", help: "match either letter case" },
  { name: "no-ignore-case", help: "undo -i" },
  { name: "word-regexp", short: "w", help: "match only whole words" },
  { name: "line-regexp", short: "x", help: "match only whole lines" },
  { name: "invert-match", short: "v", help: "select the lines that do not match" },
  { name: "max-count", short: "m", value: "N", help: "leave each file after N selected lines" },
  { name: "count", short: "c", help: "print only the number of selected lines" },
  { name: "files-with-matches", short: "l", help: "print only the names of files with a selected line" },
  { name: "files-without-match", short: "L", help: "print only the names of files with none" },
  { name: "only-matching", short: "o", help: "print only the matches, one a line" },
  { name: "quiet", short: "q", help: "print nothing, and stop at the first selected line" },
  { name: "no-messages", short: "s", help: "say nothing about files that cannot be read" },
  { name: "line-number", short: "n", help: "print line numbers" },
  { name: "byte-offset", short: "b", help: "print byte offsets" },
  { name: "with-filename", short: "H", help: "print file names, even for one file" },
  { name: "no-filename", short: "h", help: "print no file names" },
  { name: "label", value: "NAME", help: "the name to print for standard input" },
  { name: "null", short: "Z", help: "end each file name with a zero byte" },
  { name: "color", value: "WHEN", isOptional: true, help: "colour the output: auto, always or never" },
  { name: "after-context", short: "A", value: "N", help: "print N lines after each selected line" },
  { name: "before-context", short: "B", value: "N", help: "print N lines before each" },
  { name: "context", short: "C", value: "N", help: "print N lines before and after each; also -N" },
  { name: "group-separator", value: "TEXT", help: "print this between groups of lines, in place of --" },
  { name: "no-group-separator", help: "print nothing between them" },
  { name: "recursive", short: "r", help: "search folders, without following the links inside them" },
  { name: "dereference-recursive", short: "R", help: "search folders, and follow all links" },
  { name: "directories", short: "d", value: "ACTION", help: "read (the default), recurse (-r) or skip folders" },
  { name: "devices", short: "D", value: "ACTION", help: "read or skip devices, named pipes and sockets" },
  { name: "include", value: "GLOB", help: "search only the files with such a name" },
  { name: "exclude", value: "GLOB", help: "skip the files with such a name" },
  { name: "exclude-from", value: "FILE", help: "--exclude each line of this file" },
  { name: "exclude-dir", value: "GLOB", help: "skip the folders with such a name" },
  { name: "text", short: "a", help: "print the lines of binary files too" },
  { name: "I", short: "I", help: "take it that binary files do not match" },
  { name: "binary-files", value: "TYPE", help: "binary (the default), text (-a) or without-match (-I)" },
  { name: "null-data", short: "z", help: "lines end with a zero byte" },
  { name: "threads", value: "N", help: "how many threads to use (default: all cores, once they gain)" },
  { name: "fixed-strings", short: "F", help: "changes nothing: keywords are always plain text" },
  { name: "line-buffered", help: "changes nothing: lines from a pipe are always passed on at once" },
  { name: "binary", short: "U", help: "changes nothing: carriage returns are always kept" },
  { name: "version", short: "V", help: "print the version" },
  { name: "help", help: "print this help" },
] as const satisfies readonly GrepFlag[];

export const FLAGS: readonly GrepFlag[] = TABLE;
export type FlagName = (typeof TABLE)[number]["name"];

export interface CommandLine {
  /** In the order given, since a later flag may overrule an earlier one. */
  flags: [name: FlagName, value: string | undefined][];
  operands: string[];
}

/** A flag of GNU grep that is an error here. Its `reason` follows its name in the message. */
interface RefusedFlag {
  name: string;
  short: string;
  reason: string;
}

const NO_REGEX = "asks for regular expressions, and hayrake grep searches only for plain text.";
const REFUSED: readonly RefusedFlag[] = [
  { name: "extended-regexp", short: "E", reason: NO_REGEX },
  { name: "basic-regexp", short: "G", reason: NO_REGEX },
  { name: "perl-regexp", short: "P", reason: NO_REGEX },
  { name: "X", short: "X", reason: "chooses a syntax, and hayrake grep searches only for plain text. Leave it out." },
  {
    name: "initial-tab",
    short: "T",
    reason: "is not supported: hayrake grep does not align its output. Leave it out.",
  },
  { name: "unix-byte-offsets", short: "u", reason: "is obsolete, and changes nothing in GNU grep. Leave it out." },
  { name: "y", short: "y", reason: "is obsolete. Use -i." },
];
const ALIASES = { colour: "color", silent: "quiet", "fixed-regexp": "fixed-strings" };

/** An error in the command line. It may echo arguments, so their control characters are escaped. */
export function usageError(message: string): Error {
  return new Error(terminalSafe(message));
}

/** A flag as the help shows it. */
export function spell({ name, short, value, isOptional }: GrepFlag): string {
  if (name === short) return `-${short}`;
  const suffix = value === undefined ? "" : isOptional ? `[=${value}]` : `=${value}`;
  return `${short ? `-${short}, ` : "    "}--${name}${suffix}`;
}

export function readCommandLine(args: string[]): CommandLine {
  const spellings = allSpellings();
  const options: ParseArgsConfig["options"] = {};
  for (const [spelling, flag] of spellings) {
    const type = "reason" in flag || !flag.value || flag.isOptional ? "boolean" : "string";
    if (spelling.startsWith("--")) options[spelling.slice(2)] = { type };
    else options[spelling] = { type, short: flag.short };
  }
  const line: CommandLine = { flags: [], operands: [] };
  let digitsAt: number | undefined;
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "positional") line.operands.push(token.value);
    // Node takes the last dash of `-i-` for the `--` that ends the flags.
    if (token.kind === "option-terminator" && args[token.index] !== "--") throw unknownFlag(args[token.index]);
    if (token.kind !== "option") continue;
    if (/^-\d$/.test(token.rawName)) {
      line.flags.push(["context", (digitsAt === token.index ? line.flags.pop()![1] : "") + token.rawName[1]]);
      digitsAt = token.index;
      continue;
    }
    digitsAt = undefined;
    const { rawName, value } = token;
    const flag = spellings.get(rawName);
    if (!flag) throw unknownFlag(rawName);
    if ("reason" in flag) throw usageError(`${rawName.startsWith("--") ? `--${flag.name}` : rawName} ${flag.reason}`);
    if (flag.value && !flag.isOptional && value === undefined) throw usageError(`${rawName} needs a value.`);
    if (!flag.value && value !== undefined) throw usageError(`${rawName} takes no value.`);
    line.flags.push([flag.name as FlagName, value]);
  }
  return line;
}

/** With their dashes: each short flag, each full name, and each start of a name that no other flag shares. */
function allSpellings(): Map<string, GrepFlag | RefusedFlag> {
  const spellings = new Map<string, GrepFlag | RefusedFlag>();
  for (const flag of [...FLAGS, ...REFUSED]) {
    if (flag.short) spellings.set(`-${flag.short}`, flag);
    if (flag.name !== flag.short) spellings.set(`--${flag.name}`, flag);
  }
  for (const [alias, name] of Object.entries(ALIASES)) spellings.set(`--${alias}`, spellings.get(`--${name}`)!);
  // GNU grep has no --threads to make this one ambiguous.
  spellings.set("--t", spellings.get("--text")!);

  const starts = new Map<string, GrepFlag | RefusedFlag | undefined>();
  for (const [spelling, flag] of spellings) {
    for (let length = "--x".length; length < spelling.length; length++) {
      const start = spelling.slice(0, length);
      starts.set(start, starts.has(start) && starts.get(start) !== flag ? undefined : flag);
    }
  }
  for (const [start, flag] of starts) if (flag && !spellings.has(start)) spellings.set(start, flag);
  return spellings;
}

function unknownFlag(name: string): Error {
  return usageError(`${name} is unknown or ambiguous. See hayrake grep --help.`);
}
