// RegexMatcher beside Hyperscan and Rust's regex, with published sets of regexes.

import { commonRegexes, expectedEnds, runHayrake } from "../drivers/first-pass.js";
import { buildRegexPeers, hyperscanBuild, hyperscanSearch, rustRegex } from "../drivers/native-regex.js";
import { duration, lead, leadOf, linesOf, megabytes, speed, table, times } from "../harness/figures.js";
import type { Measurement, Row, Rows, Suite } from "../harness/suite.js";
import { cacheText, REGEX_SETS, TEXTS } from "../workloads/regex-sets.js";
import { cite } from "../workloads/repositories.js";

const RUST = "Rust regex";
const SEARCHERS = ["hayrake", "hayrake bytes", "Hyperscan", RUST];
/** Hyperscan's build takes seconds, so it is timed apart, and only on a set's first text. */
const HYPERSCAN_BUILD = "Hyperscan build";

const WORKLOADS = Object.fromEntries(
  Object.entries(REGEX_SETS).flatMap(([set, { title, texts }]) =>
    texts.map((text, at) => [
      `${set}-${text}`,
      { set, text, title: `${title}, ${TEXTS[text].title}`, isFirst: at === 0 },
    ]),
  ),
);

export const suite: Suite = {
  title: "Published sets of regexes",
  order: 94,
  native: true,
  workloads: Object.keys(WORKLOADS),
  comparisons: [
    { ours: "hayrake", peers: ["Hyperscan", HYPERSCAN_BUILD, RUST] },
    { ours: "hayrake bytes", peers: ["Hyperscan", RUST] },
  ],

  prepare: buildRegexPeers,

  competitors(name) {
    const { set, text, isFirst } = WORKLOADS[name];
    const { sources, refused } = commonRegexes(set);
    const texts = cacheText(text);
    const ends = expectedEnds(sources, texts);
    const count = ends.flat().length;

    /** A process has only one very first call, so that takes a second process. */
    function onString(): Measurement {
      const cold = runHayrake(sources, { ...texts, task: "cold" }, count);
      if (cold.firstSeconds === undefined) return cold;
      const extra = { regexes: sources.length, refused, constructorSeconds: cold.buildSeconds! };
      return { ...runHayrake(sources, { ...texts, task: "count" }, count), firstSeconds: cold.firstSeconds, extra };
    }

    return {
      hayrake: onString,
      "hayrake bytes": () => runHayrake(sources, { ...texts, task: "count", bytes: true }, count),
      Hyperscan: hyperscanSearch(sources, texts, ends),
      [RUST]: rustRegex(sources, texts, count),
      ...(isFirst && { [HYPERSCAN_BUILD]: hyperscanBuild(sources) }),
    };
  },

  report(rows) {
    const searches = linesOf(rows, (row, name) => [
      WORKLOADS[name].title,
      row.hayrake?.extra?.regexes.toLocaleString("en-US") ?? "–",
      row.hayrake?.extra?.refused.toLocaleString("en-US") ?? "–",
      ...SEARCHERS.map((competitor) => speed(row[competitor])),
      lead(row, ["Hyperscan"]),
      lead(row, ["Hyperscan"], "hayrake bytes"),
    ]);
    const firstCalls = linesOf(rows, (row, name) => [
      WORKLOADS[name].title,
      duration(Number(row.hayrake?.extra?.constructorSeconds)),
      ...["hayrake", "Hyperscan", RUST].map((competitor) => duration(row[competitor]?.firstSeconds)),
      ...["hayrake", "Hyperscan", RUST].map((competitor) => megabytes(row[competitor]?.memoryBytes)),
    ]);
    const builds = Object.entries(rows).flatMap(([name, row]) =>
      WORKLOADS[name].isFirst ? [[REGEX_SETS[WORKLOADS[name].set].title, ...buildTimes(row)]] : [],
    );
    return `
\`count\` with the rules of three scanners for secrets, and with ten shapes of personal data that we wrote, four of which have no
literal. ${summary(rows, "hayrake", "On strings")} ${summary(rows, "hayrake bytes", "On bytes")}

${table(["MB/s", "Regexes", "Left out", "String", "Bytes", "Hyperscan", "Rust", "String ÷ Hyperscan", "Bytes ÷ Hyperscan"], searches)}

Lazy DFAs remember what a text needed, so each figure is a first pass. A new matcher warms up on the first quarter of each project
or log, and is timed once on the rest, about 3 MB. That is done up to 15 times in a process, and the median counts. A regex that either peer refuses is left out
for all. The peers read bytes, without Unicode. Rust's \`regex\` runs a loop of regexes, or a \`RegexSet\` and then those that matched, whichever
is faster. Counts are verified by a loop of RegExp. Hyperscan, in block mode, finds no starts, and reports every offset at which a match
could end. Those offsets must include each end that the loop found, and a lookbehind must confirm each of them.

A build is timed in a fresh process. Ours includes a search of 100 characters and one of 65,536, since parts are built on first need.

${table(["Build", "hayrake", "Hyperscan", "Rust"], builds)}

Another fresh process runs only our constructor and one call, on the same 3 MB, so those two times include all that is built
lazily. Memory is read after searching. Ours is the growth of the heap and of WebAssembly's memory, with compiled code and the copy of the
input. Hyperscan's is its database and scratch space, and Rust's is all that it has allocated.

${table(["", "Constructor", "First call", "Hyperscan's", "Rust's", "Memory", "Hyperscan's", "Rust's"], firstCalls)}

The rules are from ${cite("gitleaks/gitleaks")}, ${cite("praetorian-inc/noseyparker")} and ${cite("mazen160/secrets-patterns-db")}.
The source code is Go from ${cite("cli/cli")}, TypeScript from ${cite("supabase/cli")}, Python from ${cite("psf/requests")}, C++ from
${cite("BYVoid/OpenCC")}, and Nosey Parker's Rust. The logs are of seven systems in ${cite("logpai/loghub")}, and of a web server in
${cite("elastic/examples")}. The prose is the latest of the speeches. We tuned hayrake with these regexes, but on other texts.`;
  },
};

function summary(rows: Rows, ours: string, opening: string): string {
  const ratios = Object.values(rows).map((row) => leadOf(row, ["Hyperscan"], ours).ratio);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return `${opening}, the geometric mean of the ratios to Hyperscan is **${times(mean)}**, and the worst is **${times(Math.min(...ratios))}**.`;
}

function buildTimes(row: Row): string[] {
  return ["hayrake", HYPERSCAN_BUILD, RUST].map((competitor) => duration(row[competitor]?.buildSeconds));
}
