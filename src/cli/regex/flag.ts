// `--regex`. The rest of this folder, and the regex parser, are loaded only if it is given.

import type { Command } from "commander";
import type { KeywordFlags } from "../keywords/flags.js";
import type { CommandMatcher } from "../keywords/job-matcher.js";
import { loadMatcher } from "../keywords/load.js";

export function addRegexFlag(command: Command): Command {
  return command.option("--regex", "-f and -e give regular expressions, which are matched a line at a time");
}

export async function loadKeywordsOrRegexes(flags: KeywordFlags, command: Command): Promise<CommandMatcher> {
  if (!command.getOptionValue("regex")) return (await loadMatcher(flags)).matcher;
  const { loadRegexes } = await import("./load.js");
  return loadRegexes(flags, command);
}
