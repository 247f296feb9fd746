// What a RegexMatcher's scanner costs: in large chunks beside the whole input, and in tiny ones beside keywords.

import { Random } from "../../support/random.js";
import { commonRegexes, expectedEnds, runHayrake } from "../drivers/first-pass.js";
import { buildRegexPeers } from "../drivers/native-regex.js";
import { lead, linesOf, speed, table } from "../harness/figures.js";
import type { Competitors, Suite } from "../harness/suite.js";
import { englishWords } from "../workloads/corpora.js";
import { cacheShortProse, cacheText, REGEX_SETS, TEXTS } from "../workloads/regex-sets.js";

const LARGE_CHUNK = 64 * 1024;
const TINY_CHUNK = 4;
const KEYWORDS = 200;
const TINY = "tiny-chunks";
const BASELINE = "hayrake baseline";

function inLargeChunks(set: string): Competitors {
  const { sources } = commonRegexes(set);
  const texts = cacheText(REGEX_SETS[set].texts[0]);
  const count = expectedEnds(sources, texts).flat().length;
  return {
    hayrake: () => runHayrake(sources, { ...texts, bytes: true, task: LARGE_CHUNK }, count),
    [BASELINE]: () => runHayrake(sources, { ...texts, bytes: true, task: "findAll" }, count),
  };
}

function inTinyChunks(): Competitors {
  const { sources } = commonRegexes("gitleaks");
  const keywords = new Random(1).sample(englishWords(5), KEYWORDS);
  const texts = cacheShortProse();
  // A keyword's occurrences may overlap, and so may a lookahead's.
  const lookaheads = keywords.map((word) => `(?=${word})`);
  const [matches, occurrences] = [sources, lookaheads].map((list) => expectedEnds(list, texts).flat().length);
  return {
    hayrake: () => runHayrake(sources, { ...texts, task: TINY_CHUNK }, matches),
    [BASELINE]: () => runHayrake(keywords, { ...texts, keywords: true, task: TINY_CHUNK }, occurrences),
  };
}

function describe(workload: string): string[] {
  if (workload === TINY) return ["gitleaks, prose", `${TINY_CHUNK} characters`, `${KEYWORDS} keywords, in such chunks`];
  const { title, texts } = REGEX_SETS[workload];
  return [`${title}, ${TEXTS[texts[0]].title}`, "64 KiB", "`findAll` on all the bytes"];
}

export const suite: Suite = {
  title: "Regexes in streams",
  order: 96,
  // The peers decide which regexes of a set are run.
  native: true,
  workloads: [...Object.keys(REGEX_SETS), TINY],
  comparisons: [],

  prepare() {
    buildRegexPeers();
    return {};
  },

  competitors: (workload) => (workload === TINY ? inTinyChunks() : inLargeChunks(workload)),

  report(rows) {
    const lines = linesOf(rows, (row, workload) => [
      ...describe(workload),
      speed(row.hayrake),
      speed(row[BASELINE]),
      lead(row, [BASELINE]),
    ]);
    return `
\`scanner()\` with the [published sets](#published-sets-of-regexes), also as a first pass, beside hayrake itself. The tiny chunks are
strings, as a language model's reply arrives.

${table(["MB/s", "Chunks", "Baseline", "Scanner", "Baseline", "Ratio"], lines, 3)}`;
  },
};
