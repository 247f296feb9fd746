// Replacing and redacting, by the code that selects and rewrites keywords.

import { type Edit, redacting, replacing } from "../../stream/rewrite/edits.js";
import { Rewriter, type RewriteSource } from "../../stream/rewrite/rewriter.js";
import { Occurrences } from "../../stream/occurrences.js";
import { Goal, SearchRequest } from "../../keywords/search/request.js";
import { selectMatches } from "../../stream/select.js";
import type { RegexMatch } from "../types.js";

/** `matches` are sorted, and are all that the input has. */
export function replaceMatches(input: string, matches: readonly RegexMatch[], replacement: unknown): string {
  return rewrite(input, matches, Goal.Longest, replacing(replacement, { match: (id) => matches[id] }));
}

export function redactMatches(input: string, matches: readonly RegexMatch[], options: unknown): string {
  return rewrite(input, matches, Goal.Cover, redacting(options));
}

/** Keeps those of a sorted and complete list of matches that the goal wants. */
export function select(found: Occurrences, goal: Goal): void {
  // An empty match hides nothing, and so gets no mask.
  if (goal === Goal.Cover) found.keep((_id, start, end) => start < end);
  found.settled = Infinity;
  selectMatches(found, new SearchRequest(goal, false));
}

function rewrite(input: string, matches: readonly RegexMatch[], goal: Goal, edit: Edit): string {
  if (matches.length === 0) return input;
  const found = new Occurrences();
  matches.forEach(({ start, end }, id) => found.add(id, start, end));
  select(found, goal);

  let steps = 0;
  const source: RewriteSource = {
    matches: found,
    settled: input.length,
    step: () => steps++ === 0,
    slice: (from, to) => input.slice(from, to),
  };
  return new Rewriter(source, edit).drain(true) as string;
}
