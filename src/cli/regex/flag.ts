// `--regex`. The rest of this folder, and the regex parser, are loaded only if it is given.

import type { Command } from "commander";
import type { KeywordFlags } from "../keywords/flags.js";
import { loadMatcher } from "../keywords/load.js";
import type { Loaded } from "../keywords/loaded.js";

export function addRegexFlag(command: Command): Command {
  return command.option("--regex", "-f and -e give regular expressions, which are matched a line at a time");
}

export async function loadKeywordsOrRegexes(flags: KeywordFlags, command: Command): Promise<Loaded> {
  if (!command.getOptionValue("regex")) return loadMatcher(flags);
  const { loadRegexes } = await import("./load.js");
  return loadRegexes(flags, command);
}
