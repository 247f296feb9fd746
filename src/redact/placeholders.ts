// Hiding text behind placeholders, and putting it back.
//
// Text that already looks like one of our placeholders is hidden too, as a finding of the label that it names. And a
// placeholder has its only "<" and ">" at its ends, so none can form where one meets the text beside it. Every
// placeholder in a result is therefore one that `hide` wrote, which makes `restore` its exact inverse.

import { RegexMatcher } from "../regex/matcher.js";
import type { Edit } from "../stream/rewrite/edits.js";
import { sliceText } from "../stream/rewrite/output.js";
import { rewrite, rewriteStream } from "../stream/rewrite/rewriter.js";
import { Goal, type StreamSearcher, type Text } from "../stream/search.js";
import type { Rewritten } from "../stream/types.js";
import { escapeRegex } from "../text/escape-regex.js";
import { decode, isValid } from "../text/utf8.js";
import { RedactorCore } from "./core.js";
import type { CoreDetector } from "./detectors.js";
import { NUMBER_PART, PlaceholderTable } from "./placeholder-table.js";
import type { Finding, Placeholders } from "./types.js";

interface Searchers {
  /** The detectors, and one more for each label, which finds its placeholders. */
  readonly hider: StreamSearcher;
  /** Those last alone. */
  readonly restorer: StreamSearcher;
}

/** All the tables of one redactor share its searchers, but for a saved one that has labels of another. */
const searchersByDetectors = /* @__PURE__ */ new WeakMap<readonly CoreDetector[], Searchers>();

export function createPlaceholders(detectors: readonly CoreDetector[], saved: unknown): Placeholders {
  const table = new PlaceholderTable(saved);
  const { hider, restorer } = searchersFor(detectors, table.labels);
  const hiding: Edit = {
    runsCallerCode: true,
    write(output, input, _offset, from, to, finding) {
      const { label, text } = finding as Finding;
      const isExact = typeof input === "string" || isValid(input, from, to);
      output.add(table.placeholderFor(isExact ? text : sliceText(input, from, to), label));
    },
  };
  const restoring: Edit = {
    runsCallerCode: true,
    write(output, input, _offset, _from, _to, finding) {
      const { text } = finding as Finding;
      const original = table.originalOf(text) ?? text;
      output.add(typeof input === "string" && typeof original !== "string" ? decode(original) : original);
    },
  };
  return {
    hide: <Input extends Text>(input: Input) =>
      rewrite(input, hider.search(input, Goal.Cover), hiding) as Rewritten<Input>,
    hideStream: () => rewriteStream(hider.openStream(Goal.Cover), hiding),
    restore: <Input extends Text>(input: Input) =>
      rewrite(input, restorer.search(input, Goal.Cover), restoring) as Rewritten<Input>,
    restoreStream: () => rewriteStream(restorer.openStream(Goal.Cover), restoring),
    toJSON: () => table.toJSON(),
  };
}

function searchersFor(detectors: readonly CoreDetector[], savedLabels: Iterable<string>): Searchers {
  const ownLabels = new Set(detectors.map(({ label }) => label));
  const labels = new Set([...ownLabels, ...savedLabels]);
  if (labels.size > ownLabels.size) return buildSearchers(detectors, [...labels]);
  if (!searchersByDetectors.has(detectors)) searchersByDetectors.set(detectors, buildSearchers(detectors, [...labels]));
  return searchersByDetectors.get(detectors)!;
}

function buildSearchers(detectors: readonly CoreDetector[], labels: readonly string[]): Searchers {
  const unfit = labels.find((label) => /[<>\p{Surrogate}]/u.test(label));
  if (unfit !== undefined)
    throw new RangeError(
      `The label ${JSON.stringify(unfit)} cannot stand in a placeholder. Write it in whole characters, without "<" or ">".`,
    );
  const { core: searcher } = new RegexMatcher(
    labels.map((label) => new RegExp(`<${escapeRegex(label)}${NUMBER_PART}`, "u")),
  );
  const lookAlikes = labels.map((label, index) => ({ label, searcher, patternIndexes: [index] }));
  return { hider: new RedactorCore([...detectors, ...lookAlikes]), restorer: new RedactorCore(lookAlikes) };
}
