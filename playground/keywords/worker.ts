import { encodings, KeywordMatcher } from "../../src/index.js";
import * as tables from "../../src/substitutes/index.js";
import { rememberLast, serve, timed, timedWarm } from "../serve.js";
import { checkMatchCount, indexSpans, sliceSpans, type Span, type Spans } from "../spans.js";
import { keywordsCode } from "./code.js";
import { parseList, type Setup } from "./setup.js";

const PREVIEW_LENGTH = 50_000;

export interface Count {
  patternIndex: number;
  pattern: string;
  count: number;
  first: [start: number, end: number];
}

export interface Results {
  spans: Spans;
  matches(from: number, to: number): (Span & { pattern: string })[];
  /** The `matchedCount` keywords that occur, the most frequent first. */
  counts(from: number, to: number): Count[];
  matchedCount: number;
  keywordCount: number;
  info: KeywordMatcher["info"];
  buildMs: number;
  searchMs: number;
  output: Blob;
  preview: string;
  isPreviewCut: boolean;
  code: string;
}

const build = rememberLast(
  (list: string, options: Setup["options"], tableNames: Setup["tableNames"], isEncoded: boolean) => {
    const keywords = parseList(list);
    const forms = keywords.map(({ pattern }) => (isEncoded ? encodings(pattern) : [pattern]));
    const patterns = keywords.flatMap(({ data }, index) =>
      forms[index].map((pattern, form) => ({ pattern, data, wholeWords: form > 0 ? false : undefined })),
    );
    const keywordOfPattern = forms.flatMap((ofKeyword, index) => ofKeyword.map(() => index));
    const substitutes = tableNames.map((name) => tables[name]);
    const [matcher, buildMs] = timed(() => new KeywordMatcher(patterns, { ...options, substitutes }));
    return { keywords, keywordOfPattern, matcher, buildMs };
  },
);

serve((setup: Setup): Results => {
  const { text, action, substitute, keepCase } = setup;
  const { keywords, keywordOfPattern, matcher, buildMs } = build(
    setup.list,
    setup.options,
    setup.tableNames,
    setup.isEncoded,
  );
  const [total, searchMs] = timedWarm(() => matcher.count(text));
  checkMatchCount(total, "Choose the longest matches or whole words, or use less text.");

  const triples = matcher.spans(text);
  const counts = new Map<number, Count>();
  for (let at = 0; at < triples.length; at += 3) {
    const patternIndex = (triples[at] = keywordOfPattern[triples[at]]);
    const known = counts.get(patternIndex);
    const { pattern } = keywords[patternIndex];
    if (known) known.count++;
    else counts.set(patternIndex, { patternIndex, pattern, count: 1, first: [triples[at + 1], triples[at + 2]] });
  }

  const spans = indexSpans(triples);
  const ranking = [...counts.values()].sort((left, right) => right.count - left.count);
  const output =
    action === "replace"
      ? matcher.replace(text, (match) => match.data ?? substitute, { keepCase })
      : matcher.redact(text, { mask: substitute || undefined });
  return {
    spans,
    matches: (from, to) =>
      sliceSpans(spans, from, to).map((span) => ({ ...span, pattern: keywords[span.patternIndex].pattern })),
    counts: (from, to) => ranking.slice(from, to),
    matchedCount: counts.size,
    keywordCount: keywords.length,
    info: matcher.info,
    buildMs,
    searchMs,
    output: new Blob([output], { type: "text/plain" }),
    preview: output.slice(0, PREVIEW_LENGTH),
    isPreviewCut: output.length > PREVIEW_LENGTH,
    code: keywordsCode(setup, keywords),
  };
});
