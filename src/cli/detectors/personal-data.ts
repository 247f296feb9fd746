// `--detect`: the detectors of `personalData` as one searcher, with one pattern for each kind.

import { RedactorCore } from "../../redact/core.js";
import { readDetectors } from "../../redact/detectors.js";
import { personalData } from "../../redact/personal-data/index.js";
import { withSharedPass } from "../../redact/shared-pass.js";
import type { RegexOptions } from "../../regex/types.js";
import { Goal, type Search, type StreamSearch, type StreamSearcher, type Text } from "../../stream/search.js";

/** Its findings are those of a `Redactor`, so they never overlap, and suit every goal. */
export function personalDataSearcher(kinds: readonly string[], options: RegexOptions): StreamSearcher {
  const chosen = readDetectors(personalData.filter(({ label }) => kinds.includes(label.toLowerCase())));
  const core = new RedactorCore(withSharedPass(chosen, options));
  const format = {
    patternIndexOf: (id: number) => core.detectorIndexOf(id),
    match: (id: number, start: number, end: number) => ({ patternIndex: core.detectorIndexOf(id), start, end }),
  };
  const byKind = (search: Search): StreamSearch => ({
    format,
    get matches() {
      return search.matches;
    },
    get settled() {
      return search.settled;
    },
    step: () => search.step(),
    write: (chunk) => (search as StreamSearch).write(chunk),
    end: () => (search as StreamSearch).end(),
  });
  return {
    goal: Goal.All,
    patternCount: chosen.length,
    crossesLines: core.crossesLines,
    get info() {
      return core.info;
    },
    get trace() {
      return core.trace;
    },
    entryAt: (index) => ({ pattern: chosen[index].label }),
    test: (input: Text) => core.test(input),
    search: (input) => byKind(core.search(input, Goal.Cover)),
    openStream: (_goal, layout) => byKind(core.openStream(Goal.Cover, layout)),
  };
}
