import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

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
  const constants = { KERNELS_ID: id, KERNELS_HEX: binary.toString("hex") };
  const lines = Object.entries(constants).map(([name, value]) => `export const ${name}: string = "${value}";\n`);
  writeFileSync("src/wasm/binary.generated.ts", lines.join(""));
}
