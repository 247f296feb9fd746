// A detector as the search sees it, and the step from the public form to that.

import type { StreamSearcher } from "../stream/search.js";
import { checkKeys, checkList, checkString, describe } from "../validate.js";
import type { Finding } from "./types.js";

/** What a detector of our own may add to the public form, under the key `REFINEMENT`. */
export interface Refinement {
  /** The patterns of the searcher that are this detector's. Without it, they all are. */
  readonly patternIndexes?: readonly number[];
}

/** A symbol survives `{ ...detector, label }`, and a registered one also the step between the ESM and CommonJS builds. */
export const REFINEMENT = /* @__PURE__ */ Symbol.for("hayrake.refinement");

/** Detectors that have the same searcher share one search. */
export interface CoreDetector extends Refinement {
  readonly label: string;
  readonly searcher: StreamSearcher;
  readonly accept?: (finding: Finding) => unknown;
  /** Whether an empty match is listed under `Goal.All`. It never hides anything. */
  readonly keepsEmpty?: boolean;
}

export function readDetectors(detectors: unknown): CoreDetector[] {
  checkList("detectors", detectors);
  return Array.from(detectors, (detector, index) => readDetector(`detectors[${index}]`, detector ?? null));
}

function readDetector(name: string, detector: unknown): CoreDetector {
  if (Array.isArray(detector))
    throw new TypeError(`${name} is a list. Spread it among the others, as in [...personalData, yours].`);
  if (searcherOf(detector)) throw new TypeError(`${name} is a matcher. Give it a label, as in { label, matcher }.`);
  const { label, matcher, accept } = checkKeys(name, detector, ["label", "matcher", "accept"]);
  checkString(`${name}.label`, label);
  if (label === "") throw new RangeError(`${name}.label is empty. Name what the detector finds, as in "NAME".`);
  const searcher = searcherOf(matcher);
  if (!searcher)
    throw new TypeError(
      `${name}.matcher must be a KeywordMatcher, a RegexMatcher or a FuzzyMatcher, not ${describe(matcher)}.`,
    );
  if (accept !== undefined && typeof accept !== "function")
    throw new TypeError(`${name}.accept must be a function, not ${describe(accept)}.`);
  return {
    ...(detector as { [REFINEMENT]?: Refinement })[REFINEMENT],
    label,
    searcher,
    accept: accept?.bind(detector),
  };
}

/** It does not ask for a class, since the matcher may come from the package's other build. */
function searcherOf(matcher: unknown): StreamSearcher | undefined {
  const { core, redactStream } = (matcher ?? {}) as { core?: StreamSearcher; redactStream?: unknown };
  return redactStream === undefined ? undefined : core;
}
