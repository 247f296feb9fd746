// Runs the built command in a scratch folder.

import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const MAIN = inProject("dist/cli/main.js");

const root = mkdtempSync(join(tmpdir(), "hayrake-cli-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

export function folder(files = {}) {
  const cwd = mkdtempSync(join(root, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return {
    cwd,
    path: (name) => join(cwd, name),
    /** `args` is split at spaces, unless it is an array. */
    run(args, input = "") {
      const argv = Array.isArray(args) ? args : args.split(" ");
      const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...argv], {
        cwd,
        input,
        maxBuffer: 1 << 28,
      });
      return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
    },
    start: (args) => spawn(process.execPath, [MAIN, ...args.split(" ")], { cwd }),
  };
}

/** One folder for many runs. `node` first writes the files that a run needs. */
export function sharedFolder() {
  const { cwd, path } = folder();
  function node(args, files = {}, input = "") {
    for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, input, encoding: "utf8" });
    return { status, stdout, stderr };
  }
  return { cwd, node };
}

export function records(stdout) {
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function utf16(text) {
  return Buffer.from(`\ufeff${text}`, "utf16le");
}

const installed = new Map();

/** The options of a test that needs other programs. It is skipped without them, except in CI, which installs them. */
export function requires(...programs) {
  for (const program of programs)
    if (!installed.has(program)) installed.set(program, !spawnSync(program, ["--version"], { input: "" }).error);
  const missing = programs.filter((program) => !installed.get(program));
  return { skip: missing.length > 0 && !process.env.CI && `needs ${missing.join(" and ")}` };
}
