// Lists as people publish them: each is read rightly, or a message names a flag that reads it rightly.

import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { addTableFlags } from "../../src/cli/input/flags.js";
import { BLOCK_BYTES } from "../../src/decode/decode-file.js";
import { readSmallFile } from "../../src/cli/input/files/whole-file.js";
import { parseList } from "../../src/cli/input/lists.js";
import { listKeywords } from "../../src/lists/keywords/list.js";
import { loadMatcher } from "../../src/cli/keywords/load.js";
import { parseReplacements } from "../../src/cli/keywords/replacements.js";
import { folder } from "./run.js";

function flagsOf(typed = "") {
  const args = (typed.match(/'[^']*'|\S+/g) ?? []).map((arg) => arg.replace(/^'(.*)'$/, "$1"));
  return addTableFlags(new Command()).parse(args, { from: "user" }).opts();
}

/** The result of `action`, if it has one, and its warnings and its error. */
async function outcomeOf(context, action) {
  const { mock } = context.mock.method(console, "error", () => {});
  let result, error;
  try {
    result = await action();
  } catch (thrown) {
    error = thrown.message;
  }
  const said = [...mock.calls.map((call) => call.arguments[0]), ...(error ? [error] : [])].join("\n");
  mock.restore();
  return { result, said };
}

function read(context, path, content, typed, extra = {}) {
  const flags = { ...flagsOf(typed), ...extra };
  return outcomeOf(context, async () => listKeywords(await parseList(Buffer.from(content), path, flags)));
}

const AB = ["a.example", "b.example"];

// What it shows, the file's name and content, its keywords, and flags. Nothing may be said.
const quiet = [
  ["a hosts file", "l", "# x\n127.0.0.1 localhost\n::1 ip6-loopback\n0.0.0.0\ta.example b.example #x\n", AB],
  ["a hosts file of tabs", "l.txt", "127.0.0.1\ta.example\n127.0.0.1\tb.example\n", AB],
  ["a plain list called hosts", "hosts", "a.example\nb.example\n", AB],
  ["a plain list called .yml", "l.yml", "a.example\nb.example\n", AB],
  ["a plain list called .env", "names.env", "a.example\nb.example\n", AB],
  [
    "plain oddities",
    "l",
    "#tag\nLee, Ann\n(.)(.)\na ; b\n-x\n1,000",
    ["#tag", "Lee, Ann", "(.)(.)", "a ; b", "-x", "1,000"],
  ],
  [
    "YAML scalars",
    "l.yaml",
    "- no\n- 007\n- 1.10\n- ~\n- 'a: b'\n- >-\n  c\n  d",
    ["no", "007", "1.10", "~", "a: b", "c d"],
  ],
  ["YAML documents and aliases", "l.yml", "- &x a\n- *x\n---\nterms: [b]\n---\n", ["a", "a", "b"]],
  ["YAML records", "l.yml", "- term: a.example\n  n: 1\n- term: b.example", AB],
  ["a nested YAML member", "l.yml", "deny:\n  hosts: [a.example, b.example]\n  ips: [1]", AB, "--column deny.hosts"],
  [
    ".env",
    ".env.local",
    '# x\nexport A=a#b # c\nB=\'$X y\'\nC="1\\"\n2"\nD=\nA = z',
    ["a#b", "$X y", '1"\n2', '1\\"\n2', "z"],
  ],
  ["two JSON arrays", "l.json", '{"n":1,"a":["a.example"],"x":["x"],"b":["b.example"]}', AB, "--column a --column b"],
  ["a dotted name", "l.json", '{"d":[{"a":{"v":"a.example"}},{"a":[{"v":"b.example"}]}],"e":[]}', AB, "--column d.a.v"],
  [
    "arrays in a column",
    "l.jsonl",
    '{"term":"a","also":["b",12345678901234567890]}',
    ["a", "b", "12345678901234567890"],
    "--column term --column also",
  ],
  ["two columns with gaps", "l.csv", "x,y\na.example,\n,b.example", AB, "--column x --column 2"],
  ["direction marks", "l", "\u2066a.example\u2069\n\u061c\u202bb.example\u202c", AB],
  ["spaces around quotes", "l.tsv", 'keyword\tn\n "a.example" \t1\n"b.example"\u00a0\t2', AB],
  ["quotes and spaces inside a cell", "l.csv", 'keyword\n"a, "" b"" ,c" \n"d" e', ['a, " b" ,c', '"d" e']],
  ["a note of two lines", "l.csv", 'keyword,note\na.example,"one\ntwo"\nb.example,x', AB],
  [
    "a header after many comments",
    "l.csv",
    `${"# x\n".repeat(40)}# id,url\n1,a.example\n2,b.example`,
    AB,
    "--column url",
  ],
  ["comments in CSV", "l.csv", '# a,"b\n# id,url\n1,"a\n# b"\n# end', ["a\n# b"], "--column url --comments --quotes"],
  ["bars under a known header", "l.csv", "id|term\n1|a.example\n2|b.example", AB],
  ["what --comments keeps", "l", "#x\n//a/b\n;--\nc#d\n// e\n! f", ["//a/b", ";--", "c#d"], "--comments"],
];

for (const [name, path, content, keywords, typed] of quiet)
  test(`read in silence: ${name}`, async (context) => {
    assert.deepEqual(await read(context, path, content, typed), { result: keywords, said: "" });
  });

// What it shows, the file's name and content, the flags that a message must name, and any that the user must add.
// With them, each file gives a.example and b.example.
const remedied = [
  ["comment lines", "l", "#\n# x\na.example\nb.example", "--comments"],
  ["trailing comments", "l", "a.example # x\nb.example", "--comments"],
  ["semicolon comments", "l", "a.example ; x\nb.example ; y", "--comments"],
  ["commas after lines", "l", "a.example,\nb.example", "--list-format commas"],
  ["one line of commas", "l", "a.example, b.example", "--list-format commas"],
  ["one line of semicolons", "l", "a.example;b.example", "--list-format commas --delimiter ';'"],
  ["quotes", "l", '"a.example"\n"b.example"', "--list-format commas"],
  ["single quotes and commas", "l", "'a.example',\n'b.example',", "--list-format commas"],
  ["bullets", "l.md", "# Hosts\n\n* a.example\n2. `b.example`", "--list-format bullets"],
  ["Adblock rules", "l", "[Adblock Plus]\n!x\n||a.example^\n||b.example^$image", "--list-format blocklist"],
  ["dnsmasq", "l", "address=/a.example/#\nserver=/b.example/", "--list-format blocklist"],
  ["Unbound and zones", "l", 'local-zone: "a.example." static\nb.example CNAME .', "--list-format blocklist"],
  ["hosts with real addresses", "l", "192.0.2.1 a.example\n192.0.2.2 b.example", "--list-format hosts"],
  ["YAML in a text file", "l", "hosts:\n - a.example\n - b.example", "--list-format yaml"],
  ["JSON with a trailing comma", "l", '[\n"a.example",\n"b.example",\n]', "--list-format yaml"],
  ["assignments", "l", "A=a.example\nB=b.example", "--list-format env"],
  ["defanged lines", "l", "a[.]example\nb(dot)example", "--refang"],
  ["defanged cells", "l.json", '["a[.]example", "b.example"]', "--refang"],
  ["notes after semicolons", "l", "a.example;x\nb.example;y", "--delimiter ';'", "--column 1 --no-header"],
  ["tabs under comments", "l", "# x\na.example\t1\nb.example\t2", "--comments --list-format tsv", "--no-header"],
  [
    "a Markdown table",
    "l",
    "| n | host |\n|---|:--|\n| 1 | a.example |\n| 2 | b.example |",
    "--delimiter '|'",
    "--column host",
  ],
  ["a stray quote", "l.tsv", 'keyword\tn\na.example\t"1\nb.example\t2"', "--no-quotes"],
  ["a column of types", "l.csv", "indicator,data\ndomain,a.example\nhostname,b.example", "--column", "data"],
  ["an unknown header", "l.csv", "k,payload,r\nx,a.example,y\nx,b.example,y", "--column", "payload"],
  ["a title as the key", "l.json", '[{"name":"x","hosts":["a.example","b.example"]}]', "--column", "hosts"],
  [
    "an array that is not read",
    "l.json",
    '{"terms":["a.example"],"more":["b.example"]}',
    "--column",
    "terms --column more",
  ],
  ["a wrapped list", "l.json", '{"result":{"items":["a.example","b.example"]}}', "--column", "result.items"],
  ["YAML settings", "l.yaml", "x: a.example\ny:\n  z: b.example", "--column data"],
];

for (const [name, path, content, named, added = ""] of remedied)
  test(`the remedy works: ${name}`, async (context) => {
    const { said } = await read(context, path, content);
    assert.ok(said.includes(named), said);
    assert.deepEqual(await read(context, path, content, `${named} ${added}`), { result: AB, said: "" });
  });

const bomb = ["a0: &a0 [xxxxxxxx]", ...Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)];

