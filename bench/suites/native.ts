// hayrake beside Hyperscan and the Rust crates, counting matches in bytes.

import { buildNative, runHayrake, runNative } from "../drivers/index.js";
import {
  atLeast,
  atMost,
  duration,
  fastest,
  megabytes,
  percent,
  rate,
  speed,
  table,
  times,
} from "../harness/figures.js";
import { inRounds } from "../harness/rounds.js";
import type { Chart, Measurement, Row, Rows, Suite, Target } from "../harness/suite.js";
import { CLIFFS, STANDARD } from "../workloads/definitions.js";

const CRATES = ["aho-corasick", "aho-corasick-dfa", "daachorse", "daachorse-charwise"];
export const PEERS = ["Hyperscan", ...CRATES];
export const LONGEST_PEERS = CRATES.map((crate) => `${crate} longest`);

const NOT_ASCII = ["chinese", "russian"];
const MILLION = ["indicators", "mixed-lengths"];
const LARGE = ["words-100k", "dense", "dna", "indicators", "mixed-lengths", "shared-prefix", "shared-suffix"];
const GOALS: Record<string, number> = { few: 0.6, dense: 1.5, dna: 50 };

/** The ratio to the best native peer that we aim for. */
export function goalFor(workload: string): number {
  return CLIFFS.includes(workload) ? 1 : (GOALS[workload] ?? 2);
}

function competes(peer: string, match: "all" | "longest", workload: string): boolean {
  if (match === "longest" && (peer === "Hyperscan" || CLIFFS.includes(workload))) return false;
  if (peer === "daachorse-charwise") return NOT_ASCII.includes(workload);
  if (!MILLION.includes(workload) || !peer.startsWith("aho-corasick")) return true;
  return peer === "aho-corasick" && match === "all" && workload === "indicators";
}

function measure(workload: string): Row {
  const runs: Record<string, () => Measurement> = { hayrake: () => runHayrake(workload, { task: "count" }) };
  if (STANDARD.includes(workload)) {
    runs["hayrake spans"] = () => runHayrake(workload, { task: "spans" });
    runs["hayrake string"] = () => runHayrake(workload, { task: "count", string: true });
    runs["hayrake longest"] = () => runHayrake(workload, { task: "count", options: { match: "longest" } });
  }
  for (const peer of PEERS) {
    if (competes(peer, "all", workload)) runs[peer] = () => runNative(peer, "all", workload);
    if (competes(peer, "longest", workload)) runs[`${peer} longest`] = () => runNative(peer, "longest", workload);
  }
  return inRounds(runs);
}

const lead = (row?: Row): number => rate(row?.hayrake) / fastest(row, PEERS).rate;
const longestLead = (row?: Row): number => rate(row?.["hayrake longest"]) / fastest(row, LONGEST_PEERS).rate;
const share = (row: Row | undefined, variant: string): number => rate(row?.[`hayrake ${variant}`]) / rate(row?.hayrake);
const buildLead = (row?: Row): number =>
  Math.min(...PEERS.map((peer) => row?.[peer]?.buildSeconds ?? Infinity)) / (row?.hayrake.buildSeconds ?? NaN);
const sizeRatio = (row?: Row): number => (row?.hayrake.memoryBytes ?? NaN) / (row?.daachorse?.memoryBytes ?? NaN);

function targets(rows: Rows): Target[] {
  const except = (left: string): string[] => STANDARD.filter((name) => name !== left);
  return [
    ...[...STANDARD, ...CLIFFS].map((name) =>
      atLeast(`${name}: speed to the best native`, lead(rows[name]), goalFor(name)),
    ),
    ...except("few").map((name) => atLeast(`${name}: \`longest\` to the best native`, longestLead(rows[name]), 1)),
    ...except("dense").map((name) =>
      atLeast(`${name}: \`spans\` to \`count\``, share(rows[name], "spans"), 0.75, percent),
    ),
    ...except("few").map((name) => atLeast(`${name}: string to bytes`, share(rows[name], "string"), 0.75, percent)),
    atLeast("words-100k: build speed to the fastest native", buildLead(rows["words-100k"]), 4),
    atLeast("indicators: build speed to the fastest native", buildLead(rows.indicators), 15),
    ...LARGE.map((name) => atMost(`${name}: table size to daachorse's`, sizeRatio(rows[name]), 1)),
  ];
}

