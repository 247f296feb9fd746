// `find --regex` and `redact --regex`.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { regexSearcherOf } from "../../src/cli/regex/searcher.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { Goal } from "../../src/stream/search.js";
import { Random } from "../../support/random.js";
import { folder, records, utf16 } from "../cli/run.js";
import { naiveMatches } from "./naive.js";

test("a line needs no limit", () => {
  const input = Buffer.concat([Buffer.from("k1\nk2"), Buffer.alloc(65 << 20, "~"), Buffer.from("k4\nk3\n")]);
  const { status, bytes } = folder().run("redact --regex -e k\\d", input);
  assert.deepEqual(
    [status, bytes.length, `${bytes.subarray(0, 6)}${bytes.subarray(-7)}`],
    [0, input.length, "**\n**~~**\n**\n"],
  );
});

test("a stream of bytes, cut anywhere, gives the matches of a plain loop over its lines", () => {
  const random = new Random(1);
  const sources = ["^key=\\S+$", "é+x", "(?i)token.{0,9}😀", "a[^b]*c", "\\d\\d", "^$"];
  const pieces = ["key=", "é", "x", "TOKEN", "😀", "a", "c", "12", "\n", "\r\n", "\ufffd", "-".repeat(300)];
  for (let run = 0; run < 60; run++) {
    const patterns = random.sample(sources, 3);
    const regExps = new RegexMatcher(patterns).core.set.regexes.map(({ regExp }) => regExp);
    const text = Array.from({ length: 150 }, () => random.pick(pieces)).join("");
    // U+FFFD stands for a byte that is not UTF-8.
    const encode = (part) =>
      Buffer.from(Buffer.from(part).toString("latin1").replaceAll("\xef\xbf\xbd", "\xff"), "latin1");
    const expected = [...text.matchAll(/[^\n]*\n|[^\n]+/g)].flatMap(({ 0: line, index }) =>
      naiveMatches(regExps, line.replace(/\r?\n$/, "")).map(({ patternIndex, start, end }) => [
        patternIndex,
        ...[start, end].map((at) => encode(text.slice(0, index + at)).length),
      ]),
    );

    const search = regexSearcherOf({ entries: patterns.map((pattern) => ({ pattern, flags: "" })) }).openStream(
      Goal.All,
    );
    const found = [];
    const drain = () => {
      while (search.step()) {
        const { values, length, base } = search.matches;
        for (let at = 0; at < length; at += 3) found.push([values[at], base + values[at + 1], base + values[at + 2]]);
      }
    };
    const bytes = encode(text);
    for (let at = 0; at < bytes.length; drain()) search.write(bytes.subarray(at, (at += 1 + random.below(2000))));
    search.end();
    drain();
    assert.deepEqual(found, expected);
  }
});

test("find reads a column of a rule file, with its flags and data, and reports places in any encoding", () => {
  const { run } = folder({
    "rules.yaml": "rules:\n  - id: aws\n    regex: '^AKIA\\d+$'\n  - id: bot\n    regex: ' bot'\n    regex_flag: i\n",
    "in/a.txt": utf16("AKIA12\r\nrobot é BOT\r\n"),
    "in/b.txt": "x\rAKIA3\ry",
  });
  const { status, stdout, stderr } = run("find --regex -f rules.yaml --json in");
  assert.deepEqual([status, stderr], [0, ""]);
  assert.deepEqual(
    records(stdout).map(({ line, column, start, end, text, data }) => [line, column, start, end, text, data.id]),
    [
      [1, 1, 2, 14, "AKIA12", "aws"],
      [2, 8, 32, 40, " BOT", "bot"],
      [2, 1, 2, 7, "AKIA3", "aws"],
    ],
  );
});

test("find takes -i and --match, and prints the regex as it was given", () => {
  const { stdout } = folder().run("find --regex -i --match longest -e a\\d -e a\\d+", "xA12");
  assert.match(stdout, /^[^\n]*:1:2: a\\d\+\n$/);
});

test("threads change nothing", () => {
  const text = Array.from({ length: 9000 }, (_, line) => `é line ${line} key=${line % 7}\n`).join("");
  const { run } = folder({ text });
  const found = run("find --regex -e key=3$ -e ^é.line.1\\b --threads 2 text").stdout.trimEnd().split("\n");
  assert.deepEqual([found.length, found[0], found.at(-1)], [1287, "text:2:1: ^é.line.1\\b", "text:8999:13: key=3$"]);
  assert.equal(run("redact --regex -e key=\\d --threads 2 text").stdout, text.replace(/key=\d/g, "*****"));
});

test("redact changes only the matches, in place, in bytes that are not UTF-8, and in JSON values", () => {
  const { run, path } = folder({ log: Buffer.from("\xff pw=a\xfeb c\r\npw=\r\n", "latin1") });
  assert.equal(run("redact --regex -e (?<=pw=)\\S* --mask # --in-place log").status, 0);
  assert.equal(readFileSync(path("log"), "latin1"), "\xff pw=# c\r\npw=\r\n");
  const { stdout } = run("redact --regex --jsonl -e ^pw=.+", '{"m": "é\\npw=\\u00e9\\nz", "n": 1.50}\n');
  assert.equal(stdout, '{"m": "é\\n****\\nz", "n": 1.50}\n');
});

test("redact passes a line of a live pipe on once it is whole", async () => {
  const child = folder().start("redact --regex -e k\\d+");
  child.stdin.write("a k12\nk3");
  assert.equal(String((await once(child.stdout, "data"))[0]), "a ***\n");
  child.stdin.end("4");
  assert.equal(String((await once(child.stdout, "data"))[0]), "***");
});

test("a bad regex is placed, and under redact not quoted", () => {
  const { run } = folder({ list: "fine\n\nab\\p{Hunter2}\n" });
  assert.match(run("find --regex -i -f list").stderr, /list:3: This regex is refused at its column 3: .* Hunter2/);
  const { status, stderr } = run("redact --regex -f list");
  assert.equal(status, 2);
  assert.match(stderr, /list:3: This regex is refused at its column 3\. To see why/);
  assert.doesNotMatch(stderr, /Hunter/);
});

test("find reads rules that are each wrapped in an object", () => {
  const { run } = folder({ "db.yml": "patterns:\n  - pattern:\n      name: key\n      regex: k\\d\n" });
  assert.deepEqual(
    records(run("find --regex -f db.yml --json", "key k1").stdout).map(({ text }) => text),
    ["k1"],
  );
});

for (const [args, files, status, message] of [
  ["-w -e a", {}, 2, /--whole-words is for keywords, and does not apply to --regex/],
  ["-f list.csv", { "list.csv": "regex,wholeWords\na,true\n" }, 2, /list.csv:2: This row has a setting for keywords/],
  ["-f rules", { rules: "[[rules]]\nregex = '''a'''\n" }, 2, /rules:2: This looks like a rule file/],
  ["-f list", { list: "# keys\na \n" }, 0, /list:1: This line is read as a regex[^]*list:2: .* without the spaces/],
  ["-f list.json", { "list.json": '{"Name": "a"}' }, 1, /Pass --column regex to confirm that, --column data/],
])
  test(`find --regex ${args} says what it cannot do, or had to guess`, () => {
    const result = folder(files).run(`find --regex ${args}`, "a");
    assert.match(result.stderr, message);
    assert.equal(result.status, status);
  });
