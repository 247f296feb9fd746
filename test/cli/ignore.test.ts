import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { walk } from "../../src/cli/input/files/walk.js";
import { runsOf } from "../size.js";
import { folder, requires } from "./run.js";

const env = { ...process.env, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1", XDG_CONFIG_HOME: "/dev/null" };
const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@a.example", ...args], { cwd, env, encoding: "latin1" });
const walked = (root) =>
  walk([root]).sources.map(({ location }) =>
    Buffer.from(location)
      .toString("latin1")
      .slice(root.length + 1),
  );

test(
  "ignore rules agree with git's",
  { ...requires("git"), ...(process.platform !== "linux" && { skip: true }) },
  () => {
    // As Latin-1: é in two encodings, and à, whose last byte in UTF-8 is that of a no-break space.
    const names = ["a", "a.log", "b ", "b\t", "Icon\r", "\xe9", "\xc3\xa9", "\xc3\xa0", "#c", "[d]"];
    const { cwd, path } = folder();
    git(cwd, "init", "-q");
    for (const parent of ["", "Icon/", "sub/", "sub/Icon/"]) {
      mkdirSync(path(parent), { recursive: true });
      for (const name of names) writeFileSync(Buffer.from(`${cwd}/${parent}${name}`, "latin1"), "");
    }
    const part = fc.constantFrom(
      ...names,
      "sub",
      "Icon",
      "*",
      "**",
      "?",
      "??",
      "*.log",
      "b\\ ",
      "\\#c",
      "\\[d]",
      "[a-c]",
    );
    const rule = fc
      .tuple(
        fc.constantFrom("", "", "!", "/"),
        fc.array(part, { minLength: 1, maxLength: 2 }),
        fc.constantFrom("", "", "/"),
      )
      .map(([start, parts, end]) => start + parts.join("/") + end);
    const line = fc.tuple(rule, fc.constantFrom("\n", "\n", "\r\n", "\r", " \n")).map((pieces) => pieces.join(""));
    const file = fc.tuple(fc.constantFrom("", "\xef\xbb\xbf"), fc.array(line, { maxLength: 4 }));
    const property = fc.property(fc.tuple(file, file, file), (contents) => {
      for (const [index, name] of [".gitignore", "sub/.gitignore", ".git/info/exclude"].entries())
        writeFileSync(path(name), contents[index].flat().join(""), "latin1");
      const theirs = git(cwd, "ls-files", "-z", "--others", "--exclude-standard").split("\0").filter(Boolean);
      assert.deepEqual(walked(cwd).sort(), theirs.sort());
    });
    fc.assert(property, { seed: 11, numRuns: runsOf(150) });
  },
);

test("a worktree has the excludes of its repository, and a nested repository only its own", requires("git"), () => {
  const { cwd, path } = folder({ "main/x": "" });
  git(path("main"), "init", "-q");
  git(path("main"), "commit", "-q", "--allow-empty", "-m", "first");
  git(path("main"), "worktree", "add", "-q", "../tree");
  git(cwd, "init", "-q", "tree/inner");
  writeFileSync(path("main/.git/info/exclude"), "*.log\n");
  for (const name of ["a.log", "a.txt", "inner/b.log"]) writeFileSync(path(`tree/${name}`), "");
  assert.deepEqual(walked(path("tree")), ["a.txt", "inner/b.log"]);
});

test("a folder reached through a link and .. has its own rules", () => {
  const { path, cwd } = folder({
    ".gitignore": "a\n",
    "real/.gitignore": "b\n",
    "real/a": "",
    "real/b": "",
    "real/sub/c": "",
  });
  symlinkSync("real/sub", path("link"));
  assert.deepEqual(walked(`${cwd}/link/..`), [".gitignore", "a", "sub/c"]);
});

test("ignored files are counted where their absence could pass for an all-clear", () => {
  const { run } = folder({
    ".gitignore": "logs/\n*.tmp\n",
    "logs/a": "cat",
    "logs/old/b": "cat",
    "c.tmp": "",
    d: "dog",
  });
  const warning = /^hayrake: warning: Ignore rules kept 3 files from being read .*--no-ignore.*\n$/;
  for (const args of ["find -e cat .", "find -e dog -e cat --unmatched .", "redact -e dog .", 'rules -e "cat" .'])
    assert.match(run(args).stderr, warning, args);
  assert.equal(run("find -e dog .").stderr, "");
  const { status, stdout } = run("redact --strict -e dog .");
  assert.deepEqual([status, stdout], [2, ""]);
});
