// Requires the same (file, rule, secret) from `hayrake find` and `gitleaks dir`: npm run test:gitleaks -- [CONFIG FOLDER…].
// Without arguments, it uses gitleaks' own source, a tree of planted secrets, and generated configurations.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, normalize, resolve } from "node:path";
import { ROOT } from "../../support/data.js";
import { differencesOf } from "../../support/differences.js";
import { gitleaksArguments, type GitleaksFinding, installGitleaks } from "../../support/gitleaks.js";
import { Random } from "../../support/random.js";
import { generatedProject } from "./configs.js";
import { plantedTree } from "./planted.js";

const SHOWN_DIFFERENCES = 10;
const GENERATED_PROJECTS = 12 * Number(process.env.HAYRAKE_RUNS ?? 1);

interface Trial {
  name: string;
  config: string;
  folder: string;
  /** So that the two cannot agree by finding nothing. */
  leastFindings: number;
}

const gitleaks = installGitleaks();

function written(files: Record<string, string>): string {
  const folder = join(mkdtempSync(join(scratch, "trial-")), "tree");
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

function* defaultTrials(): Generator<Trial> {
  const random = new Random(Number(process.env.HAYRAKE_SEED ?? 1));
  const config = gitleaks.defaultConfig;
  yield { name: "gitleaks' examples", config, folder: join(gitleaks.source, "cmd"), leastFindings: 100 };
  const planted = written(plantedTree(readFileSync(config, "utf8"), random));
  yield { name: "planted secrets", config, folder: planted, leastFindings: 500 };
  for (let number = 1; number <= GENERATED_PROJECTS; number++)
    yield {
      name: `configuration ${number}`,
      config: "top.toml",
      folder: written(generatedProject(random)),
      leastFindings: 1,
    };
}

/** Both programs exit with 1 where the other has 0, so only a higher status, or no output from gitleaks, is a failure. */
function outputOf(program: string, args: string[], cwd: string): string {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (status === 0 || (status === 1 && (stdout !== "" || program !== gitleaks.program))) return stdout;
  throw new Error(`${program} failed in ${cwd}: ${stderr}`);
}

function findingsOfGitleaks({ config, folder }: Trial): string[] {
  const findings = JSON.parse(outputOf(gitleaks.program, gitleaksArguments(config, "."), folder)) as GitleaksFinding[];
  return findings.map(({ File, RuleID, Secret }) => JSON.stringify([File, RuleID, Secret]));
}

function findingsOfHayrake({ config, folder }: Trial): string[] {
  const flags = ["--regex-file", config, "--gitleaks-default", gitleaks.defaultConfig, "--json", "--show-secrets"];
  const stdout = outputOf(
    process.execPath,
    [join(ROOT, "dist/cli/main.js"), "find", ...flags, "--no-ignore", "."],
    folder,
  );
  return (stdout.match(/[^\n]+/g) ?? []).map((line) => {
    const { path, pattern, text } = JSON.parse(line) as Record<string, string>;
    return JSON.stringify([normalize(path), pattern, text]);
  });
}

const scratch = mkdtempSync(join(tmpdir(), "hayrake-gitleaks-"));
const [config, ...folders] = process.argv.slice(2);
const given = folders.map((folder) => ({ name: folder, config: resolve(config), folder, leastFindings: 0 }));
for (const trial of config ? given : defaultTrials()) {
  const theirs = findingsOfGitleaks(trial);
  const differences = differencesOf(findingsOfHayrake(trial), theirs, "gitleaks");
  console.log(`${trial.name}: ${theirs.length} findings, ${differences.length} differ`);
  for (const difference of differences.slice(0, SHOWN_DIFFERENCES)) console.log(`  ${difference}`);
  if (differences.length === 0 && theirs.length >= trial.leastFindings) continue;
  console.log(`  Failed. The files are in ${trial.folder}`);
  process.exitCode = 1;
}
if (!process.exitCode) rmSync(scratch, { recursive: true });
