// grep's flags, and a command line read by the rules of GNU getopt: flags may be bundled, may follow the files, and a
// long one may be cut short.

import { parseArgs } from "node:util";

export interface Flag {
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
  { name: "include", value: "GLOB", help: "search only the files with such a name" },
  { name: "exclude", value: "GLOB", help: "skip the files with such a name" },
  { name: "exclude-dir", value: "GLOB", help: "skip the folders with such a name" },
  { name: "text", short: "a", help: "print the lines of binary files too" },
  { name: "I", short: "I", help: "take it that binary files do not match" },
  { name: "binary-files", value: "TYPE", help: "binary (the default), text (-a) or without-match (-I)" },
  { name: "null-data", short: "z", help: "lines end with a zero byte" },
  { name: "threads", value: "N", help: "how many threads to use (default: all cores, once they gain)" },
  { name: "fixed-strings", short: "F", help: "changes nothing: keywords are always plain text" },
  { name: "line-buffered", help: "changes nothing: lines from a pipe are always passed on at once" },
  { name: "help", help: "print this help" },
] as const satisfies readonly Flag[];

export const FLAGS: readonly Flag[] = TABLE;
export type FlagName = (typeof TABLE)[number]["name"];

export interface CommandLine {
  /** In the order given, since a later flag may overrule an earlier one. */
  flags: [name: FlagName, value: string | undefined][];
  operands: string[];
}

const ALIASES = { colour: "color", silent: "quiet", "fixed-regexp": "fixed-strings" };
const OTHER_SYNTAX = /^(-[EGP]|--(extended|basic|perl)-regexp)$/;

/** A flag as the help shows it. */
export function spell({ name, short, value, isOptional }: Flag): string {
  if (name === short) return `-${short}`;
  const suffix = value === undefined ? "" : isOptional ? `[=${value}]` : `=${value}`;
  return `${short ? `-${short}, ` : "    "}--${name}${suffix}`;
}

export function readCommandLine(args: string[]): CommandLine {
  const spellings = longSpellings();
  const options = Object.fromEntries(
    [...spellings].map(([spelling, { name, short, value, isOptional }]) => [
      spelling,
      { type: value && !isOptional ? "string" : "boolean", ...(short && spelling === name && { short }) } as const,
    ]),
  );
  const line: CommandLine = { flags: [], operands: [] };
  let digitsAt: number | undefined;
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "positional") line.operands.push(token.value);
    if (token.kind !== "option") continue;
    if (/^-\d$/.test(token.rawName)) {
      line.flags.push(["context", (digitsAt === token.index ? line.flags.pop()![1] : "") + token.name]);
      digitsAt = token.index;
      continue;
    }
    digitsAt = undefined;
    const { rawName, value } = token;
    const flag = rawName.startsWith("--") ? spellings.get(token.name) : FLAGS.find((it) => `-${it.short}` === rawName);
    if (!flag) throw unknownFlag(rawName);
    if (flag.value && !flag.isOptional && value === undefined) throw new Error(`${rawName} needs a value.`);
    if (!flag.value && value !== undefined) throw new Error(`${rawName} takes no value.`);
    line.flags.push([flag.name as FlagName, value]);
  }
  return line;
}

/** Each full name, and each start of a name that no other flag shares. */
function longSpellings(): Map<string, Flag> {
  const names = new Map(FLAGS.map((flag) => [flag.name, flag]));
  for (const [alias, name] of Object.entries(ALIASES)) names.set(alias, names.get(name)!);
  const starts = new Map<string, Flag | undefined>();
  for (const [name, flag] of names) {
    for (let length = 2; length < name.length; length++) {
      const start = name.slice(0, length);
      starts.set(start, starts.has(start) && starts.get(start) !== flag ? undefined : flag);
    }
  }
  for (const [start, flag] of starts) if (flag && !names.has(start)) names.set(start, flag);
  return names;
}

function unknownFlag(name: string): Error {
  if (OTHER_SYNTAX.test(name))
    return new Error(`${name} asks for regular expressions, and hayrake grep searches only for plain text.`);
  return new Error(`${name} is unknown or ambiguous. See hayrake grep --help.`);
}
