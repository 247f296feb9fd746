// The flags that messages about lists and texts point to, so that every command spells them alike.

import { InvalidArgumentError, Option, type Command } from "commander";
import { reasonOf } from "../output/messages.js";
import { parseEncoding } from "./encoding.js";
import type { KeyNames } from "./grid.js";
import { TABLE_FORMATS, type TableFormat, type TableOptions } from "./table.js";

export interface TableFlags {
  listFormat?: TableFormat;
  listEncoding?: string;
  column?: string;
  header?: boolean;
  delimiter?: string;
  sheet?: string;
  keepSpaces?: boolean;
}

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
  return command
    .optionsGroup("Reading the list (all detected unless given):")
    .addOption(new Option("--list-format <format>", "the list's format").choices(TABLE_FORMATS))
    .addOption(encodingOption("--list-encoding <name>", "the list's encoding, such as windows-1251"))
    .option("--column <name>", "the column to search for, by name or by number from 1")
    .option("--header", "the table has a header")
    .option("--no-header", "the table's first row is data")
    .option("--delimiter <character>", 'what separates cells, such as ";" or tab', parseDelimiter)
    .option("--sheet <name>", "the sheet of a workbook, by name or by number from 1")
    .option("--keep-spaces", "keep the spaces around each entry");
}

export function tableOptions(flags: TableFlags, keyNames: KeyNames): TableOptions {
  const { listFormat: format, listEncoding: encoding, column, header, delimiter, sheet, keepSpaces } = flags;
  return { format, encoding, column, header, delimiter, sheet, keepSpaces, keyNames };
}

function parseDelimiter(value: string): string {
  if (value === "" || /["\n]/.test(value)) throw new InvalidArgumentError("It cannot be empty, a quote or a line end.");
  return { tab: "\t", "\\t": "\t", comma: ",", semicolon: ";" }[value] ?? value;
}
