import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, chownSync, linkSync, lstatSync, mkdtempSync, readdirSync } from "node:fs";
import { readFileSync, rmSync, statSync, symlinkSync, utimesSync, watch, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { AtomicFile } from "../../src/cli/output/atomic-file.js";
import { save } from "../../src/cli/output/save.js";
import { folder, MAIN, records, requires, utf16 } from "./run.js";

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

test("both codes of a character stay as they are, and offsets count them rightly", () => {
  const { run } = folder();
  // The euro sign has a code of one byte and one of two.
  const euros = (word) => `\x80\xa2\xe3${word}\xa2\xe3\x80 `.repeat(40_000);
  const latin1 = (args, text) =>
    run(`${args} --encoding gb18030`, Buffer.from(text, "latin1")).bytes.toString("latin1");
  assert.ok(latin1("redact -e cat", euros("cat")) === euros("***"));
  assert.ok(latin1("redact -e cat --jsonl", `"${euros("cat")}"\n`.repeat(2)) === `"${euros("***")}"\n`.repeat(2));
  const starts = records(latin1("find -e cat --json", euros("cat"))).map(({ start }) => start);
  assert.deepEqual(
    starts,
    Array.from({ length: 40_000 }, (_, index) => 10 * index + 3),
  );
});

test("-o writes where the system would, through links and ..", () => {
  const { run, path } = folder({ out: "other", "real/sub/x": "" });
  symlinkSync("real/sub", path("link"));
  symlinkSync("link/../new", path("dangling"));
  for (const target of ["link/../out", "link/../out", "dangling"])
    assert.equal(run(`compile -e a -o ${target}`).status, 0);
  assert.deepEqual([readFileSync(path("out"), "utf8"), readdirSync(path("real"))], ["other", ["new", "out", "sub"]]);
});

test("--in-place warns of a hard link that keeps the old text", () => {
  const { run, path } = folder({ a: "cat", c: "cat" });
  linkSync(path("a"), path("b"));
  linkSync(path("c"), path("d"));
  assert.match(run("redact -e cat --in-place a c d").stderr, /^hayrake: warning: a: Its other hard links[^\n]*\n$/);
});

test("a file that grew while it was rewritten is not replaced", () => {
  const { path } = folder({ a: "old" });
  const file = new AtomicFile(path("a"));
  file.write(Buffer.from("new"));
  appendFileSync(path("a"), " and more");
  assert.throws(() => file.commit(), /Another program wrote to it/);
  assert.equal(readFileSync(path("a"), "utf8"), "old and more");
});

test("--in-place keeps an ACL, and adds none from the folder", requires("setfacl"), (context) => {
  const { run, path, cwd } = folder({ a: "cat", b: "cat" });
  if (spawnSync("setfacl", ["-m", "u:4321:rw,g::-", "a"], { cwd }).status !== 0) return context.skip("no ACLs here");
  execFileSync("setfacl", ["-d", "-m", "u:1234:r", "."], { cwd });
  utimesSync(path("a"), 1, 1);
  const rights = () => execFileSync("getfacl", ["a", "b"], { cwd, encoding: "utf8" });
  const before = rights();
  run("redact -e cat --in-place a b");
  assert.deepEqual(
    [rights(), readFileSync(path("a"), "utf8"), statSync(path("a")).mtimeMs > 1000],
    [before, "***", true],
  );
});

test(
  "another user's file keeps its group, or else the group's rights go",
  { skip: process.getuid?.() !== 0 },
  async (context) => {
    const home = mkdtempSync(join(tmpdir(), "hayrake-owners-"));
    context.after(() => rmSync(home, { recursive: true }));
    chmodSync(home, 0o777);
    const warnings = context.mock.method(console, "error", () => {});
    const rewriteAs = async (uid, fileGroup) => {
      const path = join(home, String(fileGroup));
      writeFileSync(path, "cat");
      chownSync(path, 1234, fileGroup);
      chmodSync(path, 0o664);
      process.seteuid(uid);
      try {
        await save(path, Buffer.from("hidden"));
      } finally {
        process.seteuid(0);
      }
      const stats = statSync(path);
      return [stats.uid, stats.gid, stats.mode & 0o777, warnings.mock.callCount()];
    };
    const groups = process.getgroups();
    process.setgroups([77]);
    context.after(() => process.setgroups(groups));
    assert.deepEqual(await rewriteAs(0, 66), [1234, 66, 0o664, 0]);
    assert.deepEqual(await rewriteAs(4321, 77), [4321, 77, 0o664, 0]);
    assert.deepEqual(await rewriteAs(4321, 88), [4321, process.getegid(), 0o644, 1]);
  },
);