const reported = [
  ["an alias bomb", "l.yml", bomb.join("\n"), /aliases .* limit/],
  ["an alias inside its own anchor", "l.yml", "- &a [*a]", /l.yml:1: This alias/],
  ["deep YAML", "l.yml", "- ".repeat(50_000) + "a", /nested deeper/],
  ["deep JSON", "l.json", "[".repeat(50_000) + "]".repeat(50_000), /nested more/],
  ["an unquoted hashtag in YAML", "l.yml", "- a\n- #b\n- c", /l.yml:2: This item is empty/],
  ["lines that YAML joins", "l", "a\nb", /joins these lines/, "--list-format yaml"],
  ["the line of a YAML record", "l.yml", "# x\n- term: a\n\n- note: b", /l.yml:4: This row has no keyword/],
  ["a line of .env that is no assignment", ".env", "A=b\nc d", /.env:2: .* skipped/],
  ["a variable in .env", ".env", "A=${B}c", /.env:1: .* variable/],
  [
    "a rule that blocks no host",
    "l",
    "||a.example^\n##.ad\n@@||b.example^",
    /l:2: .* 1 more/,
    "--list-format blocklist",
  ],
  ["ranges of addresses", "l", "192.0.2.0/24", /range of addresses/],
  ["regular expressions", "l", "\\bcat\\b", /regular expression/],
  ["a web page", "l", "<!DOCTYPE html>\n<p>", /web page/],
  ["a header in a comment", "l.csv", "# x\n# id,url,n\n1,a,2", /columns are "# id", "url"/],
];

