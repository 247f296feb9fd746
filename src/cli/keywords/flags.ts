// The flags that the keyword commands share.

import { Option, type Command } from "commander";
import type { KeywordOptions } from "../../index.js";
import { checkStandardInput, collect, wholeNumber } from "../flags.js";
import { addTableFlags, encodingOption, ignoreOption, type TableFlags } from "../input/flags.js";
import { MAX_THREADS } from "../run/run-job.js";
import { tableNamed } from "./substitutes.js";

export interface KeywordFlags extends TableFlags {
  file?: string[];
  keyword?: string[];
  regexFile?: string[];
  labels?: true;
  match?: KeywordOptions["match"];
  ignoreCase?: true;
  fullCase?: true;
  wholeWords?: true;
  wordStart?: true;
  wordEnd?: true;
  wholeAddresses?: true;
  wordCharacters?: string;
  nonWordCharacters?: string;
  normalize?: KeywordOptions["normalize"];
  ignoreAccents?: true;
  ignoreInvisible?: true;
  ignoreAnsi?: true;
  collapseSpaces?: true;
  language?: KeywordOptions["language"];
  substitutes?: string[];
  ignoreRepeats?: true;
  ignoreDoubles?: true;
  spelledOut?: true;
  blanks?: string;
  suffixes?: string[];
  disguises?: true;
  encoded?: true;
  except?: string[];
  exceptFile?: string[];
  engine?: KeywordOptions["engine"];
}

export interface TextFlags {
  encoding?: string;
  /** False under `--no-ignore`. */
  ignore: boolean;
  jsonl?: true;
  field?: string[];
  threads?: number;
}

export function addListFlags(command: Command): Command {
  return command
    .option(
      "-f, --file <list>",
      "keywords as lines, CSV, TSV, JSON, JSON Lines or xlsx, or a compiled file (repeatable)",
      collect,
    )
    .option("-e, --keyword <keyword>", "one keyword, exactly as typed (repeatable)", collect);
}

export function addTableFileFlag(command: Command): Command {
  const help = "keywords and replacements as CSV, TSV, JSON, JSON Lines or xlsx, or a compiled file (repeatable)";
  return command.requiredOption("-f, --file <table>", help, collect);
}

/** `matchHelp` describes `--match`, which is hidden where it has no effect. */
export function addMatchingFlags(command: Command, matchHelp?: string): Command {
  const normalize = new Option(
    "--normalize <form>",
    "match equivalent spellings: NFC, or NFKC for wide letters too",
  ).choices(["NFC", "NFKC"]);
  const checkForm = normalize.parseArg!;
  command
    .optionsGroup("Matching:")
    .option("-i, --ignore-case", "ignore letter case, in every script")
    .option("--full-case", "as -i, and ß matches ss")
    .option("-w, --whole-words", "match whole words only")
    .option("--word-start", "match only at the start of a word")
    .option("--word-end", "match only at the end of a word")
    .option("--whole-addresses", "as -w, and never a part of a longer host name or IP address")
    .option("--word-characters <characters>", "count these as part of a word, such as -")
    .option("--non-word-characters <characters>", "do not count these as part of a word, such as _")
    .addOption(new Option("--match <kind>", matchHelp).choices(["all", "longest", "first"]).hideHelp(!matchHelp))
    .addOption(normalize.argParser((form) => checkForm(form.toUpperCase(), form)))
    .option("--ignore-accents", "café matches cafe")
    .option("--ignore-invisible", "skip zero-width characters inside a match")
    .option("--ignore-ansi", "skip a terminal's colour codes inside and beside a match")
    .option("--collapse-spaces", "any run of white space matches any other")
    .addOption(
      new Option(
        "--language <code>",
        "tr: under -i, İ is i and I is ı. ar: ignore tatweel and letter variants",
      ).choices(["tr", "ar"]),
    )
    .option(
      "--substitutes <name|file>",
      "d4rn matches darn: leet, lookAlikes, typography, strokes, cyrillic or a JSON table (repeatable)",
      collect,
    )
    .option("--ignore-repeats", "daaarn matches darn")
    .option("--ignore-doubles", "as --ignore-repeats, and daarn matches darn too")
    .option("--spelled-out", "d.a.r.n matches darn")
    .option(
      "--blanks <characters>",
      "each of these stands for any one letter: with *, d*rn matches darn. They replace the blanks of --disguises",
    )
    .option("--suffixes <endings>", "a keyword may have one of these endings, such as s,es (repeatable)", collect)
    .option("--disguises", "all that suits a chat filter: -i, -w, accents, D4RN, d*rn, daaarn, d.a.r.n and more")
    .option("--encoded", "also match each keyword in JSON escapes, percent-encoding and base64")
    .option("--except <phrase>", "drop a match that lies inside this phrase (repeatable)", collect)
    .option("--except-file <list>", "a list of such phrases (repeatable)", collect)
    .addOption(
      new Option("--engine <name>", "changes speed, never results").choices([
        "auto",
        "fingerprint",
        "automaton",
        "lattice",
      ]),
    );
  return addTableFlags(command);
}

export function addTextFlags(command: Command): Command {
  return command
    .argument("[files...]", "files, folders and gzip files; standard input if there is none, or for -")
    .optionsGroup("Reading the text:")
    .addOption(
      encodingOption("--encoding <name>", "the encoding of texts that have no byte-order mark (default: utf-8)"),
    )
    .addOption(ignoreOption())
    .option("--jsonl", "each line is a JSON record: work on its values, with their escapes decoded")
    .option("--field <name>", "only this field; a dotted name reaches inside objects and arrays (repeatable)", collect)
    .option(
      "--threads <count>",
      "how many threads to use (default: all cores, once the input is large enough to gain)",
      wholeNumber(1, MAX_THREADS),
    );
}

export function checkTextFlags(files: string[], flags: KeywordFlags & TextFlags): void {
  if (!flags.jsonl && flags.field !== undefined) throw new Error("--field needs --jsonl.");
  checkStandardInput(listPaths(flags), files);
}

/** The files of keywords, of regexes, of exceptions and of substitutes. */
export function listPaths({ file = [], regexFile = [], exceptFile = [], substitutes = [] }: KeywordFlags): string[] {
  return [...file, ...regexFile, ...exceptFile, ...substitutes.filter((nameOrPath) => !tableNamed(nameOrPath))];
}
