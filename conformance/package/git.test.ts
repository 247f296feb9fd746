import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertSmoke } from "./expected.js";
import { Project, ROOT } from "./project.js";

const project = new Project();

test("the last commit installs from a git URL, and builds itself", () => {
  const commit = project.run("git", "-C", ROOT, "rev-parse", "HEAD").trim();
  project.install(`git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}#${commit}`);
  assertSmoke(project.run(process.execPath, "main.js"), { wasm: true });
  assert.match(project.run(project.path("node_modules/.bin/hayrake"), "--version"), /^\d+\.\d+\.\d+/);
});
