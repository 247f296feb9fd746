// hayrake beside Hyperscan and the Rust crates, counting matches in bytes.

import { runHayrake } from "../drivers/index.js";
import { buildNative, crate, hyperscan } from "../drivers/native.js";
import { duration, lead, leadOf, least, linesOf, megabytes, speed, table } from "../harness/figures.js";
import type { Competitors, Rows, Suite } from "../harness/suite.js";
import { CLIFFS, definitions, STANDARD } from "../workloads/definitions.js";
import { cacheWorkload } from "../workloads/index.js";

const CRATES = ["aho-corasick", "aho-corasick-dfa", "daachorse", "daachorse-charwise"];
const PEERS = ["Hyperscan", ...CRATES];
const LONGEST_PEERS = CRATES.map((name) => `${name} longest`);

const WITH_LONGEST = ["few", "secrets", "words-1k", "words-100k", "dense", "chinese"];

/** The peers that are left out of a workload, since they are far behind there and take long to build. */
const LEFT_OUT: Record<string, string[]> = {
  indicators: ["aho-corasick", "aho-corasick-dfa"],
  "mixed-lengths": CRATES,
  dna: ["aho-corasick-dfa"],
  "shared-suffix": ["Hyperscan", "aho-corasick-dfa"],
};

function competitors(workload: string): Competitors {
  const { expected } = cacheWorkload(workload);
  const peers = PEERS.filter((peer) =>
    peer === "daachorse-charwise" ? workload === "chinese" : !LEFT_OUT[workload]?.includes(peer),
  );
  const runs: Competitors = { hayrake: () => runHayrake(workload, { task: "count" }) };
  for (const peer of peers)
    runs[peer] = peer === "Hyperscan" ? hyperscan([], workload, expected.all) : crate(peer, [], workload, expected.all);
  if (WITH_LONGEST.includes(workload)) {
    runs["hayrake longest"] = () => runHayrake(workload, { task: "count", options: { match: "longest" } });
    for (const name of peers.filter((peer) => CRATES.includes(peer)))
      runs[`${name} longest`] = crate(name, ["longest"], workload, expected.longest);
  }
  return runs;
}

function report(rows: Rows): string {
  const lines = linesOf(rows, (row, workload) => {
    const { peer } = leadOf(row, PEERS);
    return [
      workload,
      definitions[workload].about,
      speed(row.hayrake),
      `${speed(row[peer])} ${peer}`,
      lead(row, PEERS),
      lead(row, LONGEST_PEERS, "hayrake longest"),
      `${duration(row.hayrake.buildSeconds)} / ${duration(least(row, PEERS, "buildSeconds"))}`,
      `${megabytes(row.hayrake.memoryBytes)} / ${megabytes(least(row, PEERS, "memoryBytes"))}`,
    ];
  });
  return `
Lists that we drew or generated, to show how size and shape matter. Counting every match in bytes, overlaps included. The peers are Hyperscan's literal API, and Rust's aho-corasick and daachorse
in each of their forms. They use all the processor's vector instructions, where WebAssembly has 128 bits. \`longest\` is the
ratio for leftmost-longest matches, which Hyperscan lacks. Build time and table size, as each reports it, are hayrake's / the best of any peer.
The rows from ${CLIFFS[0]} on are made to defeat simple filters.

${table(["Workload", "Keywords and text", "MB/s", "Fastest peer", "Ratio", "`longest`", "Build", "Size"], lines, 2)}

Hyperscan does not build shared-suffix within two minutes. On the largest lists, peers that are far behind are left out.`;
}

export const suite: Suite = {
  title: "Sampled lists",
  order: 10,
  native: true,
  workloads: [...STANDARD, ...CLIFFS],
  comparisons: [
    { ours: "hayrake", peers: PEERS },
    { ours: "hayrake longest", peers: LONGEST_PEERS },
  ],
  charted: {
    "words-1k": "1,000 words",
    "words-100k": "100,000 words",
    indicators: "A million indicators in a log",
  },
  prepare: buildNative,
  competitors,
  report,
};
