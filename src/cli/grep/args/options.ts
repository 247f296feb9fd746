// What a command line asks for, with its conflicts settled as grep settles them. Plain data, so workers get a copy.

import { wantsColor, type ColorChoice } from "../../output/colors.js";
import { MAX_THREADS } from "../../run/run-job.js";
import { readCommandLine, usageError, type FlagName } from "./flags.js";

export interface GrepOptions {
  lists: ({ path: string } | { keywords: string })[];
  paths: string[];

  ignoreCase: boolean;
  /** What a match must cover. */
  extent: "any" | "word" | "line";
  isInverted: boolean;
  maxCount: number;
  /** The byte that ends a line. */
  lineEnd: number;
  binaryFiles: "binary" | "text" | "without-match";

  report: "lines" | "count" | "matching-files" | "other-files" | "nothing";
  onlyMatching: boolean;
  /** `undefined` leaves it to the number of files. */
  showsNames: boolean | undefined;
  showsLineNumbers: boolean;
  showsOffsets: boolean;
  endsNamesWithZero: boolean;
  label: string;
  before: number;
  after: number;
  /** `undefined` if lines are not grouped. */
  groupSeparator: string | undefined;
  /** In the syntax of GREP_COLORS, or `undefined` for no colour. */
  colors: string | undefined;
  isSilent: boolean;

  directories: "read" | "recurse" | "skip";
  /** "read-named" skips only the devices that are found in a folder. */
  devices: "read" | "read-named" | "skip";
  followsLinks: boolean;
  /** In the order given. A `path` names a file of globs to exclude. */
  fileRules: ({ glob: string; includes: boolean } | { path: string })[];
  excludedFolders: string[];
  threads: number | undefined;
}

const BINARY_FILES = { binary: "binary", text: "text", "without-match": "without-match" } as const;
const DIRECTORIES = { read: "read", recurse: "recurse", skip: "skip" } as const;
const DEVICES = { read: "read", skip: "skip" } as const;
const COLOR_CHOICES: Record<string, ColorChoice> = {
  ...{ always: "always", yes: "always", force: "always" },
  ...{ never: "never", no: "never", none: "never" },
  ...{ auto: "auto", tty: "auto", "if-tty": "auto" },
};

