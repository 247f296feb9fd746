// Many small files, where opening and reading cost more than searching.

import { fileURLToPath } from "node:url";
import { GREP_TOOLS, type GrepTool, grepVersions } from "../drivers/grep-tools.js";
import { hayrakeCommand } from "../harness/built.js";
import { countLines, runCommand } from "../harness/command.js";
import { elapsed, figure, lead, linesOf, megabytes, table } from "../harness/figures.js";
import type { Competitors, Measurement, Rows, Suite } from "../harness/suite.js";
import { cacheWorkload } from "../workloads/index.js";
import { cacheTree } from "../workloads/tree.js";

const PEERS: GrepTool[] = ["ripgrep", "ugrep"];
const READ_TREE = fileURLToPath(new URL("../drivers/read-tree.js", import.meta.url));
const OURS = ["hayrake", "hayrake one-thread", "hayrake two-threads"];
const ABOUT: Record<string, string> = {
  grep: "`grep -r -c`: the matching lines of each file",
  find: "`find`: each match with its line and column",
};

/** Adds up lines of `path:count`. */
const sumCounts = (stdout: string): number =>
  (stdout.match(/\d+$/gm) ?? []).reduce((sum, count) => sum + Number(count), 0);

function competitors(workload: string): Competitors {
  const { path, size, fileCount, expected } = cacheTree();
  const { patternsPath } = cacheWorkload("identifiers");
  const countOf = workload === "grep" ? sumCounts : countLines;
  const competitor = (command: string[], count: number) => (): Measurement => ({
    ...runCommand([...command, "-f", patternsPath, path], { size, expected: count, countOf }),
    extra: { fileCount },
  });
  const inNode = (args: string[], count: number): Competitors => ({
    hayrake: competitor(hayrakeCommand(...args), count),
    "hayrake one-thread": competitor(hayrakeCommand(...args, "--threads", "1"), count),
    "hayrake two-threads": competitor(hayrakeCommand(...args, "--threads", "2"), count),
    node: () => runCommand([process.execPath, READ_TREE, path], { size, expected: size }),
  });
  const ripgrep = [...GREP_TOOLS.ripgrep, "--no-ignore", "--hidden"];
  const ugrep = [...GREP_TOOLS.ugrep, "-r", "--hidden"];

  if (workload === "grep")
    return {
      ...inNode(["grep", "-r", "-c"], expected.lines),
      ripgrep: competitor([...ripgrep, "-c"], expected.lines),
      ugrep: competitor([...ugrep, "-c"], expected.lines),
    };
  return {
    ...inNode(["find", "--no-ignore"], expected.all),
    ripgrep: competitor([...ripgrep, "-o", "--column"], expected.first),
    ugrep: competitor([...ugrep, "-o", "-n", "-k"], expected.longest),
  };
}

function report(rows: Rows): string {
  const { size, extra } = Object.values(rows)[0]?.hayrake ?? {};
  const lines = linesOf(rows, (row, name) => [
    ABOUT[name],
    ...[...OURS, "node", ...PEERS].map((competitor) => elapsed(row[competitor])),
    lead(row, PEERS),
  ]);
  return `
The 1,000 identifiers in about ${figure(Number(extra?.fileCount))} source files (${megabytes(size)}). Each tool is a whole process on its default threads, and
the ratio is for those. Bare Node is a script that only walks the tree and reads each file.

${table(["Job", "hayrake", "On 1 thread", "On 2", "Bare Node", ...PEERS, "Ratio"], lines)}`;
}

export const suite: Suite = {
  title: "A tree of small files",
  order: 56,
  native: true,
  workloads: Object.keys(ABOUT),
  rounds: 7,
  comparisons: [{ ours: "hayrake", peers: PEERS }],
  charted: { grep: "grep -r: a tree of small files" },
  prepare: () => grepVersions(PEERS),
  competitors,
  report,
};
