import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch } from "node:fs";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { folder, MAIN, utf16 } from "./run.js";

const SWAP = "keyword,replacement\ncat,dog\ndog,cat\n";

test("replace swaps in one pass, and keeps every other byte", () => {
  const { bytes, status } = folder({ "t.csv": SWAP }).run("replace -f t.csv", Buffer.from("cat\xff\r\ndog", "latin1"));
  assert.deepEqual([bytes.toString("latin1"), status], ["dog\xff\r\ncat", 0]);
});

test("redact hides the union of the occurrences", () => {
  const { run } = folder();
  assert.equal(run("redact -e abé -e écd", "xabécdx").stdout, "x*****x");
  assert.equal(run("redact -e abé -e écd --mask [$&]", "xabécdx").stdout, "x[$&]x");
});

test("the encoding and the line ends are written back", () => {
  const { run } = folder({ "t.json": '{"cat": "猫\\n!"}', a: utf16("\ud800 cat\r\n"), b: "cat" });
  assert.deepEqual(run("replace -f t.json a").bytes, utf16("\ud800 猫\r\n!\r\n"));
  assert.match(run("replace -f t.json --encoding windows-1252 b").stderr, /cannot be written in windows-1252/);
});

test("--jsonl rewrites one field and keeps the rest as written", () => {
  const { run } = folder();
  const input = '{ "2":12345678901234567890, "1":"cat", "m": "c\\u0061t!", "m": [71] }\r\n{"n":1.0}\n{"m":"cat\n{}\n';
  const { stdout, stderr, status } = run("redact -e cat -e 7 --jsonl --field m", input);
  assert.equal(stdout, '{ "2":12345678901234567890, "1":"cat", "m": "***!", "m": ["*1"] }\r\n{"n":1.0}\n');
  assert.match(stderr, /:3: This line is not valid JSON/);
  assert.equal(status, 2);
  assert.match(run("redact -e cat --jsonl --field typo", '{"m":"cat"}').stderr, /No record has the field "typo"/);
});

for (const [args, line, answer] of [
  ["redact -e cat", "a cat\n", /^a \*\*\*\n$/],
  ["redact -e cat --jsonl --field m", '{"m":"cat"}\n', /^{"m":"\*\*\*"}\n$/],
  ["find -e cat --json --jsonl --field m", '{"m":"cat"}\n', /"text":"cat".*\n$/],
])
  test(`${args} answers each line while its input is still open`, { timeout: 30_000 }, async () => {
    const child = folder().start(args);
    try {
      for (let round = 0; round < 3; round++) {
        child.stdin.write(line);
        assert.match(String((await once(child.stdout, "data"))[0]), answer);
      }
    } finally {
      child.stdin.end();
    }
  });

test("--in-place keeps modes, links, compression, binary files and its own table", () => {
  const { run, path, cwd } = folder({
    "t.csv": SWAP,
    a: "cat",
    "b.gz": gzipSync("dog"),
    image: "\x89\0\0\0cat",
    same: "x",
  });
  chmodSync(path("a"), 0o751);
  symlinkSync("a", path("link"));
  const untouched = statSync(path("same")).ino;
  assert.equal(run("replace -f t.csv --in-place link .").status, 0);
  const read = (name) => readFileSync(path(name), "utf8");
  assert.deepEqual([read("a"), read("image"), read("t.csv")], ["dog", "\x89\0\0\0cat", SWAP]);
  assert.equal(gunzipSync(readFileSync(path("b.gz"))).toString(), "cat");
  assert.equal(statSync(path("a")).mode & 0o777, 0o751);
  assert.equal(statSync(path("same")).ino, untouched);
  assert.ok(lstatSync(path("link")).isSymbolicLink());
  assert.equal(readdirSync(cwd).length, 6);
});

test("--in-place leaves the original whole when writing fails", () => {
  const text = "cat ".repeat(100_000);
  const { path, cwd } = folder({ a: text });
  const limited = ["-c", 'ulimit -f 16 && exec "$@"', "sh", process.execPath, MAIN];
  const { status, stderr } = spawnSync("sh", [...limited, "redact", "-e", "cat", "--in-place", "a"], { cwd });
  assert.match(String(stderr), /a: File too large\. The file is unchanged/);
  assert.deepEqual([status, readdirSync(cwd), readFileSync(path("a"), "utf8") === text], [2, ["a"], true]);
});

test("--in-place leaves the original whole when the run is killed", async () => {
  // Small on disk, and long enough to rewrite that the signal comes first.
  const bytes = Buffer.concat(Array(2000).fill(gzipSync("cat ".repeat(250_000))));
  const { path, cwd, start } = folder({ "a.gz": bytes });
  const watcher = watch(cwd);
  const child = start("redact -e cat --in-place a.gz");
  await once(watcher, "change");
  watcher.close();
  child.kill("SIGTERM");
  assert.deepEqual(await once(child, "exit"), [null, "SIGTERM"]);
  assert.deepEqual([readdirSync(cwd), readFileSync(path("a.gz")).equals(bytes)], [["a.gz"], true]);
});
