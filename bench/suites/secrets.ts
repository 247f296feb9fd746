// Finding the secrets of a source tree with gitleaks' default rules, as whole commands.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { GITLEAKS_VERSION, gitleaksArguments, installGitleaks } from "../../support/gitleaks.js";
import { hayrakeCommand } from "../harness/built.js";
import { cachePath, cacheValue } from "../harness/cache.js";
import { countLines, requireGnuTime, runCommand } from "../harness/command.js";
import { elapsed, figure, lead, linesOf, megabytes, table } from "../harness/figures.js";
import { CACHE } from "../harness/paths.js";
import { requireTool } from "../harness/process.js";
import type { Competitors, Measurement, Rows, Suite } from "../harness/suite.js";
import { checkOut, COMMITS, type Repository } from "../workloads/repositories.js";

const LIMIT_SECONDS = 60;
const TREES: Record<string, Repository[]> = {
  rails: ["rails/rails"],
  "rails-kafka": ["rails/rails", "apache/kafka"],
};

/** Gitleaks reads neither links nor gzip, so they are left out. */
function makeTree(repositories: readonly Repository[], folder: string): void {
  for (const repository of repositories) {
    mkdirSync(join(folder, repository), { recursive: true });
    checkOut(repository, join(folder, repository));
  }
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true }))
    if (entry.isSymbolicLink() || /\.t?gz$/.test(entry.name)) rmSync(join(entry.parentPath, entry.name));
}

function competitors(workload: string): Competitors {
  const { program, defaultConfig } = installGitleaks({ cache: CACHE, withRe2: true });
  const tree = cachePath(`secrets/${workload}`, (folder) => makeTree(TREES[workload], folder));
  // Otherwise whichever runs first may have to wait for the disk.
  for (const entry of readdirSync(tree, { recursive: true, withFileTypes: true }))
    if (entry.isFile()) readFileSync(join(entry.parentPath, entry.name));
  const gitleaks = [...gitleaksArguments(defaultConfig, tree), "--exit-code=0"];
  const countJson = (stdout: string): number => (JSON.parse(stdout) as unknown[]).length;
  const { size, fileCount, expected } = cacheValue(`counts/secrets-${workload}`, () => {
    const stats = readdirSync(tree, { recursive: true, encoding: "utf8" }).map((path) => statSync(join(tree, path)));
    const files = stats.filter((entry) => entry.isFile());
    return {
      size: files.reduce((sum, file) => sum + file.size, 0),
      fileCount: files.length,
      expected: countJson(execFileSync(program, gitleaks, { encoding: "utf8", maxBuffer: Infinity })),
    };
  });
  const competitor = (command: string[], countOf: (stdout: string) => number) => (): Measurement => ({
    ...runCommand(command, { size, expected, countOf, limitSeconds: LIMIT_SECONDS }),
    extra: { fileCount },
  });
  return {
    hayrake: competitor(
      hayrakeCommand("find", "--regex-file", defaultConfig, "--no-ignore", "--json", tree),
      countLines,
    ),
    gitleaks: competitor([program, ...gitleaks], countJson),
  };
}

function report(rows: Rows): string {
  const lines = linesOf(rows, (row, name) => [
    TREES[name].map((it) => `[${it}](https://github.com/${it}/tree/${COMMITS[it]})`).join(" and "),
    megabytes(row.hayrake?.size),
    figure(Number(row.hayrake?.extra?.fileCount)),
    elapsed(row.hayrake),
    elapsed(row.gitleaks),
    lead(row, ["gitleaks"]),
    megabytes(row.hayrake?.memoryBytes),
    megabytes(row.gitleaks?.memoryBytes),
  ]);
  return `
\`hayrake find\` and \`gitleaks dir\` with gitleaks' default rules, and the same number of findings. Each is a whole process on its
default threads. Gitleaks is built with RE2, as its releases are. Its decoding of base64 is turned off, since hayrake has none.

${table(["Tree", "Size", "Files", "hayrake", "gitleaks", "Ratio", "hayrake's memory", "gitleaks' memory"], lines)}`;
}

export const suite: Suite = {
  title: "Secrets in a source tree",
  order: 57,
  native: true,
  workloads: Object.keys(TREES),
  comparisons: [{ ours: "hayrake", peers: ["gitleaks"] }],
  charted: { "rails-kafka": "find: gitleaks' rules on a source tree" },
  prepare() {
    requireGnuTime();
    requireTool("go", ["version"], "the instructions at https://go.dev/doc/install");
    return { gitleaks: GITLEAKS_VERSION.slice(1) };
  },
  competitors,
  report,
};
