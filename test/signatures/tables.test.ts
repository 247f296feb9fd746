// How the command reads tables of signatures, with the table reader that keywords use.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { loadSignatures } from "../../src/cli/signatures/load.js";
import { isSequenceFile } from "../../src/cli/signatures/search.js";
import { folder } from "../cli/run.js";

async function load(context, name, content, flags = {}) {
  const stderr = context.mock.method(console, "error", () => {});
  const { entries } = await loadSignatures({ file: [folder({ [name]: content }).path(name)], syntax: "dna", ...flags });
  const messages = stderr.mock.calls.map((call) => call.arguments[0]).join("\n");
  return { read: entries.map(({ name, signature }) => `${name}=${signature}`).join(" "), messages };
}

for (const [what, name, content, flags, read, says = /^$/] of [
  [
    "titles and comments",
    "p.csv",
    "Order 7;;\n\nPrimer Name;Sequence (5'-3');Tm\n# old\np1;ACC AAC;61,5\n",
    {},
    "p1=ACC AAC",
  ],
  ["a note of two lines", "p.csv", 'name,seq,note\np1,ACCA,"one\ntwo"\np2,GGTT,\n', {}, "p1=ACCA p2=GGTT"],
  ["a column by name", "p.txt", "Tube,Bases,Tm\np1,ACCA,61\n", { column: ["bases"] }, "p1=ACCA"],
  ["no header", "p.bed", "chr\t1\tp1\tACCA\nchr\t9\tp2\tGGTT\n", { column: ["4"], header: false }, "p1=ACCA p2=GGTT"],
  ["a header in a comment", "p.tsv", "#name\tpool\tseq\np1\t1\tACCA\n", { column: ["seq"] }, "p1=ACCA"],
  [
    "primer pairs",
    "p.csv",
    "Gene,Forward primer,Reverse primer\nA1,ACCA,GGTT\n",
    {},
    "A1 Forward primer=ACCA A1 Reverse primer=GGTT",
  ],
  ["JSON", "p.json", '[{"name":"p1","sequence":"ACCA"}]', {}, "p1=ACCA"],
  ["YAML", "p.yml", "- name: p1\n  seq: ACCA\n", { listFormat: "yaml" }, "p1=ACCA"],
  ["lines called .yml", "p.yml", "p1: ACCA\np2: GGTT\n", {}, "p1=ACCA p2=GGTT"],
  [
    "a second column of motifs",
    "p.csv",
    "name,sequence,probe\np1,ACCA,GGTT\n",
    {},
    "p1=ACCA",
    /not from column "probe"/,
  ],
  ["a row that is too wide", "p.csv", "name,seq\np1,ACCA,note\n", {}, "p1=ACCA", /:2: This row has 3 cells/],
  [
    "a bad cell",
    "p.csv",
    "name,seq\np1,ACCA\np2, GGXT\n",
    { skipBad: true },
    "p1=ACCA p2=GGXT",
    /:3:7: Expected an IUPAC/,
  ],
  ["a flag that has no effect", "p.fa", ">p1\nACCA\n", { column: ["2"] }, "p1=ACCA", /--column has no effect/],
])
  test(`reads a table with ${what}`, async (context) => {
    const loaded = await load(context, name, content, flags);
    assert.equal(loaded.read, read);
    assert.match(loaded.messages, says);
  });

test("a column that is not there is refused, with those that are", (context) =>
  assert.rejects(
    load(context, "p.csv", "name,seq\np1,ACCA\n", { column: ["bases"] }),
    /no column "bases".*"name", "seq"/,
  ));

test("hex signatures may be motifs only if all of them could be, and no syntax was named", async () => {
  const mayBeMotifs = async (flags) => (await loadSignatures(flags)).mayBeMotifs;
  assert.equal(await mayBeMotifs({ signature: ["ACCAAC", "ac ca"] }), true);
  assert.equal(await mayBeMotifs({ signature: ["ACCAAC", "4D 5A"] }), false);
  assert.equal(await mayBeMotifs({ signature: ["ACCAAC"], syntax: "hex" }), false);
});

test("tells FASTA and FASTQ from other files by their first bytes", () => {
  for (const [head, path, expected] of [
    ["\ufeff>s one\r\nacgtn\r\n", "a", true],
    ["@read\nACGT\n+\nIIII\n", "a", true],
    [gzipSync(">s\nACGT"), "a.fa.gz", true],
    [gzipSync("MZ"), "a.exe.gz", false],
    ["> a quotation\nof prose\n", "a", false],
    ["MZ", "a", false],
    [">s", "a", undefined],
  ])
    assert.equal(isSequenceFile(Buffer.from(head), path), expected, String(head));
});
