// `npm run test:yara`: hayrake and YARA must give the same (signature, start) pairs on real signatures.
//
// The haystacks are real executables. Each gets instances and near misses of every signature written over it, the
// first instance at its very start and the last at its very end. The library searches it whole; the command streams it.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { Random } from "../../support/random.js";
import { compileRules, scanWithYara, SIGNATURE_LIST } from "../../support/yara.js";
import { instanceOf } from "./instances.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const EXECUTABLES = [process.execPath, "/bin/bash", "/usr/bin/perl"];
/** Each signature is planted this often, room allowing, and every second time as a near miss. */
const ROUNDS = 6;

/** Writes instances and near misses into `haystack`. Returns the (signature, start) pairs that must be found. */
function plant(haystack: Buffer, signatures: readonly string[], random: Random): string[] {
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    random.sample([...signatures.keys()], signatures.length).map((index) => ({ index, isSpoiled: round % 2 === 1 })),
  );
  const plantings = rounds.flat();
  const lastIndex = random.below(signatures.length);
  const last = instanceOf(signatures[lastIndex], random, false);
  const room = haystack.length - last.length;
  last.copy(haystack, room);

  const planted = [`${lastIndex}@${room}`];
  let at = 0;
  for (const { index, isSpoiled } of plantings) {
    const instance = instanceOf(signatures[index], random, isSpoiled);
    if (at + instance.length > room) break;
    instance.copy(haystack, at);
    if (!isSpoiled) planted.push(`${index}@${at}`);
    at += instance.length + random.below(Math.floor(room / plantings.length));
  }
  return planted;
}

function scanWithCommand(file: string): string[] {
  const args = [COMMAND, "signatures", "--json", "-f", SIGNATURE_LIST, file];
  const lines = execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1 << 30 })
    .trim()
    .split("\n");
  return lines.map((line) => pairOf(JSON.parse(line)));
}

function pairOf({ patternIndex, start }: { patternIndex: number; start: number }): string {
  return `${patternIndex}@${start}`;
}

function requireAll(problem: string, wanted: readonly string[], found: readonly string[]): void {
  const present = new Set(found);
  const absent = wanted.filter((pair) => !present.has(pair));
  if (absent.length > 0) fail(`${problem}: ${absent.length} pairs, such as ${absent.slice(0, 10).join(" ")}`);
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function compare(folder: string): void {
  const signatures = readFileSync(SIGNATURE_LIST, "utf8").trim().split("\n");
  const matcher = new SignatureMatcher(signatures);
  const rules = join(folder, "rules");
  compileRules(signatures, rules);

  const random = new Random(Number(process.env.HAYRAKE_SEED ?? 1));
  for (const executable of EXECUTABLES.filter(existsSync)) {
    const haystack = readFileSync(executable);
    const planted = plant(haystack, signatures, random);
    const file = join(folder, "haystack");
    writeFileSync(file, haystack);

    const expected = scanWithYara(rules, file);
    requireAll("Planted, but missed by YARA", planted, expected);
    const results = { library: matcher.findAll(haystack).map(pairOf), command: scanWithCommand(file) };
    for (const [name, found] of Object.entries(results)) {
      requireAll(`Missed by the ${name}`, expected, found);
      requireAll(`Found by the ${name} alone`, found, expected);
      if (found.length !== expected.length) fail(`The ${name} gave ${found.length} pairs for ${expected.length}.`);
    }
    const matched = new Set(expected.map((pair) => parseInt(pair))).size;
    console.log(
      `${basename(executable)}: ${haystack.length} bytes, ${planted.length} instances planted, ` +
        `${expected.length} pairs from ${matched} of ${signatures.length} signatures`,
    );
  }
  console.log(process.exitCode ? "hayrake and YARA differ." : "hayrake and YARA agree on every pair.");
}

if (spawnSync("yarac", ["--version"]).status !== 0) {
  fail("YARA is missing. Install it with: apt-get install yara");
} else if (!existsSync(SIGNATURE_LIST)) {
  fail(`${SIGNATURE_LIST} is missing. CONTRIBUTING.md says how to make it; set HAYRAKE_SHARED to where it is.`);
} else {
  const folder = mkdtempSync(join(tmpdir(), "hayrake-yara-"));
  try {
    compare(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
