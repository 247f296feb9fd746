import assert from "node:assert/strict";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { folder, records, utf16 } from "./run.js";

test("prints path, line, column in code points, and the keyword", () => {
  const { run } = folder({ list: "cat\r\n\r\n dog \r\n", "a.txt": "\ufeffCat\n😀é dog, cats\n" });
  const { stdout, stderr, status } = run("find -i -w -f list a.txt");
  assert.deepEqual([stdout, stderr, status], ["a.txt:1:1: cat\na.txt:2:4: dog\n", "", 0]);
});

test("exits with 1 for no match and 2 for a mistake", () => {
  const { run } = folder();
  assert.equal(run("find -e cat", "dog").status, 1);
  assert.equal(run("find -e cat --json --csv").status, 2);
  const { status, stderr } = run("find -f missing");
  assert.deepEqual([status, stderr], [2, "hayrake: missing: No such file or directory\n"]);
});

test("offsets count the decompressed file in its own encoding", () => {
  const text = "é\n😀 CAFÉ";
  const { run } = folder({ "list.csv": "id,keyword\n7,café", a: text, b: utf16(text), c: gzipSync(utf16(text)) });
  const match = { line: 2, column: 3, patternIndex: 0, pattern: "café", text: "CAFÉ", data: { id: "7" } };
  assert.deepEqual(records(run("find -i --json -f list.csv a b c").stdout), [
    { path: "a", start: 8, end: 13, ...match },
    { path: "b", start: 12, end: 20, ...match },
    { path: "c", start: 12, end: 20, ...match },
  ]);
});

test("a text in a code page is warned about until --encoding names it", () => {
  const { run } = folder({ a: Buffer.from("un café", "latin1") });
  assert.match(run("find -e café a").stderr, /a: Not valid UTF-8.*--encoding/);
  const [{ start, end }] = records(run("find -e café --json --encoding windows-1252 a").stdout);
  assert.deepEqual([start, end], [3, 7]);
});

test("look-alike spellings are warned about only where they cost a match", () => {
  const { run } = folder({ list: "cafe\u0301\n", a: "New\u00a0York", b: "New York,\u00a0NY" });
  assert.match(run("find -f list", "café").stderr, /list: .*--normalize NFC/);
  assert.match(run(["find", "-e", "New York", "a", "b"]).stderr, /^hayrake: warning: a: .*--collapse-spaces.*\n$/);
});

test("lines end at a lone CR only in a file that shows no LF", () => {
  // The code unit of 不 holds the byte of a CR.
  const { run } = folder({ mac: "a\rcat\r", meter: "a\rcat\n", wide: utf16(`${"不".repeat(5000)}\ncat`) });
  assert.equal(run("find -e cat mac meter wide").stdout, "mac:2:1: cat\nmeter:1:3: cat\nwide:2:1: cat\n");
});

test("a line longer than many chunks keeps its columns and its matched text", () => {
  const { run } = folder({ a: "é need\u200ble".repeat(60_000) });
  const found = records(run("find -e needle --ignore-invisible --json a").stdout);
  assert.equal(found.length, 60_000);
  for (const [index, { column, start, text }] of found.entries())
    assert.deepEqual([column, start, text], [9 * index + 3, 12 * index + 3, "need\u200ble"]);
});

test("folders honour .gitignore, and errors do not stop the search", () => {
  const { run, path } = folder({
    ".git/config": "cat",
    ".gitignore": "*.log\nbuild/\n",
    "src/.gitignore": "!keep.log\n",
    "src/a.txt": "cat",
    "src/build/b.txt": "cat",
    "src/drop.log": "cat",
    "src/keep.log": "cat",
    "src/m.gz": gzipSync("cat".repeat(1000)).subarray(0, 12),
    "src/z.txt": "cat",
  });
  symlinkSync(".", path("src/loop"));
  const { stdout, stderr, status } = run("find -e cat --count-by file src missing src/build");
  assert.equal(stdout, "1\tsrc/a.txt\n1\tsrc/keep.log\n1\tsrc/z.txt\n1\tsrc/build/b.txt\n");
  for (const cause of [/src\/loop: Symbolic link loop/, /missing: No such file/, /m\.gz: The gzip data is damaged/])
    assert.match(stderr, cause);
  assert.equal(status, 2);
  assert.match(run("find -e cat --no-ignore .").stdout, /\.git\/config.*drop\.log/s);
});

