// Starts the drivers of the keyword suites, each with the count that it has to find.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, CACHE } from "../harness/paths.js";
import { requireTool, runDriver, runNode } from "../harness/process.js";
import { type Measurement, Missing } from "../harness/suite.js";
import { cacheWorkload } from "../workloads/index.js";
import type { Job } from "./hayrake.js";

const BINARIES = join(CACHE, "native");
const MANIFEST = join(BENCH, "native/rust/Cargo.toml");

/** `expected` is for options that change what matches; otherwise the workload knows it. */
export function runHayrake(workload: string, job: Job, expected?: number | "any"): Measurement {
  const count = expected ?? cacheWorkload(workload).expected[job.options?.match ?? "all"];
  const args = [workload, JSON.stringify(job)];
  return runNode(new URL("hayrake.ts", import.meta.url), args, count === "any" ? undefined : count);
}

export function runNpm(
  competitor: string,
  task: string,
  workload: string,
  expected: number,
  size?: number,
): Measurement {
  const args = [competitor, task, workload, ...(size ? [String(size)] : [])];
  return runNode(new URL("npm.ts", import.meta.url), args, expected);
}

export function npmVersions(names: readonly string[]): Record<string, string> {
  const { dependencies } = JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8"));
  return Object.fromEntries(names.map((name) => [name, dependencies[name]]));
}

export function runNative(peer: string, match: "all" | "longest", workload: string): Measurement {
  const { patternsPath, haystackPath, expected } = cacheWorkload(workload);
  const files = [patternsPath, haystackPath];
  return peer === "Hyperscan"
    ? runDriver(join(BINARIES, "hyperscan"), files, expected.all)
    : runDriver(join(BINARIES, "release/peers"), [peer, match, ...files], expected[match]);
}

/** Compiles the native drivers for this processor, and returns the peers' versions. */
export function buildNative(): Record<string, string> {
  requireTool("cc", ["--version"], "apt-get install build-essential");
  requireTool("cargo", ["--version"], "rustup, or apt-get install cargo");
  requireTool("pkg-config", ["--version"], "apt-get install pkg-config");
  const pkgConfig = (...flags: string[]): string => requireTool("pkg-config", [...flags, "libhs"], "");
  let hyperscan: string;
  try {
    hyperscan = pkgConfig("--modversion");
  } catch {
    throw new Missing("Hyperscan", "apt-get install libhyperscan-dev");
  }

  mkdirSync(BINARIES, { recursive: true });
  const source = join(BENCH, "native/hyperscan.c");
  const library = pkgConfig("--cflags", "--libs").split(/\s+/);
  execFileSync("cc", ["-O2", source, ...library, "-o", join(BINARIES, "hyperscan")], { stdio: "inherit" });
  execFileSync("cargo", ["build", "--quiet", "--release", "--manifest-path", MANIFEST, "--target-dir", BINARIES], {
    stdio: "inherit",
    env: { ...process.env, RUSTFLAGS: "-C target-cpu=native" },
  });

  const crates = readFileSync(MANIFEST, "utf8").matchAll(/^([\w-]+) = "=(.+)"$/gm);
  return { Hyperscan: hyperscan, ...Object.fromEntries([...crates].map(([, name, version]) => [name, version])) };
}
