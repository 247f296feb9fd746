import assert from "node:assert/strict";
import { test } from "node:test";
import { folder, records } from "../cli/run.js";

const { run } = folder({
  "names.txt": "OKONKWO, Chidi\nde la Cruz, Juan\nvan der Berg, Ann\n",
  "swaps.csv": "keyword,replacement\nreceipt,bill\nNew York,NYC\n",
  "own.csv": "keyword,ignoreCase\nreceipt,false\n",
  "table.txt": "1, Ann Lee, 42\n2, Bo Ek, 43\n3, Cy Oz, 44\n4, Di Wu, 45\n5, Ed Li, 46\n",
  "a.txt": "Chidi Okonkvo (co@example.org) met Juan de la Cruz.\n",
  "b.txt": "Ann Vander\nBerg",
  "c.jsonl": '{"who":"Chidi\\nOkonkvo"}\n',
});
const NAMES = ["-i", "--fuzzy", "--any-order", "-f", "names.txt"];
const find = (...args: string[]) => run(["find", ...NAMES, ...args]);

test("find reports the distance in every format, and expects commas in names", () => {
  const { stdout, stderr } = find("a.txt");
  assert.equal(
    stdout,
    "a.txt:1:1: OKONKWO, Chidi (distance 1): Chidi Okonkvo\na.txt:1:36: de la Cruz, Juan (distance 0): Juan de la Cruz\n",
  );
  assert.equal(stderr, "");
  assert.deepEqual(
    records(find("--json", "a.txt").stdout).map(({ distance }) => distance),
    [1, 0],
  );
  assert.match(find("--csv", "a.txt").stdout, /,data,distance\r?\n.*Chidi Okonkvo,,1\r?\n.*Cruz,,0\r?\n$/);
  assert.match(find("--html", "a.txt").stdout, /<td>OKONKWO, Chidi \(distance 1\)<\/td>/);
  const [{ results }] = JSON.parse(find("--sarif", "a.txt").stdout).runs;
  assert.deepEqual(
    results.map(({ properties }) => properties.distance),
    [1, 0],
  );
  assert.equal(records(find("--jsonl", "--json", "c.jsonl").stdout)[0].distance, 1);
});

test("a list with commas still gets its warning without --any-order, and a table with it", () => {
  assert.match(run(["find", "--fuzzy", "-f", "names.txt", "a.txt"]).stderr, /looks like/);
  assert.match(find("-f", "table.txt", "a.txt").stderr, /table.txt: .*looks like a table/);
});

test("worker threads give the same matches", () => {
  const { stdout } = find("--threads", "2", "--json", "a.txt", "b.txt");
  assert.deepEqual(
    records(stdout).map(({ text, distance }) => [text, distance]),
    [
      ["Chidi Okonkvo", 1],
      ["Juan de la Cruz", 0],
      ["Ann Vander\nBerg", 1],
    ],
  );
});

test("a fuzzy list combines with --detect and --labels", () => {
  const found = records(find("--detect", "email", "--labels", "--json", "a.txt").stdout);
  assert.deepEqual(
    found.map(({ label, distance }) => [label, distance]),
    [
      ["names", 1],
      ["EMAIL", undefined],
      ["names", 0],
    ],
  );
  const { stdout } = run(["redact", ...NAMES, "--detect", "email", "--labels", "a.txt"]);
  assert.equal(stdout, "[names] ([EMAIL]) met [names].\n");
});

test("--typos and --max-distance set what replace allows", () => {
  const { run } = folder({
    "t.csv": "keyword,replacement\nreceipt,bill\nNew York,NYC\n",
    t: "Reciept, reseit, New-Yrok",
  });
  const replace = (...args: string[]) =>
    run(["replace", "-iw", "--keep-case", "--fuzzy", "-f", "t.csv", ...args, "t"]).stdout;
  assert.equal(replace(), "Bill, reseit, New-Yrok");
  assert.equal(replace("--typos", "4,7"), "Bill, bill, NYC");
  assert.equal(replace("--typos", "4"), "Bill, reseit, NYC");
  assert.equal(replace("--typos", "4,7", "--max-distance", "0"), "Reciept, reseit, New-Yrok");
});

test("a keyword with no word gets a warning, which redact gives without quoting it", () => {
  assert.match(find("-e", "+++", "a.txt").stderr, /"\+\+\+" has no word/);
  assert.match(run(["redact", "--fuzzy", "-e", "+++", "a.txt"]).stderr, /: A keyword has no word/);
});

test("what cannot combine with --fuzzy is refused by name", () => {
  run(["compile", "-e", "Ann", "-o", "saved"]);
  for (const [line, message] of [
    ["find -e a --any-order", /--any-order needs --fuzzy/],
    ["redact -e a --max-distance 0", /--max-distance needs --fuzzy/],
    ["find -e a --fuzzy --regex", /--fuzzy is for keywords/],
    ["replace -f swaps.csv --fuzzy --regex", /--fuzzy is for keywords/],
    ["find --detect email --fuzzy", /--fuzzy is for keywords/],
    ["find -e a --fuzzy --word-start", /--word-start does not apply to --fuzzy/],
    ["find -e a --fuzzy --substitutes leet", /--substitutes does not apply to --fuzzy/],
    ["find -e a --fuzzy --typos 9,5", /smaller first/],
    ["find -e a --fuzzy --typos 0", /--max-distance/],
    ["find -f saved --fuzzy", /saved: --fuzzy cannot use a compiled file/],
    ["find -f own.csv -i --fuzzy", /own.csv:2: This keyword has its own ignoreCase/],
  ]) {
    const { status, stderr } = run([...line.split(" "), "a.txt"]);
    assert.equal(status, 2, line);
    assert.match(stderr, message);
  }
});
