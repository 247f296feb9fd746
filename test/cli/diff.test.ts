import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { runsOf } from "../size.js";
import { folder, requires, utf16 } from "./run.js";

const PETS = { "pets.csv": "keyword,replacement\ncat,dog\n" };
const APPLIERS = [
  ["patch", "-p0", "--fuzz=0"],
  ["git", "apply", "--verbose"],
];
const withAppliers = requires("patch", "git");

/** Applying the diff, at the very lines that it names, gives what --in-place writes. */
function assertApplies(files, args) {
  const contents = (place) => Object.keys(files).map((name) => [name, readFileSync(place.path(name), "latin1")]);
  const rewritten = folder(files);
  const original = contents(rewritten);
  const diff = rewritten.run(`${args} --diff`);
  assert.deepEqual(contents(rewritten), original);
  assert.equal(rewritten.run(`${args} --in-place`).status, diff.status);
  assert.notEqual(diff.stdout, "", diff.stderr);
  for (const [program, ...flags] of APPLIERS) {
    const patched = folder(files);
    const { status, stdout, stderr } = spawnSync(program, flags, { cwd: patched.cwd, input: diff.bytes });
    assert.equal(status, 0, `${stdout}${stderr}`);
    assert.doesNotMatch(`${stdout}${stderr}`, /Hunk #/);
    assert.deepEqual(contents(patched), contents(rewritten));
  }
  return diff;
}

test("changes share a hunk if at most six lines lie between them", () => {
  const { run } = folder({
    ...PETS,
    t: "0\n1\n2\n3\ncat\ncat\n1\n2\n3\n4\n5\n6\ncat\n1\n2\n3\n4\n5\n6\n7\na cat",
    u: "no",
  });
  assert.equal(
    run("replace -f pets.csv --diff t u").stdout,
    "--- ./t\n+++ ./t\n@@ -2,15 +2,15 @@\n 1\n 2\n 3\n-cat\n-cat\n+dog\n+dog\n 1\n 2\n 3\n 4\n 5\n 6\n-cat\n+dog\n 1\n 2\n 3\n" +
      "@@ -18,4 +18,4 @@\n 5\n 6\n 7\n-a cat\n\\ No newline at end of file\n+a dog\n\\ No newline at end of file\n",
  );
});

test("an edit shows only the lines that it changes", () => {
  const { run } = folder({ "r.json": JSON.stringify({ cat: "cat\nkitten", same: "same" }) });
  assert.match(run("replace -f r.json --diff", "cat\n").stdout, /\n@@ -1 \+1,2 @@\n cat\n\+kitten\n$/);
  assert.equal(run("replace -f r.json --diff", "same\n").stdout, "");
});

const text = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));
const inFolder = (contents) => Object.fromEntries(contents.map((content, index) => [`d/${index}`, content]));

test("random edits of random files apply", withAppliers, () => {
  const lines = text(["a", "b", "é", "\n", "\n", "\r\n", "\r", "x\ny\nz\n", "-- \n+\n\\\n@@\n"], 30);
  const savers = [(saved) => saved, (saved) => `\ufeff${saved}`, utf16, (saved) => Buffer.from(saved, "latin1")];
  const file = fc.tuple(lines, fc.constantFrom(...savers)).map(([content, save]) => save(content));
  const table = fc.array(fc.tuple(text(["a", "b", "é", "\n"], 3).filter(Boolean), text(["a", "Q", "ü", "\n"], 3)));
  const command = fc.constantFrom("replace", "replace --encoding latin1", "redact", "redact --mask=");
  const property = fc.property(
    fc.array(file, { minLength: 25, maxLength: 25 }),
    table,
    command,
    (texts, rows, args) => {
      const list = Object.entries({ ...Object.fromEntries(rows), W: "" }).map((row) => `"${row.join('","')}"\n`);
      const files = { ...inFolder([...texts, "W"]), "r.csv": `keyword,replacement\n${list.join("")}` };
      assertApplies(files, `${args} -f r.csv --keep-spaces d`);
    },
  );
  fc.assert(property, { seed: 1, numRuns: runsOf(20), endOnFailure: true });
});

