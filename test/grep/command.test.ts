// What needs a real process, or has no counterpart in GNU grep.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parseOptions } from "../../dist/cli/grep/args/options.js";
import { terminalSafe } from "../../dist/cli/output/safe-text.js";
import { folder, inProject, MAIN, utf16 } from "../cli/run.js";
import { large } from "../size.js";

test("a list is read as grep reads it, with a warning for each trap", () => {
  const { run } = folder({ list: "\ufeffann\nbob\r\n\ncy\n" });
  const { stdout, stderr, status } = run("grep -xf list", "ann\nbob\n\ncy");
  assert.deepEqual([stdout, status], ["\ncy\n", 0]);
  assert.match(stderr, /list:1: A byte-order mark.*\n.*list:2: A carriage return.*\n.*list:3: This blank line.*\n$/);
});

test("a clean list gets no warning, and may come from standard input", () => {
  const { stdout, stderr } = folder({ text: "ann\nbob\n" }).run("grep -f - text", "bob\n");
  assert.deepEqual([stdout, stderr], ["bob\n", ""]);
});

test("a named file that grep cannot decode gets a warning", () => {
  const { run } = folder({ wide: utf16("ann\n"), packed: gzipSync("ann ".repeat(99)) });
  const { stderr, status } = run(["grep", "ann ann ann", "wide", "packed"]);
  assert.match(stderr, /wide: This is utf-16le.*\n.*packed: This is gzip/);
  assert.equal(status, 1);
});

test("what cannot be read is reported, and the rest is searched", () => {
  const { run, path } = folder({ text: "ann\n" });
  symlinkSync("loop", path("loop"));
  const { stdout, stderr, status } = run("grep ann missing loop - text", "anna\n");
  assert.deepEqual([stdout, status], ["(standard input):anna\ntext:ann\n", 2]);
  assert.match(stderr, /missing: No such file.*\n.*loop: Too many/);
  const silent = run("grep -s ann missing text");
  assert.deepEqual([silent.stderr, silent.status], ["", 2]);
});

test("-r passes over links and ignores .gitignore; -R follows links, but not in a circle", () => {
  const { run, path } = folder({ "top/.gitignore": "*\n", "top/a": "ann\n", b: "ann\n" });
  symlinkSync("../b", path("top/b"));
  symlinkSync(".", path("top/again"));
  assert.equal(run("grep -rl ann top").stdout, "top/a\n");
  const { stdout, stderr } = run("grep -Rl ann top");
  assert.deepEqual(stdout.split("\n").sort(), ["", "top/a", "top/b"]);
  assert.match(stderr, /top\/again: This link leads/);
});

test("the output file is not searched", () => {
  const { cwd, path } = folder({ text: "ann\n" });
  const output = openSync(path("out"), "w");
  const { status } = spawnSync(process.execPath, [MAIN, "grep", "-r", "ann"], { cwd, stdio: ["pipe", output, "pipe"] });
  closeSync(output);
  assert.deepEqual([readFileSync(path("out"), "utf8"), status], ["text:ann\n", 2]);
});

test("standard input that is also the output is refused, unless it cannot grow without end", () => {
  const { cwd, path } = folder({ text: "ann\n" });
  function run(...args) {
    const files = [openSync(path("text"), "r"), openSync(path("text"), "a")];
    const { status, stderr } = spawnSync(process.execPath, [MAIN, "grep", ...args], { cwd, stdio: [...files, "pipe"] });
    for (const descriptor of files) closeSync(descriptor);
    return [status, String(stderr), readFileSync(path("text"), "utf8")];
  }
  assert.deepEqual(run("ann"), [2, "hayrake: (standard input): This file is also the output\n", "ann\n"]);
  assert.deepEqual(run("-c", "ann"), [0, "", "ann\n1\n"]);
});

test("-D skip never skips standard input, and --exclude-from may read it", () => {
  const { run } = folder({ a: "ann\n", b: "anna\n" });
  assert.equal(run("grep -D skip ann", "ann\n").stdout, "ann\n");
  assert.equal(run("grep --exclude-from - ann a b", "a\n").stdout, "b:anna\n");
});

test("--version outranks the other flags", () => {
  const { version } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  const { stdout, status } = folder().run("grep --help -V ann");
  assert.deepEqual([stdout, status], [`hayrake grep ${version}\n`, 0]);
  assert.equal(parseOptions(["--ver"]), "version");
});

test("a line from a pipe is passed on at once, and -m does not wait for more", async () => {
  const child = folder().start("grep -m2 ann");
  child.stdin.write("bob\nann\n");
  assert.equal(String((await once(child.stdout, "data"))[0]), "ann\n");
  child.stdin.write("anna\n");
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("a closed pipe ends the run quietly", async () => {
  const child = folder({ text: "ann\n".repeat(1e6) }).start("grep ann text");
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  child.stdout.once("data", () => child.stdout.destroy());
  assert.deepEqual([await once(child, "close"), stderr], [[0, null], ""]);
});

test("a line of 300 MB from a pipe is printed without being held in memory", large, async () => {
  const reportPeak = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const child = spawn(process.execPath, ["--import", reportPeak, MAIN, "grep", "key"]);
  let [size, stderr] = [0, ""];
  child.stdout.on("data", (data) => (size += data.length));
  child.stderr.on("data", (data) => (stderr += data));
  const megabyte = Buffer.alloc(1e6, ".");
  for (let count = 0; count < 300; count++) if (!child.stdin.write(megabyte)) await once(child.stdin, "drain");
  child.stdin.end("key");
  await once(child, "close");
  assert.equal(size, 300e6 + "key\n".length);
  assert.ok(Number(stderr) < 220_000, `the peak was ${stderr} KB`);
});

test("--help has examples, and -h is not help", () => {
  const { run } = folder({ a: "ann\n", b: "anna\n" });
  assert.match(run("grep --help").stdout, /-h, --no-filename[^]*Examples:/);
  assert.equal(run("grep -h -- ann a b").stdout, "ann\nanna\n");
});

for (const [args, message] of [
  ["", /Give the keywords/],
  ["-E a", /-E asks for regular expressions/],
  ["--ext a", /--extended-regexp asks for regular expressions/],
  ["--ba a", /--basic-regexp asks/],
  ["-iP a", /-P asks/],
  ["-X grep a", /-X chooses a syntax/],
  ["--ini a", /--initial-tab is not supported/],
  ["-nT a", /-T is not supported/],
  ["-u a", /-u is obsolete/],
  ["-y a", /Use -i/],
  ["--bin text a", /--bin is unknown or ambiguous/],
  ["-i- a", /-i- is unknown/],
  ["-d re a", /Choose from: read, recurse, skip/],
  ["-d x -d skip a", /--directories cannot be "x"/],
  ["--\x1b[2J", /--\\x1b\[2J is unknown/],
  ["-\x07", /-\\x07 is unknown/],
  ["-m \x1b a", /not "\\x1b"/],
  ["-D \x9b a", /cannot be "\\x9b"/],
  ["--threads \n a", /cannot be "\\n"/],
  ["--files-w a", /--files-w is unknown or ambiguous/],
  ["a -f", /-f needs a value/],
  ["--count=2 a", /--count takes no value/],
  ["-A x a", /--after-context needs a number of lines, not "x"/],
  ["--color=red a", /Choose from: always, never, auto/],
  ["--threads 0 a", /--threads cannot be "0"/],
])
  test(`a bad command line is refused: ${terminalSafe(args)}`, () => {
    assert.throws(() => parseOptions(args.split(" ").filter(Boolean)), message);
  });
