import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { DIGITS, RADIX } from "../src/wasm/packed-bytes.js";

export const BINARY = ".cache/kernels.wasm";
const FLAGS = [
  ["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert", "--transform", "./scripts/keep-stages.js"],
  ["--runtime", "stub", "--enable", "simd", "--importMemory", "--noExportMemory"],
].flat();

/** Compiles kernels/ and embeds the module in a source file. With `--debug`, it keeps its names, for a profiler. */
export function buildKernels(): void {
  const asc = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
  const flags = [...FLAGS, ...(process.argv.includes("--debug") ? ["--debug"] : [])];
  mkdirSync(".cache", { recursive: true });
  execFileSync(process.execPath, [asc, "kernels/index.ts", "--outFile", BINARY, ...flags], { stdio: "inherit" });
  const binary = readFileSync(BINARY);
  const id = createHash("sha256").update(binary).digest("hex").slice(0, 16);
  const constants = { KERNELS_ID: id, PACKED_KERNELS: packBytes(binary) };
  const lines = Object.entries(constants).map(([name, value]) => `export const ${name}: string = "${value}";\n`);
  writeFileSync("src/wasm/binary.generated.ts", lines.join(""));
}

/** The inverse of `unpackBytes`. */
export function packBytes(bytes: Uint8Array): string {
  const counts = new Array<number>(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const common = [...counts.keys()].sort((first, second) => counts[second] - counts[first]).slice(0, RADIX);
  const longForm = (byte: number): string => DIGITS[RADIX + Math.floor(byte / RADIX)] + DIGITS[byte % RADIX];
  const spell = (byte: number): string => DIGITS[common.indexOf(byte)] ?? longForm(byte);
  return [...common.map(longForm), ...Array.from(bytes, spell)].join("");
}
