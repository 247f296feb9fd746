// A user's project in a temporary folder, outside the checkout, and the means to run programs in it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A file in this folder's own node_modules. */
export function tool(path: string): string {
  return fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));
}

// A user's shell has neither the flags of the npm that started these tests nor the runner's mark.
const USER_ENV = {
  ...process.env,
  npm_config_ignore_scripts: undefined,
  NODE_TEST_CONTEXT: undefined,
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
};

export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), "hayrake-package-"));
  /** The environment of the programs that it runs. */
  readonly env: NodeJS.ProcessEnv = { ...USER_ENV };

  /** Starts as a copy of consumer/, and is removed after the file's tests. */
  constructor() {
    after(() => rmSync(this.folder, { recursive: true, force: true }));
    cpSync(fileURLToPath(new URL("consumer", import.meta.url)), this.folder, { recursive: true });
    writeFileSync(this.path("package.json"), JSON.stringify({ private: true, type: "module" }));
  }

  path(file: string): string {
    return join(this.folder, file);
  }

  /** Returns the standard output, and fails with all the output unless the program succeeds. */
  run(program: string, ...args: string[]): string {
    const { folder: cwd, env } = this;
    const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
    assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? stdout + stderr}`);
    return stdout;
  }

  install(...args: string[]): void {
    this.run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);
  }
}
