import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { buildCommonJs } from "./build-commonjs.js";
import { BINARY, buildKernels } from "./build-kernels.js";
import { buildLookAlikes } from "./build-look-alikes.js";
import { buildPlayground } from "./build-playground.js";
import { bundleCommands } from "./bundle-commands.js";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

rmSync("dist", { recursive: true, force: true });
buildKernels();
buildLookAlikes();
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
chmodSync("dist/cli/main.js", 0o755);
copyFileSync(BINARY, "dist/workerd/kernels.wasm");
buildCommonJs();
await bundleCommands();
await buildPlayground();
