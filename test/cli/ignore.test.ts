import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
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
  const { status, stdout } = run("redact --strict -e dog .");
  assert.deepEqual([status, stdout], [2, ""]);
});

test("where something matched, one line names what was ignored, and --strict lets it pass", () => {
  const { run } = folder({ ".gitignore": "?\n", a: "dog", b: "", "c/x": "", d: "", e: "", kept: "dog" });
  const line = "hayrake: Ignored ./a, ./b, ./c and 2 more, as git does. Pass --no-ignore to read them.\n";
  for (const args of ["find -e dog .", "find --strict -e dog .", 'rules --strict -e "dog" .']) {
    const { status, stderr } = run(args);
    assert.deepEqual([status, stderr], [0, line], args);
  }
  const { stdout, stderr } = run("find -e dog --no-ignore .");
  assert.deepEqual([stdout, stderr], ["./a:1:1: dog\n./kept:1:1: dog\n", ""]);
});

const DEEP = `build/${"long name ".repeat(20)}/é`;
const TRACKED = [".env", `${DEEP}/kept`, "build/z", "src/a.log"];
const UNTRACKED = [".env.local", `${DEEP}/other`, "build/new/x", "build.log", "src/b.log"];

for (const [name, init, later] of [
  ["version 2", [], []],
  ["version 3", [], [["update-index", "--skip-worktree", ".env"]]],
  ["version 4", [], [["update-index", "--index-version", "4"]]],
  ["SHA-256", ["--object-format=sha256"], []],
  [
    "a split index",
    [],
    [
      ["rm", "-q", "--cached", "build/z"],
      ["update-index", "--split-index"],
      ["-c", "splitIndex.maxPercentChange=100", "add", "-f", "build/z"],
    ],
  ],
])
  test(
    `a tracked file is read whatever the rules say, and its ignored neighbours are not: ${name}`,
    requires("git"),
    () => {
      const files = Object.fromEntries([...TRACKED, ...UNTRACKED].map((path) => [path, ""]));
      const { cwd, path } = folder({ ...files, ".gitignore": ".env*\nbuild/\n*.log\n!x\n" });
      git(cwd, "init", "-q", ...init);
      git(cwd, "add", "-f", ...TRACKED);
      for (const args of later) git(cwd, ...args);
      const theirs = git(cwd, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
        .split("\0")
        .filter(Boolean);
      assert.equal(theirs.length, TRACKED.length + 1);
      assert.deepEqual(walked(cwd).sort(), theirs.sort());
      assert.deepEqual(walked(path("src")), ["a.log"]);
    },
  );

test("a worktree has an index of its own, and a submodule in an ignored folder is read", requires("git"), () => {
  const { path } = folder({ "main/.gitignore": ".env\nvendor\n", "main/.env": "" });
  git(path("main"), "init", "-q");
  git(path("main"), "add", ".gitignore");
  git(path("main"), "commit", "-q", "-m", "first");
  git(path("main"), "worktree", "add", "-q", "../tree");
  git(path("tree"), "clone", "-q", "../main", "vendor/inner");
  writeFileSync(path("tree/.env"), "");
  git(
    path("tree"),
    "-c",
    "advice.addEmbeddedRepo=false",
    "add",
    "-f",
    "--no-warn-embedded-repo",
    ".env",
    "vendor/inner",
  );
  assert.deepEqual(walked(path("main")), [".gitignore"]);
  assert.deepEqual(walked(path("tree")), [".env", ".gitignore", "vendor/inner/.gitignore"]);
});

test("a tracked .env is rewritten, and the repository's file-system monitor is not run", requires("git"), () => {
  const { cwd, path, run } = folder({ ".gitignore": ".env\n", ".env": "KEY=hunter2\n" });
  git(cwd, "init", "-q");
  git(cwd, "add", "-f", ".env");
  git(cwd, "config", "core.fsmonitor", "touch monitored");
  const { status, stderr } = run("redact --strict -e hunter2 --in-place .");
  assert.deepEqual([status, stderr, readFileSync(path(".env"), "utf8")], [0, "", "KEY=*******\n"]);
  assert.ok(!existsSync(path("monitored")));
});

test("an index that cannot be read is an error, and --no-ignore does without it", () => {
  for (const index of ["", "DIRC\0\0\0\x09\0\0\0\0", "DIRC\0\0\0\x02\0\0\0\x01", "DIRC\0\0\0\x04\0\0\0\x01"]) {
    const { run } = folder({ ".git/index": index, ".gitignore": "a\n", a: "cat" });
    const { status, stderr } = run("find -e cat .");
    assert.equal(status, 2);
    assert.match(stderr, /index: .* may hide tracked files\. Pass --no-ignore/);
    assert.equal(run("find -e cat --no-ignore .").status, 0);
  }
});
