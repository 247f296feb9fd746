// Replacing and redacting, by the code that selects and rewrites keywords.

import { type Edit, redacting, replacing } from "../../keywords/rewrite/edits.js";
import { Rewriter, type RewriteSource } from "../../keywords/rewrite/rewriter.js";
import { Occurrences } from "../../keywords/search/occurrences.js";
import { Goal, SearchRequest } from "../../keywords/search/request.js";
import { selectMatches } from "../../keywords/search/select.js";
import type { RegexMatch } from "../types.js";

/** `matches` are sorted, and are all that the input has. */
export function replaceMatches(input: string, matches: readonly RegexMatch[], replacement: unknown): string {
  return rewrite(input, matches, Goal.Longest, replacing(replacement, { match: (id) => matches[id] }));
}

export function redactMatches(input: string, matches: readonly RegexMatch[], options: unknown): string {
  // An empty match hides nothing, and so gets no mask.
  const filled = matches.filter(({ start, end }) => start < end);
  return rewrite(input, filled, Goal.Cover, redacting(options));
}

function rewrite(input: string, matches: readonly RegexMatch[], goal: Goal, edit: Edit): string {
  if (matches.length === 0) return input;
  const found = new Occurrences();
  // An empty match can start at the very end, so that start is settled too.
  found.begin(input.length + 1);
  matches.forEach(({ start, end }, id) => found.add(id, start, end));
  selectMatches(found, new SearchRequest(goal, false));

  let steps = 0;
  const source: RewriteSource = {
    matches: found,
    settled: input.length,
    step: () => steps++ === 0,
    slice: (from, to) => input.slice(from, to),
  };
  return new Rewriter(source, edit).drain(true) as string;
}
