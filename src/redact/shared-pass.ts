// Each detector of `personalData` has a matcher of its own, so that it can be used alone. Those that one redactor uses
// are searched for with one matcher that has all their regexes, which takes one pass through the input and not five.

import { RegexMatcher } from "../regex/matcher.js";
import type { RegexOptions, RegexPattern } from "../regex/types.js";
import type { StreamSearcher } from "../stream/search.js";
import type { CoreDetector } from "./detectors.js";

/** The regexes of each matcher that may share a pass. */
const regexesOf = /* @__PURE__ */ new Map<StreamSearcher, readonly RegexPattern<never>[]>();
/** A shared searcher is kept, since its automata are built as it runs. The key says which matchers it joins. */
const joined = /* @__PURE__ */ new Map<string, StreamSearcher>();

/** Only for matchers that last as long as the program. */
export function sharingMatcher(regexes: readonly RegexPattern<never>[]): RegexMatcher<never> {
  const matcher = new RegexMatcher<never>(regexes);
  regexesOf.set(matcher.core, regexes);
  return matcher;
}

/** The same detectors, with one searcher for all those whose matchers may share it. It has the `options`, if any. */
export function withSharedPass(detectors: readonly CoreDetector[], options?: RegexOptions): readonly CoreDetector[] {
  const all = [...regexesOf.keys()];
  const used = all.filter((own) => detectors.some(({ searcher }) => searcher === own));
  if (used.length < 2 && !options) return detectors;
  const regexes: RegexPattern<never>[] = [];
  const indexesOf = new Map(used.map((own) => [own, regexesOf.get(own)!.map((regex) => regexes.push(regex) - 1)]));
  const key = used.map((own) => all.indexOf(own)).join();
  const searcher = (!options && joined.get(key)) || new RegexMatcher(regexes, options).core;
  if (!options) joined.set(key, searcher);
  return detectors.map((detector) => {
    const patternIndexes = indexesOf.get(detector.searcher);
    return patternIndexes ? { ...detector, searcher, patternIndexes } : detector;
  });
}