export function parseOptions(args: string[]): GrepOptions | "help" | "version" {
  const { flags, operands } = readCommandLine(args);
  const all = (...names: FlagName[]): typeof flags => flags.filter(([name]) => names.includes(name));
  const has = (name: FlagName): boolean => all(name).length > 0;
  const lastOf = (...names: FlagName[]): FlagName | undefined => all(...names).at(-1)?.[0];
  /** Checks every value, and returns the last. */
  const valueOf = <T>(name: FlagName, parse: (value: string, name: FlagName) => T): T | undefined =>
    all(name)
      .map(([, value = "auto"]) => parse(value, name))
      .at(-1);
  if (has("version")) return "version";
  if (has("help")) return "help";

  const lists = all("regexp", "file").map(([name, value = ""]) =>
    name === "file" ? { path: value } : { keywords: value },
  );
  if (lists.length === 0 && operands.length === 0)
    throw usageError("Give the keywords with -f LIST or -e KEYWORD. See hayrake grep --help.");
  if (lists.length === 0) lists.push({ keywords: operands.shift()! });

  const context = valueOf("context", parseLength);
  const before = valueOf("before-context", parseLength) ?? context;
  const after = valueOf("after-context", parseLength) ?? context;
  const isGrouped =
    (before ?? after) !== undefined && lastOf("group-separator", "no-group-separator") !== "no-group-separator";

  const listing = lastOf("files-with-matches", "files-without-match");
  let report: GrepOptions["report"] = has("count") ? "count" : "lines";
  if (listing) report = listing === "files-with-matches" ? "matching-files" : "other-files";
  if (has("quiet")) report = "nothing";

  const binaryFlag = lastOf("text", "I", "binary-files");
  const binaryType = valueOf("binary-files", (value, name) => choose(BINARY_FILES, value, name)) ?? "binary";
  const folderActions = all("directories", "recursive", "dereference-recursive").map(([, action = "recurse"]) =>
    parseFolderAction(action),
  );
  const followsLinks = has("dereference-recursive");
  const nameFlag = lastOf("with-filename", "no-filename");
  const color = valueOf("color", (value, name) => choose(COLOR_CHOICES, value.toLowerCase(), name));
  const { GREP_COLOR = "", GREP_COLORS = "" } = process.env;
  const colors = /^[\d;]+$/.test(GREP_COLOR) ? `mt=${GREP_COLOR}:${GREP_COLORS}` : GREP_COLORS;

  return {
    lists,
    paths: operands,
    ignoreCase: lastOf("ignore-case", "no-ignore-case") === "ignore-case",
    extent: has("line-regexp") ? "line" : has("word-regexp") ? "word" : "any",
    isInverted: has("invert-match"),
    maxCount: valueOf("max-count", parseMaxCount) ?? Infinity,
    lineEnd: has("null-data") ? 0 : 0x0a,
    binaryFiles: binaryFlag === "text" ? "text" : binaryFlag === "I" ? "without-match" : binaryType,
    report,
    onlyMatching: has("only-matching"),
    showsNames: nameFlag && nameFlag === "with-filename",
    showsLineNumbers: has("line-number"),
    showsOffsets: has("byte-offset"),
    endsNamesWithZero: has("null"),
    label: valueOf("label", String) ?? "(standard input)",
    before: before ?? 0,
    after: after ?? 0,
    groupSeparator: isGrouped ? (valueOf("group-separator", String) ?? "--") : undefined,
    colors: wantsColor(color ?? "never") ? colors : undefined,
    isSilent: has("no-messages"),
    directories: folderActions.at(-1) ?? "read",
    devices:
      valueOf("devices", (value, name) => choose(DEVICES, value, name)) ?? (followsLinks ? "read" : "read-named"),
    followsLinks,
    fileRules: all("include", "exclude", "exclude-from").map(([name, value = ""]) =>
      name === "exclude-from" ? { path: value } : { glob: value, includes: name === "include" },
    ),
    excludedFolders: all("exclude-dir").map(([, glob = ""]) => glob.replace(/(?<=.)\/+$/, "")),
    threads: valueOf("threads", parseThreads),
  };
}

/** As C's `strtol` reads it. Anything else is NaN. */
function parseInteger(value: string): number {
  return /^[ \t-\r]*[-+]?\d+$/.test(value) ? Number(value) : NaN;
}

function parseLength(value: string, name: FlagName): number {
  if (parseInteger(value) >= 0) return Math.abs(Number(value));
  throw usageError(`--${name} needs a number of lines, not "${value}".`);
}

/** A negative count sets no limit. */
function parseMaxCount(value: string, name: FlagName): number {
  return parseInteger(value) < 0 ? Infinity : parseLength(value, name);
}

/** Of all the values that grep takes, only this one may be abbreviated. */
function parseFolderAction(value: string): GrepOptions["directories"] {
  const fitting = Object.values(DIRECTORIES).filter((action) => action.startsWith(value));
  return choose(DIRECTORIES, fitting.length === 1 ? fitting[0] : value, "directories");
}

function parseThreads(value: string): number {
  if (/^[1-9]\d*$/.test(value) && Number(value) <= MAX_THREADS) return Number(value);
  throw usageError(`--threads cannot be "${value}". It must be a whole number from 1 to ${MAX_THREADS}.`);
}

function choose<T extends string>(choices: Record<string, T>, value: string, name: FlagName): T {
  if (Object.hasOwn(choices, value)) return choices[value];
  throw usageError(`--${name} cannot be "${value}". Choose from: ${[...new Set(Object.values(choices))].join(", ")}.`);
}
