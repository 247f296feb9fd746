// Everything that stands between the files and the matcher: the rules, the tagger and the lexicon.

import { Lexicon, type LexiconEntry, type LintFinding, RuleMatcher, tokenize } from "../../rules/index.js";
import type { RuleMatcherOptions, Token } from "../../rules/index.js";
import { readField } from "../../rules/tokens/attributes.js";
import { packingWarning, readText, type Text, type TextOptions } from "../input/text/read-text.js";
import type { Source } from "../input/files/walk.js";
import { countOf, reasonOf, warn, warnOf } from "../output/messages.js";
import { type Batch, createLineReader, detectFormat, type InputFormat, linesOf } from "./inputs.js";
import { type PlacedRule, withRulePlaces } from "./rule-files.js";
import { chooseTagger, isInOtherScript, loadTagger, type Tagger, type TaggerName } from "./taggers.js";

export interface InputOptions extends TextOptions {
  format?: InputFormat;
  tagger: TaggerName | "auto" | "none";
}

/** Phrases, in rules and in the lexicon, must be split as the input is. So these three go together. */
interface Toolset {
  tagger: Tagger;
  matcher: RuleMatcher;
  lexicon: Lexicon | undefined;
}

export interface Input {
  path: string;
  matcher: RuleMatcher;
  batches: AsyncIterable<Batch>;
}

/** A fault of the rules, the lexicon or the tagger, which every input would meet again. */
export class SetupError extends Error {}

const SAMPLE_LENGTH = 8192;
const NOT_ENGLISH =
  "This text is tagged as English, but much of it is in another script. " +
  "Pass --lang ja for Japanese, give tagged input (CoNLL-U or JSON), or confirm with --tagger wink.";

export class Pipeline {
  readonly matcher: RuleMatcher;
  private entries: LexiconEntry[] = [];
  private readonly toolsets = new Map<TaggerName | undefined, Toolset>();
  /** For each field that the rules read, the first token that had it. */
  private readonly samples: Token[] = [];
  private unseenFields: readonly string[];
  private hasSeenTokens = false;
  /** Those found in folders, which get one warning in all. */
  private readonly binaryPaths: string[] = [];

  constructor(
    readonly rules: readonly PlacedRule[],
    private readonly matcherOptions: RuleMatcherOptions,
    private readonly inputOptions: InputOptions,
  ) {
    this.matcher = this.compile(tokenize);
    this.unseenFields = this.matcher.core.fields;
  }

  addLexicon(entries: readonly LexiconEntry[]): void {
    this.entries = this.entries.concat(entries);
  }

  /** Returns what `handle` counts, or 0 if the source holds nothing to match. */
  read(source: Source, handle: (input: Input) => Promise<number>): Promise<number> {
    const options = { ...this.inputOptions, warn: (message: string) => warnOf(source.path, message) };
    return readText(source, options, async (text) => {
      const input = await this.open(source, text);
      return input ? handle(input) : 0;
    });
  }

  private async open(source: Source, text: Text): Promise<Input | undefined> {
    const { path } = source;
    const groups = linesOf(text.chunks);
    const head = await groups.next();
    if (head.done || text.isBinary) {
      await groups.return(undefined);
      if (text.packing) warnOf(path, packingWarning(text.packing));
      else if (text.isBinary && source.isWalked) this.binaryPaths.push(path);
      else if (text.isBinary) warnOf(path, "This is not a text file, and is passed over.");
      return undefined;
    }
    const format = this.inputOptions.format ?? detectFormat(path, head.value);
    const tagger = format === "text" ? this.taggerName() : undefined;
    const isGuess = tagger === "wink" && this.inputOptions.tagger === "auto";
    if (isGuess && isInOtherScript(head.value.join("\n").slice(0, SAMPLE_LENGTH))) warnOf(path, NOT_ENGLISH);
    const toolset = await this.toolset(tagger).catch((error: unknown) => {
      throw new SetupError(reasonOf(error));
    });
    return { path, matcher: toolset.matcher, batches: this.batches(head.value, groups, format, toolset) };
  }

  warnOfBinaryFiles(): void {
    const [first, count] = [this.binaryPaths[0], this.binaryPaths.length];
    if (count > 0)
      warn(`Passed over ${countOf(count, "binary file")}, such as ${first}. If one is text, pass its --encoding.`);
  }

  /** The findings of `lint`, with those about fields that no token so far has had. */
  lint(): LintFinding[] {
    return this.matcher.lint(this.hasSeenTokens ? this.samples : undefined);
  }

  missingAttributes(): LintFinding[] {
    if (!this.hasSeenTokens || this.unseenFields.length === 0) return [];
    return this.lint().filter(({ kind }) => kind === "missing-attribute");
  }

  private compile(tokenizer: Tagger): RuleMatcher {
    return withRulePlaces(this.rules, (rules) => new RuleMatcher(rules, { ...this.matcherOptions, tokenizer }));
  }

  private taggerName(): TaggerName | undefined {
    const { tagger } = this.inputOptions;
    if (tagger !== "auto") return tagger === "none" ? undefined : tagger;
    return chooseTagger(this.matcherOptions.lang ?? "en", this.matcher.core.fields);
  }

  private async toolset(name: TaggerName | undefined): Promise<Toolset> {
    if (!this.toolsets.has(name)) {
      const tagger = name ? await loadTagger(name) : tokenize;
      const hasPhrases = this.rules.some(({ rule }) => typeof rule.pattern === "string");
      const matcher = name && hasPhrases ? this.compile(tagger) : this.matcher;
      const lexicon = this.entries.length > 0 ? new Lexicon(this.entries, { tokenizer: tagger }) : undefined;
      this.toolsets.set(name, { tagger, matcher, lexicon });
    }
    return this.toolsets.get(name)!;
  }

  private async *batches(
    head: string[],
    rest: AsyncGenerator<string[]>,
    format: InputFormat,
    { tagger, lexicon }: Toolset,
  ): AsyncGenerator<Batch> {
    const read = createLineReader(format, tagger);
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
            this.noteFields(batch.tokens);
            yield batch;
          }
    } finally {
      await rest.return(undefined);
    }
  }

  private noteFields(tokens: readonly Token[]): void {
    this.hasSeenTokens ||= tokens.length > 0;
    this.unseenFields = this.unseenFields.filter((field) => {
      const sample = tokens.find((token) => readField(token, field) !== undefined);
      if (sample) this.samples.push(sample);
      return !sample;
    });
  }
}
