// Compiles and starts the drivers of Hyperscan and of the Rust crates.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath, fingerprint } from "../harness/cache.js";
import { BENCH, CACHE } from "../harness/paths.js";
import { requireTool, runDriver, underMemoryLimit } from "../harness/process.js";
import { type Measurement, Missing } from "../harness/suite.js";
import { cacheWorkload } from "../workloads/index.js";
import { cacheWordClasses } from "../workloads/word-classes.js";

const MANIFEST = join(BENCH, "native/rust/Cargo.toml");

/** Hyperscan takes from a second to a minute to build this many patterns or more, so their databases are cached. */
const LARGE_LIST = 20_000;

/**
 * The job of a native driver. With no flag, it counts every occurrence.
 *
 * - `spans` lists the start, the end and the keyword of each.
 * - `longest` takes the leftmost-longest matches, which Hyperscan cannot.
 * - `caseless` ignores the case of ASCII: by the peer's own option, or on a copy in lower case.
 * - `lowered` ignores case beyond ASCII too. No peer can, so each search first makes a copy in lower case.
 * - `words` tests the edges of each match.
 */
export type Mode = readonly ("spans" | "longest" | "caseless" | "lowered" | "words")[];

/** Compiles a program, unless the cache has one that was made from the same `inputs`, such as the text of its sources. */
function cacheProgram(name: string, inputs: string[], compile: (path: string) => void): string {
  return cachePath(`native/${name}-${fingerprint(inputs)}`, compile);
}

const readSource = (path: string): string => readFileSync(join(BENCH, "native", path), "utf8");

function pkgConfig(...flags: string[]): string {
  requireTool("pkg-config", ["--version"], "apt-get install pkg-config");
  const { status, stdout } = spawnSync("pkg-config", [...flags, "libhs"], { encoding: "utf8" });
  if (status !== 0) throw new Missing("Hyperscan", "apt-get install libhyperscan-dev");
  return stdout.trim();
}

export function hyperscanProgram(name: "hyperscan" | "hyperscan-regex" = "hyperscan"): string {
  const library = pkgConfig("--cflags", "--libs").split(/\s+/);
  return cacheProgram(name, [readSource(`${name}.c`), readSource("driver.h"), ...library], (path) => {
    requireTool("cc", ["--version"], "apt-get install build-essential");
    execFileSync("cc", ["-O2", join(BENCH, `native/${name}.c`), ...library, "-o", path], { stdio: "inherit" });
  });
}

export function rustProgram(name: "peers" | "regex-sets" | "primers" | "typos" = "peers"): string {
  const sources = [
    "Cargo.toml",
    "src/timing.rs",
    ...(name === "peers" ? ["src/main.rs", "src/text.rs"] : [`src/bin/${name}.rs`]),
  ];
  return cacheProgram(
    name,
    sources.map((path) => readSource(`rust/${path}`)),
    (path) => {
      requireTool("cargo", ["--version"], "rustup, or apt-get install cargo");
      const output = join(CACHE, "cargo");
      const build = [
        "build",
        "--quiet",
        "--release",
        "--bin",
        name,
        "--manifest-path",
        MANIFEST,
        "--target-dir",
        output,
      ];
      execFileSync("cargo", build, { stdio: "inherit", env: { ...process.env, RUSTFLAGS: "-C target-cpu=native" } });
      copyFileSync(join(output, "release", name), path);
    },
  );
}

/** The versions that Cargo.toml pins. */
export function crateVersions(...names: string[]): Record<string, string> {
  const pins = readFileSync(MANIFEST, "utf8").matchAll(/^([\w-]+) = .*"=(.+?)"/gm);
  return Object.fromEntries([...pins].filter(([, name]) => names.includes(name)).map((pin) => pin.slice(1)));
}

/** Compiles Hyperscan's driver for keywords, and returns Hyperscan's version. */
export function buildHyperscan(): Record<string, string> {
  hyperscanProgram();
  return { Hyperscan: pkgConfig("--modversion") };
}

/** Compiles all the native drivers for keywords, for this processor, and returns the peers' versions. */
export function buildNative(): Record<string, string> {
  rustProgram();
  return { ...buildHyperscan(), ...crateVersions("aho-corasick", "daachorse") };
}

/** Hyperscan as a competitor. */
export function hyperscan(mode: Mode, workload: string, expected: number): () => Measurement {
  const program = hyperscanProgram();
  const { patternsPath, haystackPath, patternCount } = cacheWorkload(workload);
  const args = ["search", mode.join("+"), patternsPath, haystackPath, cacheWordClasses()];
  if (patternCount >= LARGE_LIST)
    args.push(
      cachePath(`hyperscan/${[workload, ...mode].join("+")}`, (path) =>
        execFileSync("sh", underMemoryLimit([program, "save", mode.join("+"), patternsPath, path])),
      ),
    );
  return () => runDriver(program, args, expected);
}

/** One of the matchers in native/rust as a competitor. */
export function crate(name: string, mode: Mode, workload: string, expected: number): () => Measurement {
  const program = rustProgram();
  const { patternsPath, haystackPath } = cacheWorkload(workload);
  const args = [name, mode.join("+"), patternsPath, haystackPath, cacheWordClasses()];
  return () => runDriver(program, args, expected);
}
