import assert from "node:assert/strict";
import { test } from "node:test";
import iconv from "iconv-lite";
import { parseList } from "../../src/cli/input/lists.js";
import { listPatterns } from "../../src/lists/keywords/list.js";
import { parseReplacements } from "../../src/cli/keywords/replacements.js";
import { workbook } from "../../support/workbook.js";
import { utf16 } from "./run.js";

/** The entries as `keyword` or `[keyword, data]`, and the warnings. */
async function read(context, parse, path, content, flags) {
  const { mock } = context.mock.method(console, "error", () => {});
  const patterns = listPatterns(await parse(Buffer.from(content), path, flags ?? {}));
  const entries = patterns.map((entry) => (typeof entry === "string" ? entry : [entry.pattern, entry.data]));
  return { entries, warnings: mock.calls.map((call) => call.arguments[0]).join("\n") };
}

const PLAIN = ["café", "a, b"];
const TABLE = [
  ["café", { kind: "1" }],
  ["a, b", { kind: "2" }],
];
const PAIRS = [
  ["a", "b"],
  ["c", ""],
];

// Each case: what it shows, the file's name and content, the entries or the error, flags, and a warning if one is due.
const lists = [
  ["a BOM, mixed line ends, blanks and spaces", "l", "\ufeff\r\n café\u00a0\r \n\na, b\u200b ", PLAIN],
  ["kept spaces", "l", " a \r\n\r\nb", [" a ", "b"], { keepSpaces: true }],
  ["blank lines in ASCII", "l", "a\n\nb\n", ["a", "b"]],
  ["UTF-16", "l", utf16("café\r\na, b"), PLAIN],
  ["UTF-16 without a BOM", "l", utf16("café\r\na, b").swap16().subarray(2), PLAIN],
  ["Windows-1252", "l", iconv.encode("café\na, b", "cp1252"), PLAIN, {}, /Windows-1252.*--list-encoding/],
  ["an unclear code page", "l", iconv.encode("a\nкошка", "cp1251"), /l:2: .*--list-encoding/],
  ["a named code page", "l", iconv.encode("кошка", "cp1251"), ["кошка"], { listEncoding: "cp1251" }],
  ["a stray byte", "l", Buffer.from("caf\xc3\xa9\nZo\xeb", "latin1"), /l:2: This line is not UTF-8/],
  ["lines in brackets", "l", '["a"\n[x]', ['["a"', "[x]"]],
  ["CSV", "l.csv", 'kind, Keyword ,\n1, café,\n\n2, "a, b",\n,,\n', TABLE],
  ["semicolons under a title", "l.CSV", "My list;\n\nkeyword;kind\ncafé;1\na, b;2", TABLE],
  ["Excel's Unicode text", "l.txt", utf16("keyword\tkind\r\ncafé\t1\r\na, b\t2\r\n"), TABLE],
  ["a sep= line", "l.csv", "sep=|\nkeyword|kind\ncafé|1\na, b|2", TABLE],
  ["one column under a title", "l.csv", 'My list\n\nterm\ncafé\n"a, b"', PLAIN],
  ["--column", "l.csv", 'kind,Ort\n1,café\n2,"a, b"', TABLE, { column: ["ort"] }],
  ["no header", "l.csv", 'café\n"a, b"', PLAIN, {}, /read as data.*--no-header/],
  ["a common word on top", "l.csv", "name\nage", ["age"], {}, /read as a header/],
  ["--no-header", "l.csv", "term\nage", ["term", "age"], { header: false }],
  ["an unclear column", "l.csv", "id,city,zip\n1,Rome,2", /--column/, { header: true }],
  ["an unknown column", "l.csv", "id,city\n1,Rome", /no column "town".*"id", "city"/, { column: ["town"] }],
  ["an unquoted delimiter", "l.csv", 'keyword\n"x\ny"\nb\nAcme, Inc.', /l.csv:5: This row has 2 cells/],
  ["an open quote", "l.csv", 'keyword\na\n"b\nc', /l.csv:3: A quote opens here/],
  ["two likely delimiters", "l.csv", "a,b;c\nd,e;f", /--delimiter/],
  [
    "JSON objects",
    "l.json",
    '{"title":"x","keywords":[{"keyword":"café","kind":"1"},{"kind":"2","keyword":"a, b"}]}',
    TABLE,
  ],
  ["JSON as the library takes it", "l", '["a", {"pattern": "b", "data": [1]}]', ["a", ["b", [1]]]],
  ["long numbers in JSON", "l.json", "[12345678901234567890, 1.10]", ["12345678901234567890", "1.10"]],
  [
    "groups in JSON",
    "l.json",
    '{"x": ["a"], "y": ["b"]}',
    [
      ["a", "x"],
      ["b", "y"],
    ],
  ],
  ["one group in JSON", "l.json", '{"x": ["a"]}', ["a"]],
  ["JSON Lines", "l.jsonl", '"café"\r\n\r\n{"keyword":"a, b"}', PLAIN],
  ["broken JSON Lines", "l.jsonl", '"a"\n{"b', /l.jsonl:2: Not valid JSON/],
  [
    "xlsx",
    "l.xlsx",
    workbook({ Notes: [["hello"]], List: [["Title"], ["keyword", "kind"], ["café ", 1], ["a, b", 2]] }),
    TABLE,
    {},
    /not "Notes"/,
  ],
  ["two likely sheets", "l.xlsx", workbook({ A: [["x"]], B: [["y"]] }), /"A", "B".*--sheet/],
  ["--sheet", "l.xlsx", workbook({ A: [["x"]], B: [["y"]] }), ["y"], { sheet: ["b"], header: false }],
  ["--sheet twice", "l.xlsx", workbook({ A: [["x"]], B: [["y"]] }), ["y", "x"], { sheet: ["b", "1"], header: false }],
];

const replacementTables = [
  ["named columns in any order", "t.csv", "note,replacement,keyword\nx,b,a\ny,,c", PAIRS],
  ["no header", "t.txt", "a\tb\nc\t\n", PAIRS, { header: false }],
  ["a JSON object", "t.json", '{"a": "b", "c": ""}', PAIRS],
  ["JSON pairs", "t.json", '[["a", "b"], ["c", ""]]', PAIRS],
  ["a space", "t.csv", 'keyword,replacement\n_," "', [["_", " "]]],
  [
    "a repeated keyword",
    "t.csv",
    "find,replace\na,b\na,c",
    [
      ["a", "b"],
      ["a", "c"],
    ],
    {},
    /t.csv:3: "a" is listed again/,
  ],
  ["a short row", "t.csv", "keyword,replacement\na,b\nc", /t.csv:3: "c" has no replacement/],
  ["one column", "t.csv", "keyword\na", /no replacements/],
  ["an unclear column", "t.csv", "keyword,fr,de\na,b,c", /--replacement-column/],
  ["--replacement-column", "t.csv", "keyword,fr,de\na,b,c", [["a", "c"]], { replacementColumn: "3" }],
];

for (const [kind, parse, cases] of [
  ["list", parseList, lists],
  ["replacements", parseReplacements, replacementTables],
])
  for (const [name, path, content, expected, flags, warning = /^$/] of cases)
    test(`${kind}: ${name}`, async (context) => {
      const reading = read(context, parse, path, content, flags);
      if (expected instanceof RegExp) return assert.rejects(reading, expected);
      const { entries, warnings } = await reading;
      assert.deepEqual(entries, expected);
      assert.match(warnings, warning);
    });