function describe(rows: Rows): string {
  const tabulate = (header: string[], workloads: string[], cells: (row: Row) => string[]): string =>
    table(
      header,
      workloads.filter((name) => name in rows).map((name) => [name, ...cells(rows[name])]),
    );
  const everyone = ["hayrake", ...PEERS];
  const speeds = (workloads: string[]): string =>
    tabulate(["MB/s", ...everyone, "÷ best native"], workloads, (row) => [
      ...everyone.map((name) => speed(row[name])),
      times(lead(row)),
    ]);
  const longest = tabulate(["MB/s", "hayrake", ...CRATES, "÷ best native"], STANDARD, (row) => [
    ...["hayrake longest", ...LONGEST_PEERS].map((name) => speed(row[name])),
    times(longestLead(row)),
  ]);
  const variants = tabulate(
    ["MB/s", "`count`, bytes", "`spans`, bytes", "Share", "`count`, string", "Share"],
    STANDARD,
    (row) => [
      speed(row.hayrake),
      ...["spans", "string"].flatMap((variant) => [speed(row[`hayrake ${variant}`]), percent(share(row, variant))]),
    ],
  );
  const builds = tabulate(["Build time", ...everyone], [...STANDARD, ...CLIFFS], (row) =>
    everyone.map((name) =>
      row[name]?.stoppedAfter && !row[name].buildSeconds ? "stopped" : duration(row[name]?.buildSeconds),
    ),
  );
  const sizes = tabulate(["Table size", ...everyone], [...STANDARD, ...CLIFFS], (row) =>
    everyone.map((name) => megabytes(row[name]?.memoryBytes)),
  );

  return `
Counting every match, overlaps included, in the bytes of a whole [workload](#workloads). The peers use whatever vector
instructions the processor has; WebAssembly has 128 bits. Hyperscan runs its literal API in block mode. aho-corasick
runs with its defaults and as a DFA. On a million patterns it is the slowest peer and its DFA takes gigabytes, so there
it runs only once, with its defaults, on indicators. daachorse runs bytewise, and also charwise where the text is not
ASCII; it is given no sample text to lay its tables out by. A dash marks a run that was left out.

${speeds(STANDARD)}

### Where simple filters collapse

${speeds(CLIFFS)}

### Leftmost-longest

Hyperscan has no such mode.

${longest}

### Offsets and strings

A string's speed is counted in its UTF-8 bytes. The speeches have curly quotes, so V8 holds them at two bytes a character.

${variants}

### Building

Everyone starts from bytes in memory: hayrake with \`fromLines\`, the peers from a list of slices. Sizes are as each
reports them. hayrake's is \`info.memoryBytes\`, read after the search.

${builds}

${sizes}`;
}

function losses(rows: Rows): string[] {
  return Object.entries(rows).flatMap(([name, row]) => {
    const comparisons = [
      { job: "counts all matches", peer: fastest(row, PEERS).name, ratio: lead(row) },
      { job: "counts leftmost-longest matches", peer: fastest(row, LONGEST_PEERS).name, ratio: longestLead(row) },
    ];
    return comparisons
      .filter(({ ratio }) => ratio < 1)
      .map(
        ({ job, peer, ratio }) =>
          `on ${name}, ${peer.replace(" longest", "")} ${job} at ${times(1 / ratio)} our speed.`,
      );
  });
}

function chart(rows: Rows): Chart {
  const bars = STANDARD.filter((name) => lead(rows[name]) > 0).map((workload) => {
    const best = fastest(rows[workload], PEERS);
    return { workload, ours: rate(rows[workload].hayrake) / 1e6, theirs: best.rate / 1e6, peer: best.name };
  });
  return {
    title: "hayrake beside the fastest native matcher on each workload",
    subtitle: "MB/s counting all matches on one thread. Longer is faster; each pair has its own scale.",
    bars,
  };
}

export const suite: Suite = {
  title: "Native peers",
  order: 10,
  native: true,
  workloads: [...STANDARD, ...CLIFFS],
  prepare: buildNative,
  measure,
  report: (rows) => ({ text: describe(rows), targets: targets(rows), losses: losses(rows), chart: chart(rows) }),
};
