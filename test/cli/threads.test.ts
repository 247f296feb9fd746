import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { folder, records, utf16 } from "./run.js";

const words = fc.constantFrom(
  "cat",
  "Cat",
  "concatenate",
  "é😀",
  "dog",
  "cat\ndog",
  "\n",
  "\r\n",
  "\n\u0301",
  "filler text",
);
const text = fc.sample(words, { seed: 6, numRuns: 40_000 }).join(" ");
const jsonLines = text.split("\n").map((m, index) => (index === 9000 ? "{" : JSON.stringify({ m })));
const files = {
  "t.csv": "keyword,replacement\ncat,dog\ndog,cat\né😀,x\n",
  "in/a": text,
  "in/b.gz": gzipSync(text.slice(0, 999)),
  "in/c": utf16(text.slice(0, 9999)),
  ...Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`in/small${index}`, `${index} cat`])),
  "r.jsonl": jsonLines.join("\n"),
};
const { run } = folder(files);

for (const args of [
  ["find -i -w --json -f t.csv in/a - missing in/c"],
  ["find --html -f t.csv in"],
  ["find --count-by pattern -f t.csv in"],
  ["find --collapse-spaces in/a -e", "cat dog"],
  ["find --jsonl --field m -f t.csv r.jsonl"],
  ["replace -f t.csv in"],
  ["redact --jsonl --field m -f t.csv r.jsonl"],
].map(([first, ...rest]) => [...first.split(" "), ...rest]))
  test(`three threads give the output of one: ${args.join(" ")}`, () => {
    const [one, three] = ["1", "3"].map((threads) => run([...args, "--threads", threads], "piped cat"));
    assert.ok(one.bytes.length > 20, one.stderr);
    assert.deepEqual([three.status, three.stderr], [one.status, one.stderr]);
    assert.ok(three.bytes.equals(one.bytes));
  });

test("ranges of one file have the places that a plain search gives", () => {
  const expected = text
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(/cat/g)].map((match) => [index + 1, [...line.slice(0, match.index)].length + 1]),
    );
  const { stdout, stderr } = run("find -e cat --json --stats --threads 3 in/a");
  assert.deepEqual(
    records(stdout).map(({ line, column }) => [line, column]),
    expected,
  );
  assert.match(stderr, /on 3 threads/);
});

test("threads rewrite files in place", () => {
  const { run, path } = folder(files);
  assert.equal(run("redact -e cat --in-place --threads 2 in").status, 0);
  assert.ok(readFileSync(path("in/a"), "utf8") === text.replaceAll("cat", "***"));
  assert.equal(readFileSync(path("in/small8"), "utf8"), "8 ***");
});