test("counts by keyword, lists those never seen, and gives statistics", () => {
  const { run } = folder({ list: "ant\nbee\ncat\n" });
  const { stdout, stderr } = run("find -f list --count-by pattern --stats", "cat ant cat");
  assert.equal(stdout, "2\tcat\n1\tant\n");
  assert.match(stderr, /matches +3 in 1 of 1 file\n.*searched +11 bytes/s);
  assert.equal(run("find -f list --unmatched --csv", "cat ant").stdout, "patternIndex,pattern,data\n1,bee,\n");
});

test("--stats names the path and the prefilters that ran, on any thread", () => {
  const { run } = folder({ "in/a": "a cat\n".repeat(50_000), "in/b": "a cat\n" });
  for (const [flags, expected] of [
    ["-e cat", /path +all hits\nprefilter handful\n/],
    ["-e cat --match longest --threads 2", /path +leftmost hit\nprefilter handful\n/],
    ["-e cat --except cats --engine automaton", /path +general, best hit\nprefilter none\n/],
    ["-e cat --ignore-repeats", /path +disguises, skips\nprefilter lazy DFA\n/],
    ["--regex -e c.t -e \\d", /path +triggers\nprefilter shapes\n/],
    ["--regex -e cat(s?)\\1", /path +triggers, backtracking\nprefilter shapes\n/],
  ])
    assert.match(run(`find --stats --count-by file ${flags} in`).stderr, expected);
});

test("users' text stays text on a terminal, in a spreadsheet and in a page", () => {
  const keywords = ["=1+1", "\x1b[2J\x9b", "<b>"];
  const { run } = folder({ "list.json": JSON.stringify(keywords), "@a&b": `<script> ${keywords.join(" ")}` });
  assert.match(run("find -f list.json @a&b").stdout, /:1:15: \\x1b\[2J\\x9b\n/);
  assert.match(run("find -f list.json --json @a&b").stdout, /^[ -~\n]+$/);
  assert.deepEqual(parse(run("find -f list.json --csv @a&b").stdout)[1], [
    "'@a&b",
    "1",
    "10",
    "9",
    "13",
    "0",
    "'=1+1",
    "'=1+1",
    "",
  ]);
  const page = run("find -f list.json --html @a&b").stdout;
  assert.match(page, /&lt;script&gt; <mark>=1\+1<\/mark> \\x1b/);
  assert.doesNotMatch(page, /<script|<b>|@a&b/);
});

test("--jsonl searches the decoded field, and names a bad line", () => {
  const input = '{"id":"cat","m":{"t":["x","\\u00e9\\ncat"]}}\n\n{"m":\n{"m":{"t":"cat"}}';
  const { stdout, stderr, status } = folder().run("find -e cat --json --jsonl --field m.t", input);
  const places = records(stdout).map(({ line, column, start, field }) => [line, column, start, field]);
  assert.deepEqual(places, [
    [1, 3, 3, "m.t.1"],
    [4, 1, 0, "m.t"],
  ]);
  assert.match(stderr, /\(standard input\):3: This line is not valid JSON/);
  assert.equal(status, 2);
});

test("a closed pipe ends the run quietly", async () => {
  const child = folder({ a: "a".repeat(1 << 20) }).start("find -e a a");
  child.stdout.once("data", () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  assert.deepEqual([errors, status], [[], 0]);
});

test("a compiled file keeps its options, and refuses a flag that conflicts", () => {
  const { run } = folder({ "t.csv": "keyword,note,replacement\ncat,pet,dog\n" });
  assert.equal(run("compile -i -f t.csv -o t.bin").status, 0);
  assert.equal(run("find -i -f t.bin", "CAT").stdout, "(standard input):1:1: cat\n");
  assert.equal(run("replace -f t.bin", "a CAT").stdout, "a dog");
  assert.match(run("redact -w -f t.bin").stderr, /--whole-words conflicts with this file/);
  assert.match(run("compile -f t.csv -o ./t.csv").stderr, /the list itself/);
});

test("each matching flag reaches the matcher", () => {
  const flags = "--full-case --normalize nfkc --ignore-accents --ignore-invisible --collapse-spaces --match longest";
  const args = ["find", ...flags.split(" "), "-e", "große cafe", "-e", "gross", "--except-file", "except"];
  const { stdout } = folder({ except: "engrossed" }).run(args, "engrossed ＧＲＯＳＳＥ \n ca\u200bfé");
  assert.equal(stdout, "(standard input):1:11: große cafe\n");
});
