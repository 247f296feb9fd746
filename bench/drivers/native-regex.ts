// Starts the drivers of Hyperscan and of Rust's regex on a set of regexes.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { cachePath, cacheValue, fingerprint } from "../harness/cache.js";
import { rate } from "../harness/figures.js";
import { runDriver } from "../harness/process.js";
import type { Measurement } from "../harness/suite.js";
import { timeOnce } from "../harness/timing.js";
import { confirmEnds, type Ends } from "../workloads/regex-reference.js";
import type { TextPair } from "../workloads/regex-sets.js";
import { buildHyperscan, crateVersions, hyperscanProgram, rustProgram } from "./native.js";

const programs = (): string[] => [hyperscanProgram("hyperscan-regex"), rustProgram("regex-sets")];

/** Compiles both drivers, and returns the peers' versions. */
export function buildRegexPeers(): Record<string, string> {
  programs();
  return { ...buildHyperscan(), ...crateVersions("regex") };
}

/** The same regex, without `(?#…)`, which Rust refuses, and without the space of `(?x)a{1, 5}`, which Hyperscan misreads. */
function portable(source: string): string {
  const bare = source.replaceAll(/\(\?#[^)]*\)/g, "");
  return /^\(\?\w*x/.test(bare) ? bare.replaceAll(/(?<=\{\d+,) +(?=\d+\})/g, "") : bare;
}

/** The file that the drivers read. */
function listFile(sources: readonly string[]): string {
  const list = sources.map((source) => `${portable(source)}\0`).join("");
  return cachePath(`regex-sets/${fingerprint(sources)}.list`, (path) => writeFileSync(path, list));
}

/** The numbers on each line that a program prints. */
function numbersFrom(program: string, ...args: string[]): number[][] {
  const lines = execFileSync(program, args, { encoding: "utf8", maxBuffer: Infinity }).match(/.+/g) ?? [];
  return lines.map((line) => line.split(" ").map(Number));
}

/** The regexes that both peers compile. */
export function acceptedByPeers(sources: readonly string[]): string[] {
  const refused = new Set(programs().flatMap((program) => numbersFrom(program, "refused", listFile(sources)).flat()));
  return sources.filter((_, index) => !refused.has(index));
}

/** Hyperscan's search, from a saved database, since a build takes seconds. */
export function hyperscanSearch(sources: readonly string[], texts: TextPair, ends: Ends): () => Measurement {
  const program = hyperscanProgram("hyperscan-regex");
  const name = fingerprint([program, ...sources]);
  const database = cachePath(`hyperscan/${name}`, (path) => execFileSync(program, ["build", listFile(sources), path]));
  const expected = cacheValue(`regex-sets/${name}-${basename(texts.unseen, ".txt")}-count`, () =>
    confirmEnds(sources, texts.unseen, ends, numbersFrom(program, "ends", database, texts.unseen)),
  );
  return () => runDriver(program, ["search", database, texts.warmUp, texts.unseen], expected);
}

export function hyperscanBuild(sources: readonly string[]): () => Measurement {
  return () => runDriver(hyperscanProgram("hyperscan-regex"), ["build", listFile(sources)]);
}

/** Rust's regex, as a loop of regexes or behind a RegexSet. One trial decides which is faster, and is remembered. */
export function rustRegex(sources: readonly string[], texts: TextPair, expected: number): () => Measurement {
  const program = rustProgram("regex-sets");
  const run = (method: string, limitSeconds?: number): Measurement => ({
    ...runDriver(program, [method, listFile(sources), texts.warmUp, texts.unseen], expected, limitSeconds),
    extra: { method },
  });
  const method = cacheValue(`regex-sets/${fingerprint([program, texts.unseen, ...sources])}-method`, () => {
    const { value: loop, seconds } = timeOnce(() => run("loop"));
    // A RegexSet whose states explode could take minutes.
    return rate(run("set", Math.ceil(2 * seconds))) > rate(loop) ? "set" : "loop";
  });
  return () => run(method);
}
