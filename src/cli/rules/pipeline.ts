// Everything that stands between the files and the matcher: the rules, the tagger and the lexicon.

import { Lexicon, type LexiconEntry, type LintFinding, RuleMatcher, tokenize } from "../../rules/index.js";
import type { RuleMatcherOptions, Token } from "../../rules/index.js";
import { readField } from "../../rules/tokens/attributes.js";
import type { Source } from "../input/files/walk.js";
import { packingWarning, type DecodedText, type TextOptions } from "../input/text/read-text.js";
import { countOf, reasonOf, warn } from "../output/messages.js";
import { FatalError, type JobContext, type Part, readPart } from "../run/job.js";
import { type Batch, createBatchReader, detectFormat, type InputFormat, linesOf } from "./inputs.js";
import { type PlacedRule, withRulePlaces } from "./rule-files.js";
import { chooseTagger, isInOtherScript, loadTagger, type Tagger, type TaggerName } from "./taggers.js";

export interface InputOptions extends TextOptions {
  format?: InputFormat;
  tagger: TaggerName | "auto" | "none";
}

/** Phrases in rules and in the lexicon must be tokenized like the input, so each tagger has its own matcher and lexicon. */
interface Toolset {
  tagger: Tagger;
  matcher: RuleMatcher;
  lexicon: Lexicon | undefined;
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

export class Pipeline {
  readonly matcher: RuleMatcher;
  #entries: LexiconEntry[] = [];
  readonly #toolsets = new Map<TaggerName | undefined, Toolset>();
  /** For each field that the rules read, the first token that had it. */
  readonly #samples: Token[] = [];
  #unseenFields: readonly string[];
  #hasSeenTokens = false;
  /** The binary files that were found in folders. They share one warning at the end. */
  readonly #binaryPaths: string[] = [];
  readonly #matcherOptions: RuleMatcherOptions;
  readonly #inputOptions: InputOptions;

  constructor(
    readonly rules: readonly PlacedRule[],
    matcherOptions: RuleMatcherOptions,
    inputOptions: InputOptions,
  ) {
    this.#matcherOptions = matcherOptions;
    this.#inputOptions = inputOptions;
    this.matcher = this.#compile(tokenize);
    this.#unseenFields = this.matcher.core.fields;
  }

  addLexicon(entries: readonly LexiconEntry[]): void {
    this.#entries = this.#entries.concat(entries);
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
    const tagger = format === "text" ? this.#taggerName() : undefined;
    const isGuess = tagger === "wink" && this.#inputOptions.tagger === "auto";
    if (isGuess && isInOtherScript(head.value.join("\n").slice(0, SAMPLE_LENGTH))) context.warn(NOT_ENGLISH);
    const toolset = await this.#toolset(tagger).catch((error: unknown) => {
      // The fault lies in the rules, the lexicon or the tagger, and not in this file.
      throw new FatalError(reasonOf(error));
    });
    return { path, matcher: toolset.matcher, batches: this.#batches(head.value, groups, format, toolset) };
  }

  warnOfBinaryFiles(): void {
    const [first, count] = [this.#binaryPaths[0], this.#binaryPaths.length];
    if (count > 0)
      warn(`Passed over ${countOf(count, "binary file")}, such as ${first}. If one is text, pass its --encoding.`);
  }

  /** The findings of `lint`, including those about fields that no token has had so far. */
  lint(): LintFinding[] {
    return this.matcher.lint(this.#hasSeenTokens ? this.#samples : undefined);
  }

  missingAttributes(): LintFinding[] {
    if (!this.#hasSeenTokens || this.#unseenFields.length === 0) return [];
    return this.lint().filter(({ kind }) => kind === "missing-attribute");
  }

  #compile(tokenizer: Tagger): RuleMatcher {
    return withRulePlaces(this.rules, (rules) => new RuleMatcher(rules, { ...this.#matcherOptions, tokenizer }));
  }

  #taggerName(): TaggerName | undefined {
    const { tagger } = this.#inputOptions;
    if (tagger !== "auto") return tagger === "none" ? undefined : tagger;
    return chooseTagger(this.#matcherOptions.lang ?? "en", this.matcher.core.fields);
  }

  async #toolset(name: TaggerName | undefined): Promise<Toolset> {
    if (!this.#toolsets.has(name)) {
      const tagger = name ? await loadTagger(name) : tokenize;
      const hasPhrases = this.rules.some(({ rule }) => typeof rule.pattern === "string");
      const matcher = name && hasPhrases ? this.#compile(tagger) : this.matcher;
      const lexicon = this.#entries.length > 0 ? new Lexicon(this.#entries, { tokenizer: tagger }) : undefined;
      this.#toolsets.set(name, { tagger, matcher, lexicon });
    }
    return this.#toolsets.get(name)!;
  }

  async *#batches(
    head: string[],
    rest: AsyncGenerator<string[]>,
    format: InputFormat,
    { tagger, lexicon }: Toolset,
  ): AsyncGenerator<Batch> {
    const read = createBatchReader(format, tagger);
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
            if (lexicon) batch.tokens = lexicon.annotate(batch.tokens);
            this.#noteFields(batch.tokens);
            yield batch;
          }
    } finally {
      await rest.return(undefined);
    }
  }

  #noteFields(tokens: readonly Token[]): void {
    this.#hasSeenTokens ||= tokens.length > 0;
    this.#unseenFields = this.#unseenFields.filter((field) => {
      const sample = tokens.find((token) => readField(token, field) !== undefined);
      if (sample) this.#samples.push(sample);
      return !sample;
    });
  }
}
