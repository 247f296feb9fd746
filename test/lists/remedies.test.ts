// Every option that a message suggests is tried on the file that caused the message.
//
// It must silence that message, and in the end give either the list that was meant, or the reading that the message
// offered to confirm. The last test checks that no call of `option` in the readers has escaped this.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { listKeywords } from "../../src/lists/keywords/list.js";
import { readKeywords } from "../../src/lists/keywords/read.js";
import { readReplacements } from "../../src/lists/keywords/replacements.js";
import { checkKeywords } from "../../src/lists/keywords/spelling.js";
import { readRegexList } from "../../src/lists/regexes/read.js";
import { readRegexReplacements } from "../../src/lists/regexes/replacements.js";
import { openSignatureList, readSignatureList } from "../../src/lists/signatures/read.js";
import { inProject } from "../cli/run.js";
import { workbook } from "../../support/workbook.js";

const READERS = {
  async keywords(file) {
    if (file.options.regex) return READERS.regexes(file);
    const list = await readKeywords(file);
    checkKeywords(list, file.options);
    return listKeywords(list);
  },
  async replacements(file) {
    const { patterns } = await readReplacements(file, file.options.replacementColumn, file.options.alternatives);
    return patterns.map(({ pattern, data }) => `${pattern}>${data}`);
  },
  regexes: async (file) => (await readRegexList(file)).regexes.map(({ pattern }) => pattern),
  regexReplacements: async (file) =>
    (await readRegexReplacements(file)).regexes.map(({ pattern, data }) => `${pattern}>${data.replacement}`),
  async signatures(file) {
    const { entries } = await readSignatureList(await openSignatureList(file), "hex");
    return entries.map(({ signature }) => signature);
  },
};

/** The entries, unless there is an error, and each message with the remedies that it names. */
async function read(kind, content, options) {
  const spelled = [];
  function spell(settings) {
    const frame = new Error().stack
      .split("\n")
      .find((line) => /\bsrc[\\/]/.test(line) && !line.includes("file-messages"));
    const [, file, line] = /\bsrc[\\/](.*?):(\d+):/.exec(frame);
    return `<${spelled.push({ settings, site: `${file.replaceAll("\\", "/")}:${line}` }) - 1}>`;
  }
  const texts = [];
  const file = { bytes: Buffer.from(content), options, reporter: { warn: (text) => texts.push(text), spell } };
  const entries = await READERS[kind](file).catch((error) => void texts.push(error.message));
  const messages = texts.map((text) => ({
    text: text.replace(/<\d+>/g, "…"),
    remedies: Array.from(text.matchAll(/<(\d+)>/g), ([, index]) => spelled[index]),
  }));
  return { entries, messages };
}

const AB = ["a.example", "b.example"];
const latin1 = (text) => Buffer.from(text, "latin1");
const json = (value) => JSON.stringify(value);
const MISP = json({ Attribute: [...AB.map((value) => ({ type: "domain", value })), { type: "text", value: "x" }] });

