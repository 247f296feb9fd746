// Warnings about searched texts: one line for each kind, none that is false, and remedies that work.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { folder, requires, utf16 } from "./run.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const wide = (text) => Buffer.from(text, "utf16le");
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const copies = (count, name, content) => Array.from({ length: count }, (_, index) => [`in/${name}${index}`, content]);

for (const command of ["find -e cat", "replace -f table.csv", "redact -e cat", "find --regex -e cat"])
  test(`${command} gives one line for each kind of warning, on one thread or many`, () => {
    const texts = [
      ...copies(17, "latin", latin1("caf\xe9 cat\n".repeat(999))),
      ...copies(2, "mail", "\x1b$B;3ED\x1b(B"),
    ];
    const { run } = folder({ ...Object.fromEntries(texts), "table.csv": "keyword,replacement\ncat,dog\n" });
    for (const threads of [1, 3]) {
      const [first, second, ...rest] = run(`${command} --threads ${threads} in`).stderr.split("\n");
      assert.match(first, /: in\/latin0: Not valid UTF-8.* \(17 files in all: also in\/latin1, in\/latin10, …\)$/);
      assert.match(second, /: in\/mail0: This looks like ISO-2022.* \(2 files in all: also in\/mail1\)$/);
      assert.deepEqual(rest, [""]);
    }
    assert.equal(run(`${command} --strict in`).stderr.match(/--strict makes this an error/g).length, 19);
  });

