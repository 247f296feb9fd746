// hayrake beside the npm libraries and RegExp: strings in, match objects out.

import { npmVersions, runNpm } from "../drivers/index.js";
import {
  atLeast,
  atMost,
  duration,
  fastest,
  geometricMean,
  megabytes,
  rate,
  speed,
  table,
  times,
} from "../harness/figures.js";
import { inRounds } from "../harness/rounds.js";
import type { Measurement, Row, Rows, Suite, Target } from "../harness/suite.js";
import { STANDARD } from "../workloads/definitions.js";
import { cacheWorkload, cutMessages, loadWorkload } from "../workloads/index.js";
import { ReferenceTrie } from "../workloads/reference.js";

const LIBRARIES = ["modern-ahocorasick", "@monyone/aho-corasick", "ahocorasick"];
const COMPETITORS = ["hayrake", ...LIBRARIES, "RegExp"];
const BUILDS = ["words-10k", "words-100k", "indicators"];

function measureMessages(): Row {
  const { patterns, haystack } = loadWorkload("words-1k");
  const trie = new ReferenceTrie(patterns);
  const expected = cutMessages(haystack).filter((message) => trie.count(Buffer.from(message)).all > 0).length;
  return inRounds(
    Object.fromEntries(COMPETITORS.map((name) => [name, () => runNpm(name, "test", "words-1k", expected)])),
  );
}

/** A whole megabyte would take it most of a minute. */
function measureChineseRegExp(): Measurement {
  const { patterns, haystack } = loadWorkload("chinese");
  const size = haystack.indexOf("\n", 50_000);
  const { first } = new ReferenceTrie(patterns).count(haystack.subarray(0, size));
  return runNpm("RegExp", "findAll", "chinese", first, size);
}

function measure(workload: string): Row {
  if (workload === "messages") return measureMessages();
  const { all, first } = cacheWorkload(workload).prefix.expected;
  return {
    ...Object.fromEntries(["hayrake", ...LIBRARIES].map((name) => [name, runNpm(name, "findAll", workload, all)])),
    RegExp: workload === "chinese" ? measureChineseRegExp() : runNpm("RegExp", "findAll", workload, first),
  };
}

interface Lead {
  workload: string;
  ratio: number;
  bound: boolean;
}

function lead(rows: Rows, workload: string, peers: string[]): Lead {
  const best = fastest(rows[workload], peers);
  return { workload, ratio: rate(rows[workload]?.hayrake) / best.rate, bound: best.bound };
}

function leadCells(rows: Rows, workload: string): string[] {
  return [LIBRARIES, ["RegExp"]]
    .map((peers) => lead(rows, workload, peers))
    .map(({ ratio, bound }) => times(ratio, bound));
}

/** A workload on which no peer gives an answer has no ratio, and is left out. */
function narrowest(name: string, leads: Lead[], goal: number): Target {
  const [least] = leads.filter(({ ratio }) => !Number.isNaN(ratio)).sort((a, b) => a.ratio - b.ratio);
  return atLeast(least ? `${name} (least: ${least.workload})` : name, least?.ratio ?? NaN, goal);
}

function targets(rows: Rows): Target[] {
  const measured = STANDARD.filter((workload) => workload in rows);
  const overLibraries = measured.map((workload) => lead(rows, workload, LIBRARIES));
  const overRegExp = Object.keys(rows).map((workload) => lead(rows, workload, ["RegExp"]));
  const mean = geometricMean(overLibraries.map(({ ratio }) => ratio));

  const ours: Measurement = rows.indicators?.hayrake ?? {};
  const theirBuilds = LIBRARIES.map((name) => rows.indicators?.[name]).map(
    (peer) => peer?.buildSeconds ?? peer?.stoppedAfter ?? Infinity,
  );
  return [
    atLeast(`Speed to the best library, mean of ${measured.length} workloads`, mean, 15),
    narrowest("Speed to the best library, on every workload", overLibraries, 5),
    narrowest("Speed to RegExp, on every workload", overRegExp, 1),
    atLeast("messages: speed to RegExp", lead(rows, "messages", ["RegExp"]).ratio, 4),
    atLeast("indicators: build speed to the best library", Math.min(...theirBuilds) / (ours.buildSeconds ?? NaN), 10),
    atMost(
      "indicators: memory held",
      Math.max(ours.memoryBytes ?? NaN, Number(ours.extra?.reportedBytes)),
      80e6,
      megabytes,
    ),
  ];
}

function buildCell({ buildSeconds, memoryBytes, stoppedAfter }: Measurement): string {
  if (buildSeconds === undefined) return stoppedAfter ? "stopped" : "failed";
  return `${duration(buildSeconds)}, ${megabytes(memoryBytes)}`;
}

function describe(rows: Rows): string {
  const header = [...COMPETITORS, "÷ best library", "÷ RegExp"];
  const cells = (workload: string, cell: (measurement: Measurement) => string): string[] => [
    workload,
    ...COMPETITORS.map((name) => cell(rows[workload][name])),
  ];
  const present = (workloads: string[]): string[] => workloads.filter((workload) => workload in rows);
  const perCall = (measurement: Measurement): string => duration(1 / rate(measurement));
  return `
A string goes in and match objects come out: \`findAll\` for hayrake, and every overlapping match for the libraries.
RegExp is one alternation, and has less to do: it finds only the leftmost-first matches. Everyone, hayrake too, searches
the first megabyte of the [workload](#workloads)'s haystack, since some peers are slow. RegExp gets only 50 KB of chinese.

@monyone/aho-corasick runs its \`/fast\` entry. modern-ahocorasick runs its default entry, the faster one on Node 20, and
gets text that is not ASCII sentence by sentence, cut beforehand, since it is quadratic on such text in one piece.

${table(
  ["MB/s", ...header],
  present(STANDARD).map((name) => [...cells(name, speed), ...leadCells(rows, name)]),
)}

### Short messages

One \`test\` call on each of 100,000 strings of 80 characters, with the patterns of words-1k.

${table(
  ["Time a call", ...header],
  present(["messages"]).map((name) => [...cells(name, perCall), ...leadCells(rows, name)]),
)}

### Build time and memory

From an array of strings. Memory is what the build adds to the heap and to buffers outside it, WebAssembly's included,
after garbage collection. That leaves out the array itself, and RegExp's machine code in part. hayrake's includes the
[memory that all its matchers share](limits.md#memory), most of which is never touched.

${table(
  ["Workload", ...COMPETITORS],
  present(BUILDS).map((name) => cells(name, buildCell)),
)}`;
}

function losses(rows: Rows): string[] {
  return Object.entries(rows).flatMap(([workload, row]) => {
    const best = fastest(row, [...LIBRARIES, "RegExp"]);
    const ratio = best.rate / rate(row.hayrake);
    return ratio > 1 ? [`on ${workload}, ${best.name} runs at ${times(ratio)} our speed.`] : [];
  });
}

export const suite: Suite = {
  title: "JavaScript peers",
  order: 20,
  workloads: [...STANDARD, "messages"],
  prepare: () => npmVersions(LIBRARIES),
  measure,
  report: (rows) => ({ text: describe(rows), targets: targets(rows), losses: losses(rows) }),
};
