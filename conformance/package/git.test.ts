import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertSmoke } from "./expected.js";
import { Project, ROOT } from "./project.js";

const project = new Project();
// This is the harder case, since the build needs the development dependencies.
project.env.NODE_ENV = "production";

test("the last commit installs from a git URL, and builds itself, even under NODE_ENV=production", () => {
  const commit = project.run("git", "-C", ROOT, "rev-parse", "HEAD").trim();
  project.install(`git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}#${commit}`);
  assertSmoke(project.run(process.execPath, "main.js"), { wasm: true });
  assert.match(project.run(project.path("node_modules/.bin/hayrake"), "--version"), /^\d+\.\d+\.\d+/);
});

test("a clone that npm has left without its tools says what to run", () => {
  const clone = new Project();
  for (const path of ["package.json", "scripts"]) cpSync(join(ROOT, path), clone.path(path), { recursive: true });
  assert.throws(() => clone.run("npm", "run", "prepare"), /npm ci --include=dev && npm pack/);
});
