// Runs on Spark's executors. It gives the worker the detectors that prepare.ts wrote, in the form of a matcher.

import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { allMatches } from "../../stream/queries.js";
import { redacting, replacing } from "../../stream/rewrite/edits.js";
import { rewrite } from "../../stream/rewrite/rewriter.js";
import { Goal, type Span, type Text } from "../../stream/search.js";
import { entryOf } from "../keywords/entries.js";
import { type Recipe, searcherFrom } from "../keywords/loaded.js";

export interface Prepared {
  recipe: Recipe;
  /** Whether a match must come without its text, which may be a secret. */
  hidesText: boolean;
  hasLabels: boolean;
}

interface Detectors {
  hidesText: boolean;
  findAll(text: string): (Span & { pattern: string; data: unknown; label: string | undefined })[];
  redact(text: string, options: { mask?: string }): Text;
}

export async function open(path: string): Promise<Detectors> {
  const { recipe, hidesText, hasLabels }: Prepared = deserialize(readFileSync(path));
  const searcher = await searcherFrom(recipe);
  const labelOf = (patternIndex: number): string | undefined =>
    hasLabels ? searcher.labelOf!(patternIndex) : undefined;
  const labelling = replacing(({ patternIndex }: Span) => `[${labelOf(patternIndex)}]`);
  return {
    hidesText,
    findAll: (text) =>
      allMatches(searcher.search(text, Goal.All)).map(({ patternIndex, start, end }) => {
        const { keyword, data } = entryOf(searcher, patternIndex);
        return { patternIndex, pattern: keyword, data, label: labelOf(patternIndex), start, end };
      }),
    redact: (text, options) =>
      rewrite(text, searcher.search(text, Goal.Cover), hasLabels ? labelling : redacting(options)),
  };
}
