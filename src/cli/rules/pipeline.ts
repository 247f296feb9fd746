// Everything that stands between the files and the matcher: the rules, the tagger and the lexicon.

import {
  Lexicon,
  type LexiconEntry,
  type LintFinding,
  RuleMatcher,
  type RuleMatcherOptions,
} from "../../rules/index.js";
import {
  type AnalyzerOptions,
  isInOtherScript,
  TextAnalyzer,
  type TextTokenizer,
} from "../../rules/tokens/text-analyzer.js";
import type { Source } from "../input/files/walk.js";
import { packingWarning, type DecodedText, type TextOptions } from "../input/text/read-text.js";
import { countOf, reasonOf, warn } from "../output/messages.js";
import { FatalError, type JobContext, type Part, readPart } from "../run/job.js";
import { type Batch, createBatchReader, detectFormat, type InputFormat, linesOf } from "./inputs.js";
import { type PlacedRule, withRulePlaces } from "./rule-files.js";
import { TokenSamples } from "./samples.js";
import { installedTaggers } from "./taggers.js";

export interface InputOptions extends TextOptions, AnalyzerOptions {
  format?: InputFormat;
}

export interface TokenInput {
  path: string;
  matcher: RuleMatcher;
  batches: AsyncIterable<Batch>;
}

const SAMPLE_LENGTH = 8192;
const NOT_ENGLISH =
  "This text is tagged as English, but much of it is in another script. " +
  "Pass --lang ja for Japanese, give tagged input (CoNLL-U or JSON), or confirm with --tagger wink.";
const WITHOUT_TAGGER = "Or give tagged input (CoNLL-U or JSON), or pass --tagger none to go without tags.";
const TRY_SPACY = ". For rules that were written for spaCy, pass --tokenizer spacy";

export class Pipeline {
  readonly matcher: RuleMatcher;
  #lexicon: Lexicon | undefined;
  readonly #analyzer: TextAnalyzer;
  readonly #samples: TokenSamples;
  #hasSeenText = false;
  /** The binary files that were found in folders. They share one warning at the end. */
  readonly #binaryPaths: string[] = [];
  readonly #inputOptions: InputOptions;

  constructor(
    readonly rules: readonly PlacedRule[],
    matcherOptions: RuleMatcherOptions,
    inputOptions: InputOptions,
    analyzer: TextAnalyzer,
  ) {
    this.matcher = withRulePlaces(rules, (plain) => new RuleMatcher(plain, matcherOptions));
    this.#inputOptions = inputOptions;
    this.#analyzer = analyzer;
    this.#samples = new TokenSamples(this.matcher.core.fields);
  }

  static async create(
    rules: readonly PlacedRule[],
    matcherOptions: RuleMatcherOptions,
    inputOptions: InputOptions,
  ): Promise<Pipeline> {
    const analyzer = await TextAnalyzer.create(inputOptions, installedTaggers);
    const tokenizer = await analyzer.phraseTokenizer(
      rules.map(({ rule }) => rule),
      matcherOptions.phraseKey,
    );
    return new Pipeline(rules, { ...matcherOptions, tokenizer }, inputOptions, analyzer);
  }

  useLexicon(entries: readonly LexiconEntry[]): void {
    if (entries.length > 0) this.#lexicon = new Lexicon(entries, { tokenizer: this.#analyzer.split });
  }

