// hayrake grep against the real one. `npm run test:grep` runs many more seeds.

import assert from "node:assert/strict";
import { test } from "node:test";
import { makeCase } from "../../conformance/grep/cases.js";
import { runBoth, whyNoGnuGrep } from "../../conformance/grep/compare.js";
import { spellingCases } from "../../conformance/grep/spellings.js";
import { IS_LARGE, large, runsOf } from "../size.js";

const skip = whyNoGnuGrep() ?? false;
const BLOCK = 96 * 1024;

async function agree(files, commandLines, ownArgs = []) {
  for (const line of commandLines) {
    const args = Array.isArray(line) ? line : line.split(" ");
    const [ours, theirs] = await runBoth({ files, args, colors: "" }, ownArgs);
    assert.ok(ours.stdout === theirs.stdout, `the output of ${args.join(" ")} differs`);
    assert.deepEqual({ ...ours, stdout: "" }, { ...theirs, stdout: "" }, args.join(" "));
  }
}

test("seeded command lines give grep's output and status", { skip }, async () => {
  const statuses = new Set();
  for (let seed = 1; seed <= runsOf(500); seed++) {
    const example = makeCase(seed);
    const [ours, theirs] = await runBoth(example);
    assert.deepEqual(ours, theirs, `seed ${seed}: ${JSON.stringify(example.args)}`);
    statuses.add(theirs.status);
  }
  assert.equal(statuses.size, 3);
});

test("so do files of many blocks", { skip }, async () => {
  for (let seed = 1; seed <= runsOf(8); seed++) {
    const { files, args } = makeCase(seed, true);
    await agree(files, [args]);
  }
});

test("each flag in grep's help, cut short at any letter, is read as grep reads it", { skip }, async () => {
  const cases = spellingCases();
  assert.ok(cases.length > 300);
  for (const { files, args } of cases.filter((_, index) => IS_LARGE || index % 5 === 0)) await agree(files, [args]);
});

test("odd, repeated and contrary flags", { skip }, async () => {
  const files = { a: "x\n-\nx\ny\n", "sub/b": "x\n", empty: "", globs: " a\r\nb \r\n" };
  const flags = [
    ...["--binary", "--binary=text", "--bin text", "--sil", "--fixed-r", "--I", "---I", "-i-", "-e --", "-ie-", "--=x"],
    ...["-A -0", "-A -1", "-m -0", "-m -1", "-m1 -m2", "-m x -m1", "-1n2", "-12 -0", "-A0 -C1", "-c -l -L", "-U1"],
    ...["-r -d skip", "-d skip -r", "-R -d read", "-d rea", "-D s"],
    ...["-r --exclude-from globs", "-r --exclude-from empty --include b", "-r --exclude-from globs --include b"],
    ...[
      "-m0 --exclude-from missing",
      "--exclude-from sub",
      "-D skip /dev/null -c -ex",
      "-D skip -D read /dev/null -cex",
    ],
  ];
  await agree(
    files,
    flags.map((line) => `${line} x a sub`),
  );
});

test("grep's own rules of case and words", { skip }, async () => {
  const text = Buffer.from("北京市\n在 北京。\nı\nİ\nI\nß\nẞ\nss\nK\na-b\na。b\ne\u0301\n");
  const keywords = [
    "-w 北京",
    "-i i",
    "-i İ",
    "-i ß",
    "-i ẞ",
    "-i k",
    "-w e",
    "-ow -e a -e -b",
    "-owi -e a -e -b -e é",
  ];
  await agree({ text }, [...keywords.map((args) => `-n ${args} text`), ["-nw", "", "text"]]);
});

test("a keyword that is not UTF-8 still ignores case", { skip }, async () => {
  const files = { list: Buffer.from("caf\xe9\n", "latin1"), text: Buffer.from("CAF\xe9\ncaf\xe8\n", "latin1") };
  await agree(files, ["-ian -f list text", "-an -f list text", "-i -f list text"]);
});

test("a zero byte in a later block makes the rest binary, on any number of threads", { skip }, async () => {
  const text = Buffer.from("fifteen and one\n".repeat((6 * BLOCK) / 16));
  text[3 * BLOCK + 50_007] = 0;
  const files = { text, next: Buffer.from("one more\n") };
  await agree(files, ["-nb one text next", "-c and text", "-I one text", "-Ic one text"], ["--threads", "1"]);
  await agree(files, ["-nb one text next", "-Ic one text next"], ["--threads", "2"]);
});

test("groups in files that threads share are separated as by one", { skip }, async () => {
  const files = Object.fromEntries(["a", "b", "c", "d"].map((name) => [name, Buffer.from(`x\n${name}\ny\n`)]));
  await agree(files, ["-C1 -e b -e d a b c d"], ["--threads", "2"]);
});

test("lines too long to keep in memory", { skip: skip || large.skip }, async () => {
  const filler = "é.......".repeat(2e6);
  const text = Buffer.from(`first\n${filler} Key ${filler.slice(0, 1e5)}key\nkey\nlast`);
  await agree({ text }, ["-nbi -C1 --color=always key text", "-obw key text", "-vn -A1 first text", "-cx key text"]);
});
