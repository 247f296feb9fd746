import { type RuleMatch, RuleMatcher, type RuleMatcherOptions, type TextToken } from "../../src/rules/index.js";
import { checkOptions } from "../../src/rules/options.js";
import { tokenizeParagraphs } from "../../src/rules/tokens/paragraphs.js";
import { isInOtherScript } from "../../src/rules/tokens/text-analyzer.js";
import type { Problem } from "../problems.js";
import { announce, rememberLast, SEARCHING, serve, type Suspect, timedWarm } from "../serve.js";
import { checkMatchCount, indexSpans, type Spans } from "../spans.js";
import { shorten } from "../ui/format.js";
import { rulesCode } from "./code.js";
import { type Explanation, explainRule } from "./explanation.js";
import { type Entry, type Place, readList } from "./list.js";
import { createAnalyzer, type TokenizerName, withTags } from "./tokens.js";

const SAMPLE_LENGTH = 8192;
const NOT_ENGLISH = "The text is tagged as English, but much of it is in another script. hayrake rules takes --lang.";
/** The start of CoNLL-U, or of JSON records. */
const TOKEN_FILE = /^(?:#.*\n)*1(?:-\d+)?(?:\t[^\t\n]*){9}|^\s*(?:\[\s*)?\{\s*"/;
const NOT_TEXT = "The text looks like CoNLL-U or JSON, but is read as plain text. hayrake rules reads its tokens.";
const TRY_SPACY = ". A rule that was written for spaCy may need its tokenizer";

export interface Setup {
  list: string;
  text: string;
  match: RuleMatcherOptions["match"];
  tokenizer: TokenizerName;
}

/** Offsets here count UTF-16 units of the text, not tokens. */
interface TextRange {
  start: number;
  end: number;
}

interface Capture extends TextRange {
  name: string;
}

export interface RuleSummary extends Place {
  /** Several rules may share it. */
  name: string;
  /** The start of its query or pattern. */
  source: string;
  count: number;
}

export interface Results {
  spans: Spans;
  captures: Capture[];
  rules: RuleSummary[];
  matches(from: number, to: number): (TextRange & { ruleIndex: number; tokens: TextRange; captures: Capture[] })[];
  tokenCount: number;
  tokens(from: number, to: number): { index: number; text: string; lemma: string; pos: string; rules: number[] }[];
  explain(ruleIndex: number): Explanation;
  problems: Problem[];
  searchMs: number;
  code: string;
}

const analyzerOf = rememberLast(createAnalyzer);

const build = rememberLast(async (list: string, match: Setup["match"], tokenizerName: TokenizerName) => {
  announce("reading the rules");
  const analyzer = await analyzerOf(tokenizerName);
  const options = { match, tokenizer: analyzer.split };
  const { entries, problems } = readList(list, checkOptions(options));
  const rules = entries.map(({ rule }) => rule);
  const matcher = new RuleMatcher(rules, options);
  const isTagged = analyzer.taggerFor(matcher.info.fields) !== undefined;
  return { analyzer, options, entries, rules, errors: problems, matcher, isTagged };
});

const tokensOf = rememberLast(async (text: string, tokenizerName: TokenizerName, isTagged: boolean) => {
  announce(isTagged ? "tagging the text" : "splitting the text");
  const analyzer = await analyzerOf(tokenizerName);
  return tokenizeParagraphs(text, await analyzer.textTokenizer(isTagged ? ["pos"] : []));
});

serve(search, suspects);

async function search(setup: Setup): Promise<Results> {
  const { analyzer, entries, rules, errors, matcher, isTagged } = await build(setup.list, setup.match, setup.tokenizer);
  const tokens = await tokensOf(setup.text, setup.tokenizer, isTagged);
  const tagger = await analyzer.textTokenizer(["pos"]);
  announce(SEARCHING);
  const [total, searchMs] = timedWarm(() => matcher.count(tokens));
  checkMatchCount(total, "Choose the longest matches, or use less text.");

  const found = matcher.findAll(tokens);
  const matches = found.map((match) => placeInText(match, tokens));
  const summaries = entries.map(summarize);
  for (const { ruleIndex } of found) summaries[ruleIndex].count++;

  const warnings = matcher.lint(tokens).map(({ ruleIndex, kind, message }): Problem => {
    const advice = kind === "split" && setup.tokenizer !== "spacy" ? TRY_SPACY : "";
    return { ...entries[ruleIndex].place, severity: "warning", message: message + advice };
  });
  const sample = setup.text.slice(0, SAMPLE_LENGTH);
  if (TOKEN_FILE.test(sample)) warnings.push({ severity: "warning", message: NOT_TEXT });
  if (isTagged && isInOtherScript(sample)) warnings.push({ severity: "warning", message: NOT_ENGLISH });

  return {
    spans: indexSpans(Float64Array.from(matches.flatMap(({ ruleIndex, start, end }) => [ruleIndex, start, end]))),
    captures: matches.flatMap(({ captures }) => captures),
    rules: summaries,
    matches: (from, to) => matches.slice(from, to),
    tokenCount: tokens.length,
    tokens(from, to) {
      const page = tokens.slice(from, to);
      const near = found.filter(({ start, end }) => start < to && end > from);
      return (isTagged ? page : withTags(page, setup.text, tagger)).map(({ text, lemma = "", pos = "" }, offset) => {
        const index = from + offset;
        const covering = near.filter(({ start, end }) => start <= index && index < end).map((it) => it.ruleIndex);
        return { index, text, lemma: String(lemma), pos: String(pos), rules: [...new Set(covering)] };
      });
    },
    explain: (ruleIndex) => explainRule(matcher, ruleIndex, tokens, summaries[ruleIndex].count > 0),
    problems: [...errors, ...warnings],
    searchMs,
    code: rulesCode(setup, rules, isTagged),
  };
}

async function suspects(setup: Setup): Promise<Suspect[]> {
  const { entries, options, isTagged } = await build(setup.list, setup.match, setup.tokenizer);
  const tokens = await tokensOf(setup.text, setup.tokenizer, isTagged);
  return entries.map((entry) => [
    `The rule on line ${entry.place.line}, ${summarize(entry).source},`,
    () => new RuleMatcher([entry.rule], options).findAll(tokens),
  ]);
}

function summarize({ rule: { label, query, pattern }, place }: Entry): RuleSummary {
  return { ...place, name: label ?? "no label", source: shorten(query ?? JSON.stringify(pattern), 60), count: 0 };
}

function placeInText(match: RuleMatch, tokens: TextToken[]): ReturnType<Results["matches"]>[number] {
  const { ruleIndex, start, end, captures } = match;
  const inText = (from: number, to: number): TextRange => ({ start: tokens[from].start, end: tokens[to - 1].end });
  return {
    ruleIndex,
    ...inText(start, end),
    tokens: { start, end },
    captures: Object.entries(captures).flatMap(([name, [from, to]]) =>
      from < to ? { name, ...inText(from, to) } : [],
    ),
  };
}
