// `hayrake compile`: builds a matcher once, and saves it with its options and data.

import { isatty } from "node:tty";
import type { Command } from "commander";
import { addListFlags, addMatchingFlags, listPaths, type KeywordFlags } from "../keywords/flags.js";
import { loadMatcher } from "../keywords/load.js";
import { checkIsNotList, save } from "../output/save.js";

const EXAMPLES = `
Examples:
  hayrake compile -i -w -f names.csv -o names.hayrake
  hayrake find -f names.hayrake notes/

The file keeps the matching flags and the table's other columns, so find, replace and redact all take it as -f.`;

export function define(command: Command): void {
  addListFlags(command.description("build a list once, into a file that loads at once"));
  command.requiredOption("-o, --output <file>", "the file to write, or - for standard output");
  addMatchingFlags(command, "which occurrences find reports (default: all)")
    .addHelpText("after", EXAMPLES)
    .action(compile);
}

async function compile(flags: KeywordFlags & { output: string }): Promise<void> {
  const path = flags.output;
  if (path === "-" && isatty(1)) throw new Error("A compiled file is binary. Give -o a file, or redirect the output.");
  checkIsNotList(path, listPaths(flags));

  await save(path, (await loadMatcher(flags)).recipe());
}
