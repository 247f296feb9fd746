// `--regex` and `--multiline`. The regex engine and its parser are loaded only under `--regex`.

import type { Command } from "commander";
import type { KeywordFlags } from "../keywords/flags.js";
import { loadMatcher } from "../keywords/load.js";
import type { Loaded } from "../keywords/loaded.js";

export function addRegexFlag(command: Command, help = "-f and -e give regular expressions"): Command {
  return command
    .option("--regex", `${help}, which are matched a line at a time`)
    .option("--multiline", "with --regex, let a match cross lines; ^ and $ stay at the edges of each line");
}

export function wantsRegexes(command: Command): boolean {
  const { regex = false, multiline } = command.opts<{ regex?: true; multiline?: true }>();
  if (multiline && !regex) throw new Error("--multiline needs --regex. A keyword can cross lines without it.");
  return regex;
}

export async function loadKeywordsOrRegexes(flags: KeywordFlags, command: Command): Promise<Loaded> {
  if (!wantsRegexes(command)) return loadMatcher(flags);
  const { loadRegexes } = await import("./load.js");
  return loadRegexes(flags, command);
}