test("regexes, records, code pages and named binary files apply", withAppliers, () => {
  assertApplies({ t: "id 12\nnone\nid 345" }, "redact --regex -e \\d+ t");
  const records = '{"a":"c\\u0061t","cat":1}\r\n\n{"a":"none"}\n{"a":"cat cat"}';
  assertApplies({ ...PETS, t: records, u: utf16(records) }, "replace -f pets.csv --jsonl t u");
  const twoCodes = Buffer.concat([Buffer.of(0x87, 0x90), iconv.encode("猫 cat\n", "shift_jis")]);
  assertApplies({ t: twoCodes }, "redact -e 猫 -e ≒ --encoding shift_jis t");
  assert.match(assertApplies({ t: "\0\x01cat\n\0" }, "redact -e cat --mask x t").stderr, /binary and its length/);
});

test("odd names apply", { skip: process.platform === "win32" || withAppliers.skip }, () => {
  const names = [
    "a b",
    "end ",
    'q"uote',
    "back\\slash",
    "é猫",
    "tab\t",
    "line\nfeed",
    "\x1b[31m",
    "-dash",
    "in side/x",
  ];
  const { stdout } = assertApplies(Object.fromEntries(names.map((name) => [name, "cat\n"])), "redact -e cat .");
  assert.ok(!stdout.includes("\x1b"));
});

test("a hunk larger than memory's share applies, and threads change nothing", withAppliers, () => {
  const files = {
    ...PETS,
    ...inFolder([`cat ${"x".repeat(999)}\n`.repeat(5000), "a\n".repeat(99_999) + "cat\n", "cat"]),
  };
  const { stdout } = assertApplies(files, "replace -f pets.csv --threads 1 d");
  assert.ok(folder(files).spawn("replace -f pets.csv --threads 2 --diff d").stdout === stdout);
});

test("a file that --in-place would leave alone is not in the diff", withAppliers, () => {
  const files = { ...PETS, bad: `{"a":"cat"}\n${"{}\n".repeat(9)}oops\n`, good: '{"a":"cat"}\n' };
  const { status, stdout } = assertApplies(files, "replace -f pets.csv --jsonl .");
  assert.deepEqual([status, stdout.match(/^--- .*/gm)], [2, ["--- ./good"]]);
});

test("a file that is reached twice is shown once, by its real name", { skip: process.platform === "win32" }, () => {
  const { run, path } = folder({ t: "cat\n" });
  symlinkSync("t", path("link"));
  assert.deepEqual(run(["redact", "-e", "cat", "--diff", "link", path("t")]).stdout.match(/^--- .*/gm), ["--- ./t"]);
});

test("gzip is left out with a warning, whose remedy works", () => {
  const { run } = folder({ "t.gz": gzipSync("cat\n"), "clean.gz": gzipSync("dog\n") });
  const { stdout, stderr } = run("redact -e cat --diff clean.gz t.gz");
  assert.equal(stdout, "");
  assert.match(stderr, /^[^\n]*t\.gz: This file would change.*standard input\.\n$/);
  assert.match(run("redact -e cat --diff", gzipSync("cat\n")).stdout, /\n-cat\n\+\*\*\*\n$/);
});

test("a coloured diff is decoded, and its control characters are spelled out", () => {
  const { stdout } = folder({ t: utf16("é\t\x1b[2J\r\ncat\r\n") }).run("redact -e cat --diff --color always t");
  assert.ok(stdout.includes("é\t\\x1b[2J\n") && stdout.includes("\x1b[32m+***\x1b[39m\n"), stdout);
});

test("--diff and --in-place exclude each other", () => {
  const { status, stderr } = folder({ t: "cat" }).run("redact -e cat --diff --in-place t");
  assert.equal(status, 2);
  assert.match(stderr, /--diff changes no file/);
});
