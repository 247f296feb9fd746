import assert from "node:assert/strict";
import { test } from "node:test";
import { parseList, problemOf } from "../../src/formats/signature-lists/list.js";
import { checkOptions } from "../../src/signatures/options.js";

const read = (text, syntax = "hex") => parseList(text, syntax).map(({ name, signature }) => [name, signature]);

function problems(text, syntax = "hex") {
  const found = parseList(text, syntax).flatMap((entry) => problemOf(entry, checkOptions({ syntax })) ?? []);
  return found.map(({ line, column }) => `${line}:${column}`);
}

for (const [line, name, signature, syntax] of [
  ["  4D 5A  ", undefined, "4D 5A"],
  ["DOS header: 4D 5A", "DOS header", "4D 5A"],
  ["$mz = { 4D 5A }", "$mz", "{ 4D 5A }"],
  ["CAFE\t\t4D 5A", "CAFE", "4D 5A"],
  ["4D\t5A\t90", undefined, "4D\t5A\t90"],
  ["10\t4D 5A", "10", "4D 5A"],
  ["mz:\t4D\t5A", "mz", "4D\t5A"],
  ["Trojan:Win32/Foo\t4D 5A", "Trojan:Win32/Foo", "4D 5A"],
  ['"Stub, ""v2""","4D 5A",,', 'Stub, "v2"', "4D 5A"],
  ["mz;4D 5A;", "mz", "4D 5A"],
  ["C# stub #2: 4D 5A # see: elsewhere", "C# stub #2", "4D 5A"],
  ["https://example.org/a: 4D 5A // a, b", "https://example.org/a", "4D 5A"],
  ["4D /*a:b*/ 5A", undefined, "4D         5A"],
  ["EcoRI   GAATTC", "EcoRI", "GAATTC", "dna"],
  ["Kozak sequence\u00a0gccRccATGG", "Kozak sequence", "gccRccATGG", "dna"],
  ["GATA\tWGATAR", "GATA", "WGATAR", "dna"],
  ["GATA: WGA TAR", "GATA", "WGA TAR", "dna"],
  ["  GAATTC", undefined, "GAATTC", "dna"],
])
  test(`reads the line ${JSON.stringify(line)}`, () => {
    assert.deepEqual(read(line, syntax), [[name, signature]]);
    assert.deepEqual(problems(line, syntax), []);
  });

test("passes over comments, blank lines, empty rows and a header", () => {
  assert.deepEqual(read("# one\n; two\n// three\n\nName,Signature\n,,\nmz,4D 5A\n"), [["mz", "4D 5A"]]);
});

test("a header says which cell is which, and a wider table needs one", () => {
  assert.deepEqual(read('Size;Signature;Name;Note\n2;4D 5A;"a;b";10\n;;;\n'), [["a;b", "4D 5A"]]);
  assert.deepEqual(problems("name,hex,size\nmz, 4D 5,2\nshort\n"), ["2:8", "3:1"]);
  assert.deepEqual(problems("mz,4D 5A,10\nmz\t4D 5A\t10"), ["1:1", "2:1"]);
  assert.deepEqual(read("motif,GAATTC", "dna"), [["motif", "GAATTC"]]);
});

test("titles and a code fence are dropped, but never a signature", () => {
  for (const top of ["Weekly report,,\n,,\n", "sep=,\n", "```csv\n"])
    assert.deepEqual(read(`${top}name,signature,note\nmz,4D 5A,old\n\`\`\`\n`), [["mz", "4D 5A"]]);
  assert.deepEqual(problems("zip,50 4B\nname,signature\nmz,4D 5A"), ["2:6"]);
  assert.deepEqual(problems("4G 5A\nsignature\n4D 5A"), ["1:2", "2:1"]);
});

test("a mistyped byte or a spaced motif is a fault, and never taken for a name", () => {
  assert.deepEqual(problems("4D 5A\n\n4G 5A\nname: 4D 5\nname:\n4G\t5A\t90"), ["3:2", "4:10", "5:6", "6:2"]);
  assert.deepEqual(problems("GAA TTC\nEcoRI G^AATTC", "dna"), ["1:1", "2:8"]);
});

test("reads a PEiD database", () => {
  const text = "; db\n[UPX [v1] -> A, B]\nSignature=60 BE ??\n  8D ; more\nep_only = TRUE\n\n[b]\nsignature = 90\n";
  assert.deepEqual(
    parseList(text, "hex").map(({ name, signature, isAtEntryPoint }) => [name, signature, isAtEntryPoint]),
    [
      ["UPX [v1] -> A, B", "60 BE ??\n  8D", true],
      ["b", "90", undefined],
    ],
  );
  const bad = "[a]\nsignature = 60\n 61 V3\n[b]\nep_only = true\n[c]\nsignature = 60\nep_only = maybe\n";
  assert.deepEqual(problems(bad), ["3:5", "4:1", "8:11"]);
});

test("reads FASTA motifs", () => {
  assert.deepEqual(read(">one a note\nGAA\nTTC\n\n>\nGANTC", "dna"), [
    ["one", "GAA\nTTC"],
    [undefined, "GANTC"],
  ]);
  assert.deepEqual(problems(">one\nGAA\nTXC\n>two\n>three\nA", "dna"), ["3:2", "4:1"]);
});
