// `hayrake rules`: where token rules match in text, treebanks and event logs.

import { type Command, Option } from "commander";
import { collect, wholeNumber } from "../flags.js";
import { addTableFlags, encodingOption, ignoreOption } from "../input/flags.js";
import { colorOption } from "../output/colors.js";
import type { RulesFlags } from "../rules/run.js";

const EXAMPLES = `
Examples:
  hayrake rules -f patterns.jsonl article.txt
  hayrake rules -f patterns.jsonl --tokenizer spacy article.txt
  hayrake rules -e '[lemma="buy"] [pos="DET"]? what:[pos="NOUN"]+' corpus.conllu
  hayrake rules -e '[event="fail"]{3} [event="login"]' --json events.jsonl
  hayrake rules -e '"female" [sex="Male"]' --lexicon words.csv article.txt
  hayrake rules -f patterns.jsonl --lint
  hayrake rules -f patterns.jsonl --label DRUG --explain article.txt

The exit status is 0 if anything matched, 1 if nothing did, and 2 on an error.
With --lint it is 0 if there are no findings, and 1 if there are.`;

function choice(flags: string, description: string, choices: string[], fallback?: string): Option {
  return new Option(flags, description).choices(choices).default(fallback);
}

export function define(command: Command): void {
  command
    .summary("match token rules in text, treebanks and event logs")
    .description("Match token rules (spaCy patterns, phrases or queries) in text, CoNLL-U or JSON.")
    .argument("[files...]", "files or folders; standard input if there is none, or for -")
    .optionsGroup("Rules:")
    .option("-f, --file <rules>", "a JSON or JSON Lines file of rules (repeatable)", collect)
    .option("-e, --query <query>", "a rule in the query language (repeatable)", collect)
    // --pack and --top are kept for existing scripts. The help leaves key phrases to `hayrake keyphrases`.
    .addOption(new Option("--pack <name>").choices(["keyphrases"]).conflicts(["file", "query", "label"]).hideHelp())
    .addOption(new Option("--top <count>").argParser(wholeNumber(1)).default(20).hideHelp())
    .option("--label <label>", "use only the rules with this label (repeatable)", collect)
    .addOption(
      choice("--match <mode>", "which of overlapping matches to keep", ["all", "longest", "first", "entities"], "all"),
    )
    .option("--max-length <tokens>", "the most tokens in a match (default: 10000)", wholeNumber(1))
    .addOption(
      choice(
        "--phrase-key <key>",
        "what phrase rules compare",
        ["ORTH", "LOWER", "NORM", "SHAPE", "LEMMA", "POS"],
        "ORTH",
      ),
    )
    .option("--lint", "report rules that cannot match, and duplicates")
    .addOption(new Option("--explain", "tell how far each rule gets, and what stops it").conflicts("lint"))
    .optionsGroup("Input:")
    .addOption(
      choice("--format <format>", "the input's format (default: detected)", ["text", "conllu", "jsonl", "json"]),
    )
    .addOption(encodingOption("--encoding <name>", "the input's encoding, such as shift_jis"))
    .addOption(ignoreOption())
    .option("--lang <code>", "the input's language", "en")
    .addOption(
      choice("--tokenizer <name>", "what splits plain text (default: hayrake; for Japanese, the tagger)", [
        "hayrake",
        "spacy",
        "tagger",
      ]),
    )
    .addOption(
      choice(
        "--tagger <name>",
        "what tags plain text; auto tags if a rule needs it",
        ["auto", "none", "wink", "kuromoji"],
        "auto",
      ),
    )
    .option("--lexicon <table>", "a list of words and their attributes, such as CSV (repeatable)", collect)
    .option("--stop-words <file>", "a list of words for IS_STOP (repeatable)", collect)
    .optionsGroup("Output:")
    .option("--json", "print one JSON object a line")
    .option("-C, --context <tokens>", "tokens to show on each side of a match", wholeNumber(0), 5)
    .addOption(colorOption());
  addTableFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (paths: string[], flags: RulesFlags) => (await import("../rules/run.js")).run(paths, flags));
}