// Each case: the file's name and content, and then
// - `meant`, the entries that its author meant, which some remedy must give. By default a.example and b.example;
// - `other`, the readings that the other remedies give, apart from the first reading and whole lines;
// - the user's choice for each option that a message leaves open, and the options `given` at first.
const CASES = {
  keywords: [
    ["l", latin1("caf\xe9"), { meant: ["café"], encoding: "latin1" }],
    ["l", latin1("\xea\xee\xf2\xfb"), { meant: ["коты"], encoding: "cp1251" }],
    ["l", latin1("caf\xe9"), { meant: ["café"], encoding: "latin1", given: { encoding: "utf-8" } }],
    ["l", "# x\na.example\nb.example"],
    ["l", "a[.]example\nb(dot)example"],
    ["l", "a.example.\nb.example."],
    ["l", "a.example,\nb.example"],
    ["l", "a.example;b.example"],
    ["l", "'a.example'\n'b.example'"],
    ["l", "a.example;\nb.example;"],
    ["l", "* a.example\n* b.example"],
    ["l", "||a.example^\n||b.example^"],
    ["l", "192.0.2.1 a.example\n192.0.2.2 b.example"],
    ["l", "server=/a.example/192.0.2.1\nserver=/b.example/192.0.2.1"],
    ["l", "hosts:\n - a.example\n - b.example"],
    ["l", '[\n"a.example",\n"b.example",\n]'],
    ["l", "A=a.example\nB=b.example"],
    ["l", "# x\na.example\tx\nb.example\ty", { column: 1, other: [["b.example"]] }],
    ["l", "a.example;x\nb.example;y;z", { column: 1, given: { header: false } }],
    ["l", "a.example->x\nb.example->y, z,", { column: 1, other: [["b.example"]] }],
    ["l", "| n | host |\n|---|---|\n| 1 | a.example |\n| 2 | b.example |", { column: "host" }],
    ["l", "2\na.example/S\nb.example/MS"],
    ["l", "a.example\nb.example;65"],
    ["l", "a.example | x\nb.example | y\nc | z", { meant: [...AB, "c"] }],
    ["l", "a.example - x\nb.example - y\nc - z", { meant: [...AB, "c"] }],
    ["l", "1,a,,\n2,b,,\n3,c,,\n4,d,,\n5,e,,", { meant: [..."abcde"], column: 2, given: { header: false } }],
    ["l", "full:a.example\nb.example @cn\nc\nd\ne\nf\ng", { meant: [...AB, ..."cdefg"] }],
    ["l", "owl AW1 L\ncod K AA1 D", { meant: ["owl", "cod"] }],
    ["l", "a.example 3 n\nb.example 12 nr"],
    ["l", "猫 5\n狗 2 nr\n鱼", { meant: ["猫", "狗", "鱼"] }],
    ["l", "sofa, couch\nbike => cycle", { meant: ["sofa", "couch", "bike", "cycle"] }],
    ["l", "sofa, couch\nbike, cycle, ride", { meant: ["sofa", "couch", "bike", "cycle", "ride"] }],
    ["l", "a\\d+\nb", { meant: ["a\\d+", "b"] }],
    ["l", "<!DOCTYPE html>", { meant: ["<!DOCTYPE html>"] }],
    ["l", '{"a":1}\noops', { meant: ['{"a":1}', "oops"] }],
    ["l", "a\u00a0b\ne\u0301", { meant: ["a\u00a0b", "e\u0301"] }],
    ["l", "||a.example^\n##.ad", { meant: ["||a.example^", "##.ad"], given: { format: "blocklist" } }],
    [".env", "A=a\nb c", { meant: ["A=a", "b c"] }],
    ["l.csv", "a.example,x\nb.example,y,z", { column: 1, given: { header: false } }],
    ["l.csv", "#x\na.example,x\nb.example,y", { column: 1, given: { header: false } }],
    ["l.csv", "name,x\na.example,1\nb.example,2", { column: "name", other: [["name", ...AB]] }],
    ["l.csv", "name\na.example\nb.example", { other: [["name", ...AB]] }],
    ["l.csv", "x,y\nkeyword,z\na.example,1\nb.example,2", { other: [["x", "keyword", ...AB]] }],
    ["l.csv", "k,host,r\nx,a.example,y\nx,b.example,y", { column: "host" }],
    ["l.csv", "k,host\nx,a.example\nx,b.example", { column: "host", given: { column: "hots" } }],
    ["l.csv", "indicator,data\ndomain,a.example\nhostname,b.example", { column: "data" }],
    ["l.csv", "a.example;x,y\nb.example;x,y", { delimiter: ";", given: { header: false } }],
    ["l.tsv", 'keyword\tn\na.example\t"1\nb.example\t2"'],
    ["l.csv", 'keyword,n\na.example,"1\nb.example,2'],
    ["l.json", json({ x: AB, y: ["c"], n: 1 }), { column: "x" }],
    ["l.json", json({ terms: ["a.example"], more: ["b.example"] }), { column: ["terms", "more"] }],
    ["l.json", json([{ name: "x", hosts: AB }]), { column: "hosts" }],
    ["l.json", json({ found: [{ Item: { id: 1, hosts: AB } }] }), { column: "Item.hosts" }],
    ["l", json({ x: "a.example", y: "b.example" }), { column: ["x", "y"] }],
    [
      "l.yml",
      "n: 1\nswap:\n  a.example: x\n  b.example: y",
      { given: { column: "swap" }, column: "swap.keyword", other: [["x", "y"]] },
    ],
    ["l.json", MISP, { meant: [...AB, "x"] }],
    ["l.yml", "payload:\n- DOMAIN,a.example\n- DOMAIN,b.example"],
    ["l.yml", "- a.example\n- @b", { meant: ["a.example", "@b"] }],
    ["l", "a.example\nb.example", { given: { format: "yaml" } }],
    ["l.xlsx", workbook({ A: [["term"], ...AB.map((it) => [it])], B: [["term"], ["x"]] }), { sheet: "A" }],
    ["l.xlsx", workbook({ A: [["term"], ...AB.map((it) => [it])], B: [["x"]] }), { sheet: "A" }],
  ],
  replacements: [
    ["t.csv", "keyword,fr,de\na,b,c", { meant: ["a>c"], replacementColumn: "de" }],
    ["t.csv", "keyword,fr\na,b", { meant: ["a>b"], replacementColumn: "fr" }],
    ["t", "a=b\nc=d", { meant: ["a>b", "c>d"], delimiter: "=", given: { header: false } }],
    ["t.csv", "keyword,to\na,b\n# x", { meant: ["a>b"] }],
    ["t.tsv", "keyword\tto\na\tb, c,\nd\te", { meant: ["a>b", "d>e"], other: [["d>e"]] }],
    ["t.csv", "a,b\nc,d,e", { meant: ["a>b", "c>d"], column: 1, replacementColumn: "2", given: { header: false } }],
  ],
  regexes: [
    ["r", "a \nb", { meant: ["a ", "b"] }],
    ["r", "# x\na", { meant: ["a"] }],
    ["r", "- regex: a\n- regex: b", { meant: ["a", "b"] }],
    ["r", "a{1,2};80\nb;60\nc;60;d", { meant: ["a{1,2}", "b", "c"] }],
    ["r", "'a+',\n'b'\n'c'", { meant: ["a+", "b", "c"] }],
    ["r.toml", "a", { meant: ["a"] }],
  ],
  regexReplacements: [["r.csv", "regex,replacement\na+, b\nc+, d", { meant: ["a+> b", "c+> d"] }]],
  signatures: [["s.csv", "name,hex,signature\nx,41 42,43 44", { meant: ["43 44"], column: "signature" }]],
};

