import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { fromWink, type Rule, RuleMatcher, type RuleMatcherOptions } from "../../src/rules/index.js";
import { MAX_PROBLEMS, type Problem } from "../problems.js";
import { rememberLast, serve, timedWarm } from "../serve.js";
import { IMPORT_READ_FILE, literal, MAX_INLINE_LENGTH, program, textSource } from "../source.js";
import { checkMatchCount, indexSpans, type Spans } from "../spans.js";
import { type Explanation, explainRule } from "./explanation.js";
import { readRules } from "./list.js";

/** How many tokens, matches and rules are listed. */
const MAX_LISTED = 300;

export interface Setup {
  list: string;
  text: string;
  match: RuleMatcherOptions["match"];
  chosenRule: number | undefined;
}

/** Offsets here count UTF-16 units of the text, not tokens. */
interface TextRange {
  start: number;
  end: number;
}

interface Capture extends TextRange {
  name: string;
}

export interface Results {
  spans: Spans;
  captures: Capture[];
  /** One for each rule. */
  names: string[];
  matches: (TextRange & { ruleIndex: number; tokens: { start: number; end: number }; captures: Capture[] })[];
  tokens: { text: string; lemma: string; pos: string; rules: number[] }[];
  tokenCount: number;
  /** The rules that can be explained. */
  choices: { ruleIndex: number; count: number }[];
  explanation?: Explanation;
  problems: Problem[];
  searchMs: number;
  code: string;
}

const tag = fromWink(winkNLP(model, ["pos"]));
const tagText = rememberLast(tag);

const build = rememberLast((list: string, match: Setup["match"]) => {
  const { entries, problems } = readRules(list);
  const rules = entries.map(({ rule }) => rule);
  return { entries, rules, errors: problems, matcher: new RuleMatcher(rules, { match, tokenizer: tag }) };
});

serve((setup: Setup): Results => {
  const { entries, rules, errors, matcher } = build(setup.list, setup.match);
  const tokens = tagText(setup.text);
  const [total, searchMs] = timedWarm(() => matcher.count(tokens));
  checkMatchCount(total, "Choose the longest matches, or use less text.");

  const found = matcher.findAll(tokens);
  const inText = (start: number, end: number): TextRange => ({
    start: tokens[start].start,
    end: tokens[end - 1].end,
  });
  const matches = found.map(({ ruleIndex, start, end, captures }) => ({
    ruleIndex,
    ...inText(start, end),
    tokens: { start, end },
    captures: Object.entries(captures).flatMap(([name, [from, to]]) =>
      from < to ? { name, ...inText(from, to) } : [],
    ),
  }));

  const counts = rules.map(() => 0);
  const rulesByToken = tokens.slice(0, MAX_LISTED).map(() => new Set<number>());
  for (const { ruleIndex, start, end } of found) {
    counts[ruleIndex]++;
    for (const covering of rulesByToken.slice(start, end)) covering.add(ruleIndex);
  }
  const choices = counts.slice(0, MAX_LISTED).map((count, ruleIndex) => ({ ruleIndex, count }));
  const chosen = choices[setup.chosenRule ?? -1] ?? choices.find(({ count }) => count === 0) ?? choices.at(0);
  const findings = matcher.lint(tokens).map(({ ruleIndex, message }): Problem => {
    return { ...entries[ruleIndex].place, severity: "warning", message };
  });

  return {
    spans: indexSpans(Float64Array.from(matches.flatMap(({ ruleIndex, start, end }) => [ruleIndex, start, end]))),
    captures: matches.flatMap(({ captures }) => captures),
    names: rules.map(({ label }, index) => label ?? `rule ${index}`),
    matches: matches.slice(0, MAX_LISTED),
    tokens: rulesByToken.map((covering, index) => {
      const { text, lemma, pos } = tokens[index];
      return { text, lemma: String(lemma), pos: String(pos), rules: [...covering] };
    }),
    tokenCount: tokens.length,
    choices,
    explanation: chosen && explainRule(matcher, chosen.ruleIndex, tokens, chosen.count > 0),
    problems: [...errors, ...findings].slice(0, MAX_PROBLEMS).sort((left, right) => left.from - right.from),
    searchMs,
    code: code(setup, rules),
  };
});

function code({ text, match }: Setup, rules: Rule[]): string {
  return program(
    "// npm install wink-nlp wink-eng-lite-web-model",
    text.length > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    'import { fromWink, RuleMatcher } from "hayrake/rules";',
    'import model from "wink-eng-lite-web-model";',
    'import winkNLP from "wink-nlp";',
    "",
    "const tokenizer = fromWink(winkNLP(model));",
    `const rules = ${literal(rules)};`,
    `const matcher = new RuleMatcher(rules, { match: ${literal(match)}, tokenizer });`,
    "",
    `const text = ${textSource(text, "text.txt")};`,
    "console.log(matcher.findAll(tokenizer(text)));",
  );
}
