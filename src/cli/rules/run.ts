// Runs `hayrake rules`: loads the rules, and hands each input to what the flags ask for.

import { FormatError } from "../../formats/lines.js";
import { keyphraseRules, type RuleMatcherOptions } from "../../rules/index.js";
import { checkStandardInput } from "../flags.js";
import type { TableFlags } from "../input/flags.js";
import { readTextFile } from "../input/text/decode-file.js";
import { walk } from "../input/files/walk.js";
import { type ColorChoice, palette, wantsColor } from "../output/colors.js";
import { areWarningsErrors, located, reasonOf, reportError, setExitStatus, warn } from "../output/messages.js";
import { standardOutput } from "../output/output.js";
import { readLexicon } from "./lexicon-files.js";
import { printMatches, type PrintOptions } from "./matches.js";
import { type Input, type InputOptions, Pipeline, SetupError } from "./pipeline.js";
import {
  printExplanations,
  printFindings,
  printKeyphrases,
  warnOfImpossibleRules,
  warnOfMissingAttributes,
} from "./reports.js";
import { type PlacedRule, placeQueries, readRuleFile } from "./rule-files.js";

export interface RulesFlags
  extends
    TableFlags,
    Pick<InputOptions, "format" | "tagger" | "encoding">,
    Pick<RuleMatcherOptions, "match" | "lang" | "maxLength" | "phraseKey"> {
  file?: string[];
  query?: string[];
  pack?: "keyphrases";
  label?: string[];
  lexicon?: string[];
  stopWords?: string[];
  /** False under `--no-ignore`. */
  ignore: boolean;
  lint?: boolean;
  explain?: boolean;
  json?: boolean;
  context: number;
  top: number;
  color: ColorChoice;
}

/** Linting takes longer than compiling, so a larger list is linted only when it has found nothing. */
const MAX_RULES_ALWAYS_LINTED = 10_000;

export async function run(paths: string[], flags: RulesFlags): Promise<void> {
  const output = standardOutput();
  const options: PrintOptions = {
    output,
    palette: palette(wantsColor(flags.color)),
    json: flags.json === true,
    context: flags.context,
  };
  const readsInputs = !flags.lint || paths.length > 0;
  if (readsInputs)
    checkStandardInput([...(flags.file ?? []), ...(flags.lexicon ?? []), ...(flags.stopWords ?? [])], paths);
  const pipeline = await createPipeline(flags, () => output.flush());

  // Under --strict, a fault of the rules must stop the run before any output.
  if (areWarningsErrors() && !flags.lint) warnOfImpossibleRules(pipeline);

  const handle = async (input: Input): Promise<number> => {
    if (flags.lint) return drain(input);
    if (flags.explain) return printExplanations(input, pipeline.rules, options);
    return flags.pack ? printKeyphrases(input, flags.top, options) : printMatches(input, options);
  };
  const files = readsInputs ? walk(paths, { gitignore: flags.ignore }) : undefined;
  let count = 0;
  try {
    for (const source of files?.sources ?? []) {
      try {
        count += await pipeline.read(source, handle);
      } catch (error) {
        output.flush();
        if (error instanceof SetupError) throw error;
        if (error instanceof FormatError) reportError(located(source.path, error.line, error.reason));
        else reportError(located(source.path, undefined, reasonOf(error)));
      }
    }
    setExitStatus(flags.lint ? printFindings(pipeline, options) === 0 : count > 0);
  } finally {
    output.flush();
  }
  if (flags.lint) return;
  if (count === 0) files?.warnOfIgnored();
  pipeline.warnOfBinaryFiles();
  warnOfMissingAttributes(pipeline);
  if (count === 0 || pipeline.rules.length <= MAX_RULES_ALWAYS_LINTED) warnOfImpossibleRules(pipeline);
}

async function drain(input: Input): Promise<number> {
  let count = 0;
  for await (const { tokens } of input.batches) count += tokens.length;
  return count;
}

async function createPipeline(flags: RulesFlags, beforeRead: () => void): Promise<Pipeline> {
  const { match, lang, maxLength, phraseKey, format, tagger, encoding, listEncoding } = flags;
  const stopTexts: string[] = [];
  for (const path of flags.stopWords ?? []) stopTexts.push(await readTextFile(path, { encoding: listEncoding }));
  const stopWords = flags.stopWords && stopTexts.join("\n").normalize().split(/\s+/).filter(Boolean);
  const pipeline = new Pipeline(
    await loadRules(flags),
    { match, lang, maxLength, phraseKey, stopWords },
    { format, tagger, encoding, beforeRead },
  );
  for (const path of flags.lexicon ?? []) pipeline.addLexicon(await readLexicon(path, flags, pipeline.matcher.core));
  return pipeline;
}

async function loadRules({ file = [], query = [], pack, label, listEncoding }: RulesFlags): Promise<PlacedRule[]> {
  if (pack) return keyphraseRules.map((rule) => ({ rule, path: pack }));
  if (file.length + query.length === 0)
    throw new Error("Give rules with -f FILE, -e QUERY or --pack keyphrases. See hayrake rules --help.");
  let rules: PlacedRule[] = [];
  for (const path of file) {
    const found = await readRuleFile(path, listEncoding);
    if (found.length === 0) warn(located(path, undefined, "This file has no rules."));
    rules = rules.concat(found);
  }
  rules = rules.concat(placeQueries(query));
  const unknown = label?.find((name) => !rules.some(({ rule }) => rule.label === name.normalize()));
  if (unknown !== undefined) throw new Error(`No rule has the label ${JSON.stringify(unknown)}.`);
  return label ? rules.filter(({ rule }) => label.some((name) => name.normalize() === rule.label)) : rules;
}