const triedSites = new Set();

/** Follows each remedy, and then those of any further message. Returns the readings at which no message is left. */
async function follow(kind, content, options, choices, depth = 0) {
  const { entries, messages } = await read(kind, content, options);
  if (messages.length === 0) return [entries];
  assert.ok(depth < 5, `The remedies go round in circles: ${messages[0].text}`);
  const [{ text, remedies }] = messages;
  assert.notEqual(remedies.length, 0, `${JSON.stringify(options)} leads to a message with no remedy: ${text}`);
  const readings = [];
  for (const { settings, site } of remedies) {
    triedSites.add(site);
    const chosen = Object.entries(settings).map(([name, value]) => [name, value ?? choices[name]]);
    const next = { ...options, ...Object.fromEntries(chosen) };
    assert.notDeepEqual(next, options, `A remedy changes nothing: ${text}`);
    readings.push(...(await follow(kind, content, next, choices, depth + 1)));
  }
  return readings;
}

for (const [kind, cases] of Object.entries(CASES))
  for (const [index, [name, content, { meant = AB, other = [], given, ...choices } = {}]] of cases.entries())
    test(`${kind} ${index + 1}: ${json(typeof content === "string" ? content.slice(0, 40) : name)}`, async () => {
      const options = { name, ...given };
      const first = await read(kind, content, options);
      assert.notEqual(first.messages.length, 0, "The file causes no message.");
      const readings = (await follow(kind, content, options, choices)).map(json);
      assert.ok(readings.includes(json(meant)), `No remedy gives what was meant: ${readings.join(" ")}`);
      const wholeLines = String(content)
        .split("\n")
        .map((line) => line.trim());
      const allowed = [meant, first.entries, wholeLines, ...other].map(json);
      for (const reading of readings) assert.ok(allowed.includes(reading), `A remedy gives ${reading}`);
    });

test("every remedy in the readers has been tried", () => {
  const files = ["decode", "lists"].flatMap((folder) =>
    readdirSync(inProject(`src/${folder}`), { recursive: true }).map((file) =>
      join(folder, file).replaceAll("\\", "/"),
    ),
  );
  const sites = files
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => {
      const lines = readFileSync(inProject(`src/${file}`), "utf8").split("\n");
      return lines.flatMap((line, index) => (line.includes(".option(") ? [`${file}:${index + 1}`] : []));
    });
  assert.deepEqual(
    sites.filter((site) => !triedSites.has(site)),
    [],
  );
});