  /** Returns what `handle` counts, or 0 if the source holds nothing to match. */
  read(part: Part, context: JobContext, handle: (input: TokenInput) => Promise<number>): Promise<number> {
    return readPart(part, context, this.#inputOptions, async (text) => {
      const input = await this.#open(part.source, text, context);
      return input ? handle(input) : 0;
    });
  }

  async #open(source: Source, text: DecodedText, context: JobContext): Promise<TokenInput | undefined> {
    const { path } = source;
    const groups = linesOf(text.chunks);
    const head = await groups.next();
    if (head.done || text.isBinary) {
      await groups.return(undefined);
      if (text.packing) context.warn(packingWarning(text.packing));
      else if (text.isBinary && source.isWalked) this.#binaryPaths.push(path);
      else if (text.isBinary) context.warn("This is not a text file, and is passed over.");
      return undefined;
    }
    const format = this.#inputOptions.format ?? detectFormat(path, head.value);
    this.#hasSeenText ||= format === "text";
    const tokenizer = format === "text" ? await this.#textTokenizer(head.value, context) : this.#analyzer.split;
    return { path, matcher: this.matcher, batches: this.#batches(head.value, groups, format, tokenizer) };
  }

  #textTokenizer(head: readonly string[], context: JobContext): Promise<TextTokenizer> {
    const { fields } = this.matcher.core;
    const isGuess = this.#inputOptions.tagger === "auto" && this.#analyzer.taggerFor(fields) === "wink";
    if (isGuess && isInOtherScript(head.join("\n").slice(0, SAMPLE_LENGTH))) context.warn(NOT_ENGLISH);
    return this.#analyzer.textTokenizer(fields, { hasLexicon: this.#lexicon !== undefined }).catch((error: unknown) => {
      // The fault does not lie in this file, and every other file would meet it too.
      throw new FatalError(`${reasonOf(error)}\n${WITHOUT_TAGGER}`);
    });
  }

  warnOfBinaryFiles(): void {
    const [first, count] = [this.#binaryPaths[0], this.#binaryPaths.length];
    if (count > 0)
      warn(
        `Passed over ${countOf(count, "binary file")}, such as ${first}. If one is UTF-16 or UTF-32, pass its --encoding.`,
      );
  }

  /** The findings of `lint`, in view of the tokens so far. How text is split matters only if the input may be text. */
  lint(): LintFinding[] {
    const { tokens } = this.#samples;
    const splitsText = tokens ? this.#hasSeenText : (this.#inputOptions.format ?? "text") === "text";
    const findings = this.matcher.lint(tokens).filter(({ kind }) => splitsText || kind !== "split");
    for (const finding of this.#mendedBySpacy(findings.filter(({ kind }) => kind === "split")))
      finding.message += TRY_SPACY;
    return findings;
  }

  /** Of the findings of a split value, those whose rule has no value that spaCy's tokenizer would split. */
  #mendedBySpacy(findings: readonly LintFinding[]): LintFinding[] {
    const tokenizer = findings.length > 0 ? this.#analyzer.spacyAlternative() : undefined;
    if (!tokenizer) return [];
    const rules = findings.map(({ ruleIndex }) => this.rules[ruleIndex].rule);
    const remaining = new RuleMatcher(rules, { tokenizer }).lint().filter(({ kind }) => kind === "split");
    const stillSplit = new Set(remaining.map(({ ruleIndex }) => ruleIndex));
    return findings.filter((_, index) => !stillSplit.has(index));
  }

  /** Whether there were tokens, and none had some field that a rule reads. */
  get lacksFields(): boolean {
    return this.#samples.tokens !== undefined && this.#samples.unseenFields.length > 0;
  }

  async *#batches(
    head: string[],
    rest: AsyncGenerator<string[]>,
    format: InputFormat,
    tokenizer: TextTokenizer,
  ): AsyncGenerator<Batch> {
    const read = createBatchReader(format, tokenizer);
    let lineNumber = 0;
    async function* groups(): AsyncGenerator<(string | undefined)[]> {
      yield head;
      yield* rest;
      yield [undefined];
    }
    try {
      for await (const lines of groups())
        for (const line of lines)
          for (const batch of read(line, ++lineNumber)) {
            if (this.#lexicon) batch.tokens = this.#lexicon.annotate(batch.tokens);
            this.#samples.add(batch.tokens);
            yield batch;
          }
    } finally {
      await rest.return(undefined);
    }
  }
}
