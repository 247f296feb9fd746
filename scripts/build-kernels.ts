// Compiles kernels/ to WebAssembly, and embeds each module in a source file as base64.

import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { unlessUpToDate } from "./up-to-date.js";

const MODULES = [
  { entry: "kernels/index.ts", binary: "kernels.wasm", source: "binary", constant: "KERNELS" },
  {
    entry: "kernels/signatures.ts",
    binary: "signature-kernels.wasm",
    source: "signature-kernels",
    constant: "SIGNATURE_KERNELS",
  },
  { entry: "kernels/regex.ts", binary: "regex-kernels.wasm", source: "regex-kernels", constant: "REGEX_KERNELS" },
];
const INPUTS = [
  "kernels",
  "src/wasm/layout.ts",
  "src/wasm/regex-layout.ts",
  "scripts/build-kernels.ts",
  "scripts/keep-stages.js",
];
const FLAGS = [
  ["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert", "--transform", "./scripts/keep-stages.js"],
  ["--runtime", "stub", "--enable", "simd", "--importMemory", "--noExportMemory"],
].flat();

export async function buildKernels(): Promise<void> {
  const inputs = [...INPUTS, "node_modules/assemblyscript/package.json"];
  await unlessUpToDate({ name: "kernels", inputs, outputs: MODULES.map(({ binary }) => `.cache/${binary}`) }, compile);
  for (const { binary, source, constant } of MODULES) {
    const bytes = readFileSync(`.cache/${binary}`);
    const id = createHash("sha256").update(bytes).digest("hex").slice(0, 16);
    const constants = { [`${constant}_ID`]: id, [constant]: bytes.toString("base64") };
    const lines = Object.entries(constants).map(([name, value]) => `export const ${name}: string = "${value}";\n`);
    writeFileSync(`src/wasm/${source}.generated.ts`, lines.join(""));
  }
}

/** With `--debug`, the modules keep their names, for a profiler. */
async function compile(): Promise<void> {
  const { main } = await import("assemblyscript/asc");
  const flags = [...FLAGS, ...(process.argv.includes("--debug") ? ["--debug"] : [])];
  for (const { entry, binary } of MODULES) {
    const { error } = await main([entry, "--outFile", `.cache/${binary}`, ...flags], { stderr: process.stderr });
    if (error) throw error;
  }
}

/** Cloudflare Workers import the modules as files. */
export function copyKernels(folder: string): void {
  for (const { binary } of MODULES) copyFileSync(`.cache/${binary}`, `${folder}/${binary}`);
}
