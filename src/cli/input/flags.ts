// The flags that messages about lists and texts point to, so that every command spells them alike.

import { InvalidArgumentError, Option, type Command } from "commander";
import { collect } from "../flags.js";
import { reasonOf, warn } from "../output/messages.js";
import { isDelimiter, LIST_FORMATS, type ListFormat } from "../../lists/options.js";
import { parseEncoding } from "./text/iconv.js";

export interface TableFlags {
  /** No message may show any part of the list. */
  isSecret?: boolean;
  /** Added to each message that suggests a flag. It is for a list to which those flags do not apply. */
  flagAdvice?: string;
  /** Set by `--any-order`, under which a list is expected to have lines such as `Lee, Ann`. */
  hasInvertedNames?: boolean;
  listFormat?: ListFormat;
  listEncoding?: string;
  column?: string[];
  header?: boolean;
  delimiter?: string;
  sheet?: string[];
  keepSpaces?: boolean;
  quotes?: boolean;
  comments?: boolean;
  refang?: boolean;
}

const GRIDS: ListFormat[] = ["csv", "tsv", "xlsx", "json", "jsonl", "yaml"];
const DELIMITED: ListFormat[] = ["csv", "tsv", "commas"];
const WITHOUT_COMMENTS: ListFormat[] = ["xlsx", "json", "jsonl"];

/** Each flag for reading a list, as it is typed, and the formats in which it has a meaning. */
const FORMATS_BY_FLAG: [name: keyof TableFlags, flag: string, formats: readonly ListFormat[]][] = [
  ["listFormat", "list-format", LIST_FORMATS],
  ["listEncoding", "list-encoding", LIST_FORMATS.filter((format) => format !== "xlsx")],
  ["column", "column", [...GRIDS, "env"]],
  ["header", "header", [...GRIDS, "lines", "bullets"]],
  ["delimiter", "delimiter", DELIMITED],
  ["sheet", "sheet", ["xlsx"]],
  ["keepSpaces", "keep-spaces", [...GRIDS, "lines", "commas", "env"]],
  ["quotes", "quotes", DELIMITED],
  ["comments", "comments", LIST_FORMATS.filter((format) => !WITHOUT_COMMENTS.includes(format))],
  ["refang", "refang", LIST_FORMATS],
];

/** A flag whose value is the name of an encoding. */
export function encodingOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((name) => {
    try {
      return parseEncoding(name);
    } catch (error) {
      throw new InvalidArgumentError(reasonOf(error));
    }
  });
}

export function ignoreOption(): Option {
  return new Option("--no-ignore", "in folders, also read .git and what .gitignore excludes");
}

export function addTableFlags(command: Command): Command {
  return addGridFlags(command, LIST_FORMATS)
    .option("--keep-spaces", "keep the spaces around each entry")
    .option("--comments", "drop comments, which start with #, or with ; or // and a space")
    .option("--refang", "read bad[.]example as bad.example, and hxxp as http")
    .option("--no-refang", "search for defanged entries as they are typed");
}

/** The flags that say where a table's cells are, whatever they hold. */
export function addGridFlags(command: Command, formats: readonly ListFormat[]): Command {
  return command
    .optionsGroup("Reading the list (all detected unless given):")
    .addOption(new Option("--list-format <format>", "the list's format").choices(formats))
    .addOption(encodingOption("--list-encoding <name>", "the list's encoding, such as windows-1251"))
    .option("--column <name>", "the column to search for, by name or by number from 1 (repeatable)", collect)
    .option("--header", "the table has a header")
    .option("--no-header", "the table's first row is data")
    .option("--delimiter <character>", 'what separates cells, such as ";" or tab', parseDelimiter)
    .option("--quotes", "a cell in quotes may span lines")
    .option("--no-quotes", "a quote in a cell is a character like any other")
    .option("--sheet <name>", "the sheet of a workbook, by name or by number from 1 (repeatable)", collect);
}

/** The flags that are given, but mean nothing in any of the `formats`. */
export function idleFlags(flags: TableFlags, formats: readonly ListFormat[]): (keyof TableFlags)[] {
  return FORMATS_BY_FLAG.filter(
    ([name, , meaningful]) => flags[name] !== undefined && !formats.some((format) => meaningful.includes(format)),
  ).map(([name]) => name);
}

/** `formats` are those of the lists that were read. `without` says why there were none. */
export function warnOfIdleFlags(
  flags: TableFlags,
  formats: readonly ListFormat[],
  without = "without a list file",
): void {
  const idle = idleFlags(flags, formats);
  const where = formats.length > 0 ? `on a list that is read as ${[...new Set(formats)].join(" or ")}` : without;
  const remedy = formats.length > 0 ? "Drop the flag, or check --list-format." : "Drop the flag.";
  for (const [name, flag] of FORMATS_BY_FLAG)
    if (idle.includes(name)) warn(`--${flags[name] === false ? "no-" : ""}${flag} has no effect ${where}. ${remedy}`);
}

function parseDelimiter(value: string): string {
  if (!isDelimiter(value)) throw new InvalidArgumentError("It cannot be empty, a quote or a line end.");
  return { tab: "\t", "\\t": "\t", comma: ",", semicolon: ";" }[value] ?? value;
}
