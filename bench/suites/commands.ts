// `hayrake grep` on one large file, beside ripgrep, ugrep and GNU grep, each timed as a whole process.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { GREP_TOOLS, type GrepTool, grepVersions } from "../drivers/grep-tools.js";
import { hayrakeCommand } from "../harness/built.js";
import { COMMAND_LIMIT_SECONDS, runCommand } from "../harness/command.js";
import { elapsed, lead, linesOf, megabytes, table } from "../harness/figures.js";
import { ROOT } from "../harness/paths.js";
import type { Competitors, Measurement, Rows, Suite } from "../harness/suite.js";
import { cacheWorkload } from "../workloads/index.js";
import { cacheLargeFile, countMatchingLines } from "../workloads/large-files.js";

/** Set HAYRAKE_BENCH_MB for a quick trial. */
const SIZE = Number(process.env.HAYRAKE_BENCH_MB ?? 1000) * 1e6;

const PEERS: GrepTool[] = ["ripgrep", "ugrep", "GNU grep"];
const TWO_THREADS = "hayrake two-threads";

/** Each search is named after the workload whose list it takes. The suffix -iw adds the flags -i and -w. */
const SEARCHES = [
  "few",
  "secrets",
  "ad-hosts",
  "block-list",
  "block-list-iw",
  "identifiers",
  "words-1k",
  "words-1k-iw",
  "words-100k",
  "indicators",
];
/** The other lists are looked for in the speeches, and share one file. */
const WITH_OWN_TEXT = ["secrets", "ad-hosts", "identifiers", "indicators"];
/** GNU grep is far behind, and on longer lists only runs into the time limit or the memory limit. */
const WITH_GNU_GREP = ["few", "words-1k"];

function search(name: string): Competitors {
  const workload = name.replace(/-iw$/, "");
  const asWords = workload !== name;
  const file = cacheLargeFile(WITH_OWN_TEXT.includes(workload) ? workload : "few", SIZE);
  const check = { size: file.size, expected: countMatchingLines(file, workload, asWords) };
  const args = ["-c", ...(asWords ? ["-i", "-w"] : []), "-f", cacheWorkload(workload).patternsPath, file.path];
  const run = (command: string[]): Measurement => runCommand([...command, ...args], check);
  // Brings the file into the page cache.
  execFileSync("wc", ["-l", file.path]);

  const peers = PEERS.filter((peer) => peer !== "GNU grep" || WITH_GNU_GREP.includes(name));
  return {
    hayrake: () => run(hayrakeCommand("grep", "--threads", "1")),
    [TWO_THREADS]: () => run(hayrakeCommand("grep", "--threads", "2")),
    ...Object.fromEntries(peers.map((peer) => [peer, () => run(GREP_TOOLS[peer])])),
  };
}

function startUp(): Competitors {
  const run = (command: string[]): Measurement =>
    runCommand([...command, "-c", "MIT License", join(ROOT, "LICENSE")], { size: 1, expected: 1 });
  return {
    hayrake: () => run(hayrakeCommand("grep")),
    node: () => runCommand([process.execPath, "-e", ""], { size: 1, expected: 0 }),
    ...Object.fromEntries(PEERS.map((peer) => [peer, () => run(GREP_TOOLS[peer])])),
  };
}

function report({ "start-up": startUp, ...rows }: Rows): string {
  const lines = linesOf(rows, (row, name) => [
    name,
    ...["hayrake", TWO_THREADS, ...PEERS].map((competitor) => elapsed(row[competitor])),
    lead(row, PEERS),
    megabytes(row.hayrake.memoryBytes),
  ]);
  return `
\`grep -F -c -f LIST\` on ${megabytes(Object.values(rows)[0]?.hayrake.size)} of the workload's text, in lines and in the page cache. \`-iw\` adds \`-i -w\`, which
ripgrep runs in its faster ASCII mode. The time is the whole process's, so it includes reading the list and building. A tool is stopped after ${COMMAND_LIMIT_SECONDS} s. The ratio and the peak memory
are for one thread. On a file of 1 kB, \`hayrake grep\` takes ${elapsed(startUp?.hayrake)}, of which Node's own start is ${elapsed(startUp?.node)}.

${table(["List", "hayrake", "On 2 threads", ...PEERS, "Ratio", "hayrake's memory"], lines)}`;
}

export const suite: Suite = {
  title: "The grep command",
  order: 55,
  native: true,
  workloads: [...SEARCHES, "start-up"],
  rounds: 7,
  comparisons: [{ ours: "hayrake", peers: PEERS }],
  charted: {
    secrets: "grep: 50 secrets",
    "words-1k": "grep: 1,000 words",
    "block-list-iw": "grep -i -w: a block list",
  },

  prepare() {
    if (!(SIZE > 0)) throw new RangeError("HAYRAKE_BENCH_MB must be a number of megabytes.");
    return grepVersions(PEERS);
  },

  competitors: (name) => (name === "start-up" ? startUp() : search(name)),
  report,
};
