// Runs `hayrake rules`: loads the rules, and hands each input to what the flags ask for.

import { keyphraseRules, type LexiconEntry, type RuleMatcherOptions } from "../../rules/index.js";
import { isSpaczzRule } from "../../rules/parse/spaczz.js";
import { checkStandardInput } from "../flags.js";
import { walk } from "../input/files/walk.js";
import type { TableFlags } from "../input/flags.js";
import { readTextFile } from "../input/lists.js";
import { type ColorChoice, palette, wantsColor } from "../output/colors.js";
import { areWarningsErrors, located, setExitStatus, warn } from "../output/messages.js";
import { standardOutput } from "../output/output.js";
import type { Job, PartResult } from "../run/job.js";
import { runJob } from "../run/run-job.js";
import { readLexicon } from "./lexicon-files.js";
import { printMatches, type PrintOptions } from "./matches.js";
import { type InputOptions, Pipeline, type TokenInput } from "./pipeline.js";
import {
  printExplanations,
  printFindings,
  printKeyphrases,
  warnOfImpossibleRules,
  warnOfMissingAttributes,
  warnOfUnlikelyValues,
  warnOfUnsupportedRules,
} from "./reports.js";
import { type PlacedRule, placeQueries, readRuleFile } from "./rule-files.js";

export interface RulesFlags
  extends
    TableFlags,
    Pick<InputOptions, "format" | "tagger" | "tokenizer" | "encoding">,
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

/** Linting takes longer than compiling, so a larger list is linted only when something seems amiss. */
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
  const pipeline = await createPipeline(flags);

  if (!flags.lint && pipeline.rules.some(({ rule }) => isSpaczzRule(rule)))
    warnOfUnsupportedRules(pipeline.lint(), pipeline.rules);
  // Under --strict, a fault of the rules must stop the run before any output.
  if (areWarningsErrors() && !flags.lint) warnOfImpossibleRules(pipeline.lint(), pipeline.rules);

  const handle = async (input: TokenInput): Promise<number> => {
    if (flags.lint) return drain(input);
    if (flags.explain) return printExplanations(input, pipeline.rules, options);
    return flags.pack ? printKeyphrases(input, flags.top, options) : printMatches(input, options);
  };
  const files = readsInputs ? walk(paths, { gitignore: flags.ignore }) : undefined;
  const [count] = await runJob({ sources: files?.sources ?? [], output, job: jobOf(pipeline, handle) });
  setExitStatus(flags.lint ? printFindings(pipeline, options) === 0 : count > 0);
  output.flush();
  if (flags.lint) return;
  if (count === 0) files?.warnOfIgnored();
  else files?.noteIgnored();
  pipeline.warnOfBinaryFiles();
  if (count > 0 && pipeline.rules.length > MAX_RULES_ALWAYS_LINTED && !pipeline.lacksFields) return;
  const findings = pipeline.lint();
  warnOfMissingAttributes(findings, pipeline.rules);
  warnOfImpossibleRules(findings, pipeline.rules);
  warnOfUnlikelyValues(findings, pipeline.rules);
}

/** The job that hands each file to `handle`. Its total is the sum of what `handle` returns. */
function jobOf(pipeline: Pipeline, handle: (input: TokenInput) => Promise<number>): Job<PartResult, number> {
  let total = 0;
  return {
    async run(part, context) {
      total += await pipeline.read(part, context, handle);
      return { lineCount: 0 };
    },
    totals: () => total,
  };
}

/** Reads an input only so that the pipeline sees which fields its tokens have. */
async function drain(input: TokenInput): Promise<number> {
  let count = 0;
  for await (const { tokens } of input.batches) count += tokens.length;
  return count;
}

async function createPipeline(flags: RulesFlags): Promise<Pipeline> {
  const { match, lang, maxLength, phraseKey, format, tagger, tokenizer, encoding, listEncoding } = flags;
  const stopTexts: string[] = [];
  for (const path of flags.stopWords ?? []) stopTexts.push(await readTextFile(path, { encoding: listEncoding }));
  const stopWords = flags.stopWords && stopTexts.join("\n").normalize().split(/\s+/).filter(Boolean);
  const pipeline = await Pipeline.create(
    await loadRules(flags),
    { match, lang, maxLength, phraseKey, stopWords },
    { format, lang, tagger, tokenizer, encoding },
  );
  const lexicons: LexiconEntry[][] = [];
  for (const path of flags.lexicon ?? []) lexicons.push(await readLexicon(path, flags, pipeline.matcher.core));
  pipeline.useLexicon(lexicons.flat());
  return pipeline;
}

async function loadRules({ file = [], query = [], pack, label, listEncoding }: RulesFlags): Promise<PlacedRule[]> {
  if (pack) return keyphraseRules.map((rule) => ({ rule, path: pack }));
  if (file.length + query.length === 0)
    throw new Error("Give rules with -f FILE or -e QUERY. See hayrake rules --help.");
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
