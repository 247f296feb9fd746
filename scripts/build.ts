// Builds dist/. With --if-changed, it does nothing if dist/ was built from the same files.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { buildKernels, copyKernels } from "./build-kernels.js";
import { buildLookAlikes } from "./build-look-alikes.js";
import { buildPlayground } from "./build-playground.js";
import { bundleCommands } from "./bundle-commands.js";
import { unlessUpToDate } from "./up-to-date.js";

const FOLDERS = ["src", "kernels", "playground", "scripts"];
const FILES = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.build.json", "LICENSE"];

async function compileTypeScript(): Promise<void> {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const [status] = await once(
    spawn(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" }),
    "exit",
  );
  if (status !== 0) process.exit(1);
}

async function build(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  await buildKernels();
  buildLookAlikes();
  const [{ buildCommonJs }] = await Promise.all([
    import("./build-commonjs.js"),
    compileTypeScript(),
    buildPlayground(),
  ]);
  chmodSync("dist/cli/main.js", 0o755);
  copyKernels("dist/workerd");
  buildCommonJs();
  await bundleCommands();
}

const isForced = !process.argv.includes("--if-changed");
await unlessUpToDate({ name: "build", inputs: [...FOLDERS, ...FILES], outputs: ["dist/cli/main.js"], isForced }, build);
