// Compiles and starts the drivers of Hyperscan and of the Rust crates.

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath } from "../harness/cache.js";
import { BENCH, CACHE } from "../harness/paths.js";
import { requireTool, runDriver, underMemoryLimit } from "../harness/process.js";
import { type Measurement, Missing } from "../harness/suite.js";
import { cacheWorkload } from "../workloads/index.js";

const HYPERSCAN_SOURCE = join(BENCH, "native/hyperscan.c");
const MANIFEST = join(BENCH, "native/rust/Cargo.toml");
const RUST_SOURCES = ["main.rs", "timing.rs"].map((file) => join(BENCH, "native/rust/src", file));

/** Hyperscan takes from a second to a minute to build this many patterns or more, so their databases are cached. */
const LARGE_LIST = 20_000;

/** native/hyperscan.c explains these. */
export type HyperscanMode = "exact" | "words" | "lowered-words";

/** Compiles a program, unless the cache has one that was made from the same sources. */
function cacheProgram(name: string, sources: string[], compile: (path: string) => void): string {
  const hash = createHash("sha256");
  for (const source of sources) hash.update(readFileSync(source));
  return cachePath(`native/${name}-${hash.digest("hex").slice(0, 12)}`, compile);
}

function pkgConfig(...flags: string[]): string {
  requireTool("pkg-config", ["--version"], "apt-get install pkg-config");
  const { status, stdout } = spawnSync("pkg-config", [...flags, "libhs"], { encoding: "utf8" });
  if (status !== 0) throw new Missing("Hyperscan", "apt-get install libhyperscan-dev");
  return stdout.trim();
}

function hyperscanProgram(): string {
  return cacheProgram("hyperscan", [HYPERSCAN_SOURCE], (path) => {
    requireTool("cc", ["--version"], "apt-get install build-essential");
    const library = pkgConfig("--cflags", "--libs").split(/\s+/);
    execFileSync("cc", ["-O2", HYPERSCAN_SOURCE, ...library, "-o", path], { stdio: "inherit" });
  });
}

function rustProgram(): string {
  return cacheProgram("peers", [MANIFEST, ...RUST_SOURCES], (path) => {
    requireTool("cargo", ["--version"], "rustup, or apt-get install cargo");
    const output = join(CACHE, "cargo");
    execFileSync("cargo", ["build", "--quiet", "--release", "--manifest-path", MANIFEST, "--target-dir", output], {
      stdio: "inherit",
      env: { ...process.env, RUSTFLAGS: "-C target-cpu=native" },
    });
    copyFileSync(join(output, "release/peers"), path);
  });
}

/** Compiles Hyperscan's driver, and returns Hyperscan's version. */
export function buildHyperscan(): Record<string, string> {
  hyperscanProgram();
  return { Hyperscan: pkgConfig("--modversion") };
}

/** Compiles all the native drivers for this processor, and returns the peers' versions. */
export function buildNative(): Record<string, string> {
  rustProgram();
  const crates = readFileSync(MANIFEST, "utf8").matchAll(/^([\w-]+) = "=(.+)"$/gm);
  return { ...buildHyperscan(), ...Object.fromEntries([...crates].map(([, name, version]) => [name, version])) };
}

/** Hyperscan as a competitor. */
export function hyperscan(mode: HyperscanMode, workload: string, expected: number): () => Measurement {
  const program = hyperscanProgram();
  const { patternsPath, haystackPath, patternCount } = cacheWorkload(workload);
  const args = ["search", mode, patternsPath, haystackPath];
  if (patternCount >= LARGE_LIST)
    args.push(
      cachePath(`hyperscan/${workload}-${mode}`, (path) =>
        execFileSync("sh", underMemoryLimit([program, "save", mode, patternsPath, path])),
      ),
    );
  return () => runDriver(program, args, expected);
}

/** One of the matchers in native/rust as a competitor. */
export function crate(name: string, match: "all" | "longest", workload: string): () => Measurement {
  const program = rustProgram();
  const { patternsPath, haystackPath, expected } = cacheWorkload(workload);
  return () => runDriver(program, [name, match, patternsPath, haystackPath], expected[match]);
}
