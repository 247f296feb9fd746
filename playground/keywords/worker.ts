import { FuzzyMatcher } from "../../src/fuzzy/index.js";
import type { SearcherInfo } from "../../src/stream/search.js";
import * as tables from "../../src/substitutes/index.js";
import type { ListReport } from "../reading.js";
import { announce, rememberLast, SEARCHING, serve, timed, timedWarm } from "../serve.js";
import { checkMatchCount, indexSpans, sliceSpans, type Span, type Spans } from "../spans.js";
import { keywordsCode } from "./code.js";
import { readKeywordList } from "./list.js";
import { ListMatcher } from "./matcher.js";
import type { Setup } from "./setup.js";

const PREVIEW_LENGTH = 50_000;
const NO_OUTPUT =
  "There is no output, since the replacements are unclear. See below the list, give a Default, or redact.";

export interface Count {
  patternIndex: number;
  pattern: string;
  count: number;
  first: [start: number, end: number];
}

export interface Results {
  spans: Spans;
  matches(from: number, to: number): (Span & { pattern: string; distance?: number })[];
  /** The `matchedCount` keywords that occur, the most frequent first. */
  counts(from: number, to: number): Count[];
  matchedCount: number;
  keywordCount: number;
  info: SearcherInfo;
  buildMs: number;
  searchMs: number;
  list: ListReport;
  /** Absent if the replacements cannot be told. */
  output: Blob | undefined;
  preview: string;
  code: string;
}

type MatcherSetup = Pick<Setup, "list" | "action" | "options" | "tableNames" | "isChat" | "isEncoded" | "fuzzy">;

const build = rememberLast(async ({ list, action, tableNames, isChat, isEncoded, fuzzy, ...setup }: MatcherSetup) => {
  announce("reading the list");
  const preset = isChat ? tables.chatOptions : { substitutes: [] };
  const substitutes = [...preset.substitutes, ...tableNames.map((name) => tables[name])];
  const options = { ...preset, ...setup.options, substitutes };
  const { keywords, lacksReplacements, ...report } = await readKeywordList(list, action, options, fuzzy);
  announce("building the matcher");
  const [matcher, buildMs] = timed(() =>
    fuzzy ? new FuzzyMatcher(keywords, { ...setup.options, ...fuzzy }) : new ListMatcher(keywords, options, isEncoded),
  );
  return { keywords, lacksReplacements, report, matcher, buildMs };
});

serve(async (setup: Setup): Promise<Results> => {
  const { text, lineEnd, substitute, keepCase, ...matcherSetup } = setup;
  const { keywords, lacksReplacements, report, matcher, buildMs } = await build(matcherSetup);
  announce(SEARCHING);
  const [total, searchMs] = timedWarm(() => matcher.count(text));
  checkMatchCount(total, "Choose the longest matches or whole words, or use less text.");

  const triples = matcher.spans(text);
  const distances =
    matcher instanceof FuzzyMatcher ? Array.from(matcher.iterate(text), ({ distance }) => distance) : [];
  const counts = new Map<number, Count>();
  for (let at = 0; at < triples.length; at += 3) {
    const patternIndex = triples[at];
    const known = counts.get(patternIndex);
    const { pattern } = keywords[patternIndex];
    if (known) known.count++;
    else counts.set(patternIndex, { patternIndex, pattern, count: 1, first: [triples[at + 1], triples[at + 2]] });
  }

  const spans = indexSpans(triples);
  const ranking = [...counts.values()].sort((left, right) => right.count - left.count);
  const output =
    setup.action === "replace"
      ? matcher.replace(text, ({ data }: { data?: string }) => data ?? substitute, { keepCase })
      : matcher.redact(text, { mask: substitute || undefined });
  const hasOutput = !lacksReplacements || substitute !== "";
  return {
    list: report,
    spans,
    matches: (from, to) =>
      sliceSpans(spans, from, to).map((span, index) => ({
        ...span,
        pattern: keywords[span.patternIndex].pattern,
        distance: distances[from + index],
      })),
    counts: (from, to) => ranking.slice(from, to),
    matchedCount: counts.size,
    keywordCount: keywords.length,
    info: matcher.core.info,
    buildMs,
    searchMs,
    output: hasOutput ? new Blob([output.replaceAll("\n", lineEnd)], { type: "text/plain" }) : undefined,
    preview: hasOutput ? previewOf(output) : NO_OUTPUT,
    code: keywordsCode(setup, keywords, report.format),
  };
});

function previewOf(output: string): string {
  return output.length > PREVIEW_LENGTH ? `${output.slice(0, PREVIEW_LENGTH)}\n… Download has the rest.` : output;
}
