// `hayrake keyphrases`: what English documents are about.

import { type Command, Option } from "commander";
import { wholeNumber } from "../flags.js";
import { encodingOption, ignoreOption } from "../input/flags.js";
import { PROSE_FORMATS } from "../keyphrases/prose/formats.js";
import type { KeyphraseFlags } from "../keyphrases/run.js";
import { colorOption } from "../output/colors.js";

const EXAMPLES = `
It needs the English tagger: npm install wink-nlp wink-eng-lite-web-model
A phrase prints as path:line: score phrase (count). The best one scores 1. Given several documents, a phrase counts
for less the more of them have it.

Examples:
  hayrake keyphrases --top 10 article.txt
  hayrake keyphrases --top 5 --csv docs/ > tags.csv
  hayrake keyphrases --across site/

The exit status is 0 if a phrase was found, 1 if none was, and 2 after an error.`;

export function define(command: Command): void {
  command
    .description("rank the key phrases of English text, Markdown and HTML")
    .argument("[files...]", "files or folders; standard input if there is none, or for -")
    .option("--top <count>", "phrases to print for each document, or in all under --across", wholeNumber(1), 20)
    .option("--across", "rank the phrases of all the documents together")
    .optionsGroup("Input:")
    .addOption(new Option("--format <format>", "the input's format (default: detected)").choices(PROSE_FORMATS))
    .addOption(encodingOption("--encoding <name>", "the input's encoding, such as windows-1252"))
    .addOption(ignoreOption())
    .optionsGroup("Output:")
    .addOption(new Option("--json", "print JSON Lines").conflicts("csv"))
    .option("--csv", "print CSV")
    .addOption(colorOption())
    .addHelpText("after", EXAMPLES)
    .action(async (paths: string[], flags: KeyphraseFlags) => (await import("../keyphrases/run.js")).run(paths, flags));
}