for (const [name, path, content, message, typed] of reported)
  test(`reported: ${name}`, async (context) => assert.match((await read(context, path, content, typed)).said, message));

test("no message shows a secret list", async (context) => {
  const faulty = [
    ["l.csv", "a,b,c\nd,e,f"],
    ["l.csv", "name,b\nd,e"],
    ["l.csv", "a,b\nc,d\nkeyword,e"],
    ["l.csv", "term,ignoreCase\na,b"],
    ["l.csv", "term,b\n,c"],
    ["l.csv", "term,b\nc,d", "--column nothing"],
    ["l.json", '{"a": b}'],
    ["l.json", '{"a":["b"],"c":["d"],"e":1}'],
    ["l.json", '{"a":["b"],"e":"f"}'],
    ["l.json", '[{"a":{"b":"c"}}]'],
    ["l.yml", "- a\n- *b"],
    ["l.yml", "- !a b"],
    ["l.yml", '- "a\\q"\n- |b\n  c'],
    ["l", "a\u00a0b\n"],
    ["l", `a\n${"x".repeat(1 << 20)} b`],
  ];
  const cases = [
    ...faulty,
    ...remedied.map(([, path, content]) => [path, content]),
    ...reported.map(([, path, content, , typed]) => [path, content, typed]),
  ];
  for (const [index, [path, content, typed]] of cases.entries()) {
    const marked = content.replace(/\b[a-f]\b/g, "$&zq");
    const flags = { ...flagsOf(typed), file: [folder({ [path]: marked }).path(path)], isSecret: true };
    const said = (await outcomeOf(context, () => loadMatcher(flags))).said.replaceAll(flags.file[0], "");
    if (index < faulty.length) assert.notEqual(said, "", content);
    assert.doesNotMatch(said, /zq|example|192\.0/, content.slice(0, 80));
  }
});

