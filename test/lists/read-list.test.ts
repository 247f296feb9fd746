import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { KeywordMatcher } from "../../src/index.js";
import { readList } from "../../src/lists/index.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { PATTERNS, SAMPLES } from "./samples.js";

const read = (text, options) => readList(new TextEncoder().encode(text), options);
const required = createRequire(import.meta.url)("hayrake/lists");

for (const [name, bytes, format, options] of SAMPLES)
  test(`reads ${name}, from ESM and from CommonJS`, async () => {
    const expected = { patterns: PATTERNS, format, warnings: [] };
    assert.deepEqual(await readList(bytes, { name, ...options }), expected);
    assert.deepEqual(await required.readList(bytes, { name, ...options }), expected);
  });

test("every matcher takes the patterns of a table", async () => {
  const { patterns } = await read("pattern,kind\nCAFE,word\n", { name: "l.csv" });
  const found = { patternIndex: 0, pattern: "CAFE", data: { kind: "word" }, start: 0 };
  assert.deepEqual(new KeywordMatcher(patterns).find("CAFE"), { ...found, end: 4 });
  assert.deepEqual(new RegexMatcher(patterns).find("CAFE").data, found.data);
  assert.deepEqual(new SignatureMatcher(patterns).find(Uint8Array.of(0xca, 0xfe)).data, found.data);
});

test("a row has only the settings that it fills", async () => {
  const { patterns } = await read("keyword,ignoreCase,wholeWords\nowl,yes,\ncod,,start\nant,,\n");
  assert.deepEqual(patterns, [{ pattern: "owl", ignoreCase: true }, { pattern: "cod", wholeWords: "start" }, "ant"]);
});

test("a regex carries the flags of its row", async () => {
  const { patterns } = await read("regex,ignoreCase\nowls?,true\nco+d,\n", { regex: true });
  assert.deepEqual(patterns, ["(?i)owls?", "co+d"]);
  assert.equal(new RegexMatcher(patterns).count("OWLS COD cood"), 2);
});

test("a column is a name, a number or several", async () => {
  const table = "a,b\nowl,cod\n";
  const keywords = async (column) => (await read(table, { column, header: true })).patterns.map((it) => it.pattern);
  assert.deepEqual(await Promise.all(["b", 1, [2, "a"]].map(keywords)), [["cod"], ["owl"], ["cod", "owl"]]);
});

test("messages give the place, and name options instead of flags", async (context) => {
  const { mock } = context.mock.method(console, "error", () => {});
  assert.match((await read("owl\n# fish\n", { name: "l.txt" })).warnings[0], /^l\.txt:2: .*\{ comments: true \}/);
  assert.match((await read("owl\n# fish\n")).warnings[0], /^Line 2: .*\{ format: "lines" \}/);
  assert.deepEqual((await read("")).warnings, ["This list has no keywords."]);
  await assert.rejects(read("a,b,c\nd,e,f\n", { name: "l.csv" }), /^Error: l\.csv: .*Pass \{ column \} with/);
  assert.equal(mock.callCount(), 0);
});

const stored = gzipSync("owl\n".repeat(1000));
const changed = (at) => stored.map((byte, index) => (index === stored.length + at ? byte ^ 1 : byte));
const refusals = [
  ["a string", "owl", {}, /^TypeError: bytes must be a Uint8Array/],
  ["an unknown option", stored, { colum: 1 }, /^TypeError: options has the unknown key "colum"/],
  ["an unknown format", stored, { format: "xml" }, /^RangeError: options.format must be one of/],
  ["column 0", stored, { column: [0] }, /^RangeError: options.column must be a name, a whole number from 1/],
  ["a header that is no boolean", stored, { header: "yes" }, /^TypeError: options.header/],
  ["an empty delimiter", stored, { delimiter: "" }, /^RangeError: options.delimiter/],
  ["an unknown encoding", stored, { encoding: "klingon" }, /Unknown encoding "klingon"/],
  ["an unsupported encoding", stored, { encoding: "base64" }, /Unknown encoding "base64"/],
  ["gzip with a wrong checksum", changed(-8), {}, /damaged or cut short/],
  ["gzip with a wrong size", changed(-1), {}, /damaged or cut short/],
  ["gzip without its trailer", stored.subarray(0, -8), {}, /damaged or cut short/],
  ["half a gzip file", stored.subarray(0, 20), {}, /damaged or cut short/],
  ["a gzip header alone", stored.subarray(0, 10), {}, /damaged or cut short/],
  ["gzip with junk after it", Buffer.concat([stored, Buffer.from("junk")]), {}, /damaged or cut short/],
  ["other compression", Buffer.from("28b52ffd00", "hex"), {}, /compressed with zstd/],
  ["a saved matcher", new KeywordMatcher(["owl"]).save(), {}, /saved matcher/],
];
for (const [name, bytes, options, message] of refusals)
  test(`refuses ${name}`, () => assert.rejects(readList(bytes, options), message));

test("gzip may be empty, or have zeros between its members", async () => {
  assert.deepEqual((await readList(gzipSync(""))).patterns, []);
  const padded = Buffer.concat([gzipSync("owl\n"), Buffer.alloc(9), gzipSync(""), gzipSync("cod\n")]);
  assert.deepEqual((await readList(padded)).patterns, ["owl", "cod"]);
});

test("a dictionary that has a column's name among its words is not taken for one record", async () => {
  const encode = (value) => new TextEncoder().encode(JSON.stringify(value));
  const swap = { "(?:cell|smart) ?phone": "phone", regex: "regular expression" };
  const chosen = await readList(encode({ level: "warning", swap }), { name: "a.json", regex: true, column: "swap" });
  assert.deepEqual(
    chosen.patterns.map(({ pattern }) => pattern),
    Object.keys(swap),
  );

  const words = ["pattern", ...Array.from({ length: 60 }, (_, index) => `word${index}`)];
  const file = encode({ en: Object.fromEntries(words.map((word) => [word, "noun"])) });
  assert.match((await readList(file, { name: "a.json" })).warnings.join(), /dotted name of a member/);
  assert.equal((await readList(file, { name: "a.json", column: "en" })).patterns.length, words.length);
});
