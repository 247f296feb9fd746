// `--regex` and `--multiline`. The regex engine and its parser are loaded only under `--regex`.

import type { Command } from "commander";

export function addRegexFlag(command: Command, help = "-f and -e give regular expressions"): Command {
  return command
    .option("--regex", `${help}, which are matched a line at a time`)
    .option("--multiline", "with --regex, let a match cross lines; ^ and $ stay at the edges of each line");
}

export function wantsRegexes(command: Command): boolean {
  const {
    regex = false,
    multiline,
    regexFile,
  } = command.opts<{ regex?: true; multiline?: true; regexFile?: unknown }>();
  if (multiline && !regex && !regexFile)
    throw new Error("--multiline needs --regex. A keyword can cross lines without it.");
  return regex;
}