test("a flag that applies to no list is reported", async (context) => {
  const { path } = folder({ "l.csv": "keyword\na", "l.json": '["a"]', "l.txt": "a" });
  const saved = (await loadMatcher({ keyword: ["a"] })).recipe();
  const load = async (typed, lists) =>
    (await outcomeOf(context, () => loadMatcher({ ...flagsOf(typed), ...lists }))).said;
  assert.match(await load("--sheet 1", { file: [path("l.csv")] }), /--sheet has no effect .* csv/);
  assert.match(await load("--refang", { file: [folder({ saved }).path("saved")] }), /--refang .* compiled/);
  assert.match(await load("--no-header", { keyword: ["a"] }), /--no-header has no effect/);
  assert.equal(await load("--comments", { file: [path("l.json"), path("l.txt")] }), "");
  assert.equal(await load("--comments", { keyword: ["a"], exceptFile: [path("l.txt")] }), "");
});

test("several key columns share one replacement", async () => {
  const flags = { column: ["x", "y"] };
  const { patterns } = await parseReplacements(Buffer.from("x,to,y\na,c,b"), "t.csv", flags);
  assert.deepEqual(
    patterns.map(({ pattern, data }) => pattern + data),
    ["ac", "bc"],
  );
});

test("a keyword that is too long is named by its line", async (context) => {
  const { path } = folder({ a: "a\nb", b: `\n\nc\n\n${"x".repeat(2 << 20)}` });
  assert.match((await outcomeOf(context, () => loadMatcher({ file: [path("a"), path("b")] }))).said, /b:5: .*1 MiB/);
});

test("a character or a CRLF may straddle two blocks", async (context) => {
  for (const shift of [1, 3]) {
    const content = `${"\r\n"
      .padStart(1 << 16)
      .repeat(BLOCK_BYTES >> 16)
      .slice(0, -shift - 1)}\né\r\n# x\r\n`;
    const { result, said } = await read(context, "l", content);
    assert.deepEqual(result, ["é", "# x"]);
    assert.match(said, new RegExp(`l:${content.split(/\r\n?|\n/).indexOf("# x") + 1}: `));
  }
});

test("gzip is read to its last member, and other compression is refused", async () => {
  const { path } = folder({
    gz: Buffer.concat([gzipSync("a\n"), Buffer.alloc(9), gzipSync("b\n")]),
    zst: Buffer.from("28b52ffd00", "hex"),
  });
  assert.equal(String(await readSmallFile(path("gz"))), "a\nb\n");
  await assert.rejects(readSmallFile(path("zst")), /compressed with zstd/);
});

test("a file past the limit is refused unread", async () => {
  const path = folder({ l: "a" }).path("l");
  truncateSync(path, 1200 << 20);
  await assert.rejects(readSmallFile(path), /limit of 1 GiB/);
});

test("hayrake list prints the keywords, and how it read them", () => {
  const { stdout, stderr } = folder({ "l.csv": "n;term\n1;a\x1b[2J\n2;b" }).run("list l.csv");
  assert.equal(stdout, "a\\x1b[2J\nb\n");
  assert.equal(stderr, 'hayrake: l.csv: format csv, encoding utf-8, column "term"\n');
});