test("so do rules and signatures, even where the messages of a kind differ", () => {
  const list = "[A]\nsignature = 61 61\nep_only = true\n[B]\nsignature = 62 62\nep_only = true\n";
  const { run } = folder(
    Object.fromEntries([...copies(4, "a", latin1("aa\xe9")), ...copies(4, "b", "bb"), ["db", list]]),
  );
  assert.match(run('rules -e "bb" in').stderr, /^[^\n]*Not valid UTF-8[^\n]*\(4 files in all[^\n]*\n$/);
  assert.match(run("signatures -f db in").stderr, /^[^\n]*"A" is marked[^\n]*\(8 files[^\n]*\n$/);
  assert.equal(run("signatures -f db --ep-only in").stderr, "");
});

test("a pipe gets its warning while it is open, and so do the files before it", async () => {
  const child = folder({ a: "\x1b$B;3ED\x1b(B" }).start("find -e cat a -");
  child.stdin.write(latin1("caf\xe9 cat\n"));
  let said = "";
  while (!said.includes("(standard input): Not valid UTF-8")) said += (await once(child.stderr, "data"))[0];
  child.stdin.end();
  assert.match(said, /^hayrake: warning: a: This looks like ISO-2022/);
  await once(child, "exit");
});

test("warnings are not lost when the reader of the output goes away", async () => {
  const child = folder({ a: latin1("\xe9"), b: "cat\n".repeat(1 << 18) }).start("find -e cat a b");
  child.stdout.once("data", () => child.stdout.destroy());
  assert.match(String(await child.stderr.toArray()), /^hayrake: warning: a: Not valid UTF-8/);
});

test("source code, images and JSON that hides nothing get no warning", () => {
  const palette = Array.from({ length: 384 }, (_, index) => ((index * 37 + 0x45) % 255) + 1);
  const { run } = folder({
    "a.go":
      'package a\n\nvar tests = []T{{"one", "x\\ncat"}}\n\nfunc f() {\n\tw := `{"m":"c\\u0061t"}`\n}\n// {"m":"\\ncat"}\n',
    "b.py": '"""A module."""\nDATA = {"m": "\\ncat"}\nprint({"m": "\\ncat"})\n',
    "c.js": '"use strict";\nconst text = "\\ncat";\n',
    "d.html": '{{ "\\ncat" | escape }}\n',
    "e.jsonl": '{"m":"a\\nb cat"}\n',
    "f.gif": join(latin1("GIF89a \0 \0\xf6\x7f\0"), palette),
  });
  const { status, stderr } = run("find -w -e cat .");
  assert.deepEqual([status, stderr], [0, ""]);
});

test("an escape is noticed wherever a file is cut into chunks or ranges", () => {
  const lines = { "a.log": '12:00 {"m":"x"}\n', "b.json": '  "x",\n' };
  const hiding = { "a.log": '12:01 {"m":"c\\u0061t"}\n', "b.json": '  "c\\u0061t"\n]\n' };
  for (const [name, line] of Object.entries(lines)) {
    const before = `[\n${line.repeat(2 ** 18 / line.length - 9)}`.padEnd(2 ** 18 - 17);
    const { run } = folder({ [name]: `${name === "a.log" ? before.replace("[", "x") : before}\n${hiding[name]}` });
    const [one, three] = [1, 3].map((threads) => run(`find -e cat --threads ${threads} ${name}`).stderr);
    assert.match(one, name === "a.log" ? /grep -o/ : /jq -c/);
    assert.equal(three, one);
  }
});

/** Runs the shell command that a message quotes, with the file as its input. */
const quoted = (pattern) => (message, bytes) => {
  const { status, stdout } = spawnSync("sh", ["-c", pattern.exec(message)[1]], { input: bytes });
  assert.equal(status, 0);
  return [stdout];
};
const splitAt = (offset) => (_, bytes) => [bytes.subarray(0, offset), bytes.subarray(offset)];
const LINE = "a line of plain words, with no name\n";

/** Each text hides the keyword. `flags` follow the message's remedy, and so does `convert`, which gives new files. */
const REMEDIES = [
  { text: latin1("José Lee"), says: /Not valid UTF-8.*Pass --encoding/, flags: "--encoding latin1" },
  { text: "Jose\u0301 Lee", says: /Pass (--normalize NFC)/ },
  { text: "José\u00a0Lee", says: /Pass (--collapse-spaces)/ },
  { text: "Jo\u00adsé Lee", says: /Pass (--ignore-invisible)/ },
  { text: "José \x1b[1mLee", says: /Pass (--ignore-ansi)/ },
  { text: "O’Lee", keyword: "O'Lee", says: /Pass (--substitutes typography)/ },
  { text: '{"m":"Jos\\u00e9 Lee"}\n', says: /This is JSON Lines.*Pass (--jsonl)/ },
  { text: '{"m":"Jos\\u00e9 Lee"}', isWalked: true, says: /A JSON escape hides.*Pass (--jsonl)/ },
  {
    text: '{\n "m": "Jos\\u00e9 Lee"\n}',
    says: /and pass (--jsonl)/,
    convert: quoted(/as (jq.*) does/),
    needs: ["jq"],
  },
  {
    text: '{"m":"start"}\nplain\n12:01 INFO {"m":"Jos\\u00e9 Lee"} in 5 ms\n',
    says: /Take the JSON out.*pass (--jsonl)/,
    convert: quoted(/as (grep.*) does/),
    needs: ["grep"],
  },
  {
    text: '{"log":"{\\"m\\":\\"Jos\\\\u00e9 Lee\\"}"}\n',
    given: "--jsonl",
    says: /as jq's fromjson does/,
    flags: "--jsonl",
    convert: (_, bytes) => [spawnSync("jq", ["-c", ".log | fromjson"], { input: bytes }).stdout],
    needs: ["jq"],
  },
  {
    text: '12:01 INFO [{"m":"x"}, {"m":"Jos\\u00e9 Lee"}] in 5 ms\n12:02 [main {"m":"x"}]\n',
    says: /Take the JSON out of its lines.*pass (--jsonl)/,
    convert: quoted(/as (grep.*) does/),
    needs: ["grep"],
  },
  ...[
    ['{"log":"12:01 INFO {\\"m\\":\\"Jos\\\\u00e9 Lee\\"}\\n"}\n', /text with JSON in it/],
    ['{"log":["a\\nGot [{\\"m\\":\\"Jos\\\\u00e9 Lee\\"}]"]}\n', /Take that JSON out/],
    ['{"a":[{"Jos\\u00e9 Lee":1}]}\n', /Turn the keys into values/],
  ].map(([text, says]) => ({
    text,
    says,
    given: "--jsonl",
    flags: "--jsonl",
    convert: quoted(/as (jq.*) does/),
    needs: ["jq", "grep"],
  })),
  {
    text: latin1('"José Lee"\n'),
    given: "--jsonl",
    says: /record.*Pass --encoding/,
    flags: "--jsonl --encoding latin1",
  },
  { text: '"José Lee"\n', given: "--jsonl --field m", says: /Leave out --field/, flags: "--jsonl" },
  { text: "José Lee", given: "--encoding latin1", says: /Search it again with (--encoding utf-8)/ },
  { text: latin1("José Lee\xff"), given: "--encoding shift_jis", says: /Check --encoding/, flags: "--encoding latin1" },
  {
    text: join([0xff, 0xfe], latin1("\x01\xd8 José Lee")),
    says: /If its byte-order mark is wrong, remove that/,
    flags: "--encoding latin1",
    convert: (_, bytes) => [bytes.subarray(2)],
  },
  {
    text: join(`${LINE}odd line\n`, wide("José Lee\n")),
    says: /looks like UTF-16.*Split the file/,
    convert: splitAt(LINE.length + 9),
  },
  { text: join(utf16("wide\n"), `${LINE}José Lee\n`), says: /looks like UTF-8.*Split the file/, convert: splitAt(12) },
  { text: join(utf16("wide\n"), utf16("José Lee\n").swap16()), says: /other byte order.*Split/, convert: splitAt(12) },
  {
    text: "\x1b$B;3ED\x1b(B\n",
    keyword: "山田",
    says: /ISO-2022.*as iconv does/,
    convert: (_, bytes) => [spawnSync("iconv", ["-f", "ISO-2022-JP", "-t", "UTF-8"], { input: bytes }).stdout],
    needs: ["iconv"],
  },
  {
    text: gzipSync(gzipSync("José Lee ".repeat(99)), { level: 9 }),
    says: /Decompress it/,
    convert: (_, bytes) => [gunzipSync(bytes)],
  },
  {
    text: zipSync({ inner: strToU8("José Lee ".repeat(99)) }),
    says: /Export its text/,
    convert: (_, bytes) => [unzipSync(bytes).inner],
  },
];

for (const { text, keyword = "José Lee", given, isWalked, says, flags, convert, needs = [] } of REMEDIES)
  test(`the remedy works for find and redact: ${says.source}`, requires(...needs), () => {
    for (const command of ["find", "redact"]) {
      const { run, path } = folder({ "in/text": text });
      const search = (flags, file) => run([command, "-e", keyword, ...(flags?.split(" ") ?? []), file]);
      const { stderr } = search(given, isWalked ? "in" : "in/text");
      assert.match(stderr, says);

      const parts = convert?.(stderr, readFileSync(path("in/text"))) ?? [text];
      const outcomes = parts.map(
        (part) => (writeFileSync(path("part"), part), search(flags ?? says.exec(stderr)[1], "part")),
      );
      const output = outcomes.map(({ stdout }) => stdout.replaceAll("\0", "")).join("");
      assert.ok(output.includes(command === "find" ? `: ${keyword}\n` : "**"), `${command}: ${output}`);
      assert.equal(outcomes.map(({ stderr }) => stderr).join(""), "");
    }
  });

test("the remedy works for a guessed encoding, a skipped binary file and a keyword in a key", () => {
  const { run } = folder({ guess: wide("привет мир\n"), "in/binary": "\0cat", key: '{"cat":1}' });
  for (const [args, says, mended, stdout] of [
    ["find -e мир guess", /a guess. Pass --encoding/, "find -e мир --encoding utf-16le guess", "guess:1:8: мир\n"],
    ["redact -e cat in", /name it on the command line/, "redact -e cat in/binary", "\0***"],
    ["redact -e cat --jsonl key", /without --jsonl/, "redact -e cat key", '{"***":1}'],
  ]) {
    assert.match(run(args).stderr, says);
    const outcome = run(mended);
    assert.deepEqual([outcome.stdout, outcome.stderr], [stdout, ""]);
  }
});

test("the remedy for a look-alike works with a compiled list", () => {
  const { run } = folder({ text: "c\u00adat\n" });
  run("compile -e cat -o saved");
  const [, flag] = /Compile the list again with (\S+) to/.exec(run("find -f saved text").stderr);
  run(`compile -e cat ${flag} -o again`);
  const { status, stderr } = run("find -f again text");
  assert.deepEqual([status, stderr], [0, ""]);
});

test("the remedy works for Suricata's rules", requires("grep"), () => {
  const rule = (host) => `alert dns $HOME_NET any -> any any (msg:"Bad"; dns.query; content:"${host}"; sid:1;)\n`;
  const rules = `# Two rules\n${rule("a.example")}${rule("b.example")}`;
  const { run } = folder({ rules });
  const [list] = quoted(/as (grep.*) does/)(run("list rules").stderr, rules);
  assert.equal(run("list -", list).stdout, "a.example\nb.example\n");
});

test("the remedies for a long jump name the flag, and work", () => {
  const { run } = folder({ text: `A${".".repeat(10_001)}B` });
  const search = (signature, ...flags) => run(["signatures", "-e", signature, ...flags, "text"]);
  assert.match(search("41 [10001-] 42").stderr, /stops at --max-jump, which is 10000\. Raise it/);
  assert.equal(search("41 [10001-] 42", "--max-jump", "20000").status, 0);
  assert.match(search("41 [-] 2E [-] 42", "--max-jump", "1000000").stderr, /lower --max-jump/);
  assert.equal(search("41 [-] 2E [-] 42", "--max-jump", "10000").status, 0);
});

test("a lexicon's doubtful values get one line for each kind, with a count", () => {
  const rows = Array.from({ length: 9 }, (_, index) => `w${index},${index} kg\n`);
  const { run } = folder({ "l.csv": `word,kg\n${rows.join("")}`, r: '{"pattern":[{"_":{"kg":{">":1}}}]}' });
  const lines = run("rules -f r --lexicon l.csv", "w1").stderr.match(/.*l\.csv.*/g);
  assert.equal(lines.length, 1);
  assert.match(lines[0], /l\.csv:2: The kg value "0 kg".*\(And 8 more like this\.\)$/);
});

test("the remedy works for the warnings of rules and signatures", () => {
  const { run } = folder({
    fasta: ">one\nACCA\n",
    russian: "привет мир cat\n",
    "in/wide": wide("\x01\x02\x03 cat\n一二三四五六七八九十"),
  });
  for (const [args, says, flags] of [
    ["signatures -e ACCA fasta", /Pass --syntax dna/, "--syntax dna"],
    ['rules -e [pos="NOUN"] russian', /confirm with --tagger wink/, "--tagger wink"],
    ['rules -e "cat" in', /pass its --encoding/, "--encoding utf-16le"],
  ]) {
    assert.match(run(args).stderr, says);
    const { status, stderr } = run(`${args} ${flags}`);
    assert.deepEqual([status, stderr], [0, ""], args);
  }
});

test("the objects of a bare repository are named for what they are, and git prints their text", requires("git"), () => {
  const { cwd, run } = folder();
  const git = (input, ...args) =>
    spawnSync("git", ["--git-dir=bare", ...args], { cwd, input, encoding: "utf8" }).stdout;
  git("", "init", "-q", "--bare");
  const [hash] = ["cat ".repeat(99), "", "dog"].map((text) => git(text, "hash-object", "-w", "--stdin").trim());
  assert.match(run("find -e cat bare/objects").stderr, /^[^\n]*a git object[^\n]*git cat-file -p\. \(3 files[^\n]*\n$/);
  assert.equal(run("find -e cat", git("", "cat-file", "-p", hash)).status, 0);
});

test("a path that is taken for a flag's endings or characters gets a warning", () => {
  const { run } = folder({ "m.txt": "darn\n", t: "clean\n" });
  for (const flag of ["--suffixes", "--blanks", "--word-characters", "--non-word-characters"])
    assert.match(run(`find -e darn -w ${flag} m.txt t`).stderr, new RegExp(`warning: ${flag} takes "m.txt"`));
  assert.equal(run("find -e darn --disguises --check --suffixes m.txt t").status, 2);
  assert.equal(run("find -e darn -w --suffixes s --word-characters . t").stderr, "");
});
