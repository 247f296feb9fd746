import assert from "node:assert/strict";
import { test } from "node:test";
import { formatOf, hasOpenJump, parseList, patternOf, problemOf } from "../../src/formats/signature-lists/list.js";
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

test("a mistyped byte or an unclear motif is a fault, and never taken for a name", () => {
  assert.deepEqual(problems("4D 5A\n\n4G 5A\nname: 4D 5\nname:\n4G\t5A\t90"), ["3:2", "4:10", "5:6", "6:2"]);
  assert.deepEqual(problems("4D:5A:90\nLogic;Engine:51-255,Target:0;0&1;4142;4344"), ["1:1", "2:1"]);
  const unclear = "GATA WGATAR\nCMV CGC AAA\np1 NNN ACG TAC\np2 ACG TXC\nBstNI CCA/TGG\np3: 3'-ACGT-5'";
  assert.deepEqual(problems(unclear, "dna"), ["1:1", "2:1", "3:1", "4:9", "5:10", "6:5"]);
});

for (const [line, name, pattern, syntax = "dna"] of [
  ["GAA TTC", undefined, "GAA TTC"],
  ["T7 TAA TAC GAC T", "T7", "TAA TAC GAC T"],
  ["341F CCT ACG GGN GGC WGC AG", "341F", "CCT ACG GGN GGC WGC AG"],
  ["CMV   CGC AAA TG", "CMV", "CGC AAA TG"],
  ["p1 CG GAATTC ATG", "p1", "CG GAATTC ATG"],
  ["GAPDH R GGCTGTTG", "GAPDH R", "GGCTGTTG"],
  ["actb_R GGCTGTTG", "actb_R", "GGCTGTTG"],
  ["EcoRI G^AATTC", "EcoRI", "GAATTC"],
  ["EcoRI: G↓AATT_C", "EcoRI", "GAATTC"],
  ["BsaI GGTCTC(1/5)", "BsaI", "GGTCTC"],
  ["BsmI GAATGC (1/-1)", "BsmI", "GAATGC"],
  ["BcgI (10/12)CGANNNNNNTGC(12/10)", "BcgI", "CGANNNNNNTGC"],
  ["AaaI (XmaIII)     C^GGCCG", "AaaI (XmaIII)", "CGGCCG"],
  ["p1 5'-ACC AAC-3'", "p1", "ACCAAC"],
  ["CMV 5′- CGC AAA -3′", "CMV", "CGCAAA"],
  ["5' UTR probe,5’–ACCAAC–3’", "5' UTR probe", "ACCAAC"],
  [String.raw`\x4d\x5A`, undefined, "4d 5A", "hex"],
  [String.raw`stub = b"\x55\x??" "\xEC";`, "stub", "55 ?? EC", "hex"],
  [String.raw`stub: '\x55??[2-4]\xEC'`, "stub", "55??[2-4] EC", "hex"],
])
  test(`reads the notation of ${line}`, () => {
    const [entry] = parseList(line, syntax);
    assert.deepEqual([entry.name, patternOf(entry, syntax), entry.warnings], [name, pattern, undefined]);
    assert.deepEqual(problems(line, syntax), []);
  });

test("a word that may be a name or bases stays a name, with a warning", () => {
  const [{ name, signature, warnings }] = parseList("primer A GAATTC", "dna");
  assert.deepEqual([name, signature], ["primer A", "GAATTC"]);
  assert.match(warnings[0], /Only the last word/);
});

test("letters beside escapes are text, and never taken for bytes", () => {
  assert.deepEqual(problems(String.raw`b'\x90AB'` + "\n" + String.raw`\x41\x4`), ["1:2", "2:1"]);
});

test("knows the headings of primer sheets, and takes no signature for a header", () => {
  for (const header of ["name\tpool\tseq", "Primer Name\tTm\tSequence (5'-3')", "Oligo\tSite\tOligo sequence 5′ to 3′"])
    assert.deepEqual(read(`${header}\np1\t61\tACC AAC`, "dna"), [["p1", "ACC AAC"]]);
  assert.deepEqual(read("Primer Name,Sequence (5'-3'),Tm", "dna"), []);
  assert.deepEqual(read("Sequence,Tm\nACCAAC,61", "dna"), [[undefined, "ACCAAC"]]);
  assert.deepEqual(read("Gene,Forward,Reverse\nACTB,ACCA,TTGG\nTP53,,GGAA", "dna"), [
    ["ACTB Forward", "ACCA"],
    ["ACTB Reverse", "TTGG"],
    ["TP53 Reverse", "GGAA"],
  ]);
  assert.deepEqual(read("probe,ACGT\nGATA,WGATAR", "dna"), [
    ["probe", "ACGT"],
    ["GATA", "WGATAR"],
  ]);
});

test("reads each site of REBASE's bionet file once, and refuses its other files by name", () => {
  const title = (kind) =>
    ` \nREBASE version 1        ${kind}.1\n \n    =-=-=\n    REBASE, a title\n \nRich Roberts   Jan 1 2000\n`;
  const text = `${title("bionet")}AanI (PsiI)   TTA^TAA\nAarI   CACCTGCNNNN^\nAarI   ^NNNNNNNNGCAGGTG\nAasI   GACNNNN^NNGTC\n`;
  assert.deepEqual(
    parseList(text, "dna").map((entry) => [entry.name, patternOf(entry, "dna")]),
    [
      ["AanI", "TTATAA"],
      ["AarI", "CACCTGC"],
      ["AasI", "GACNNNNNNGTC"],
    ],
  );
  assert.match(parseList(`${title("withrefm")}<1>AanI\n`, "dna")[0].problem.message, /"withrefm".*"bionet"/);
});

test("YARA rules give their hex strings, and nothing that only looks like one", () => {
  const rules = String.raw`import "pe"
/* rule old { strings: $x = { 00 } condition: $x } */
private rule first : tag1 tag2
{
  meta:
    score = 55
    note = "a \" quote, rule fake { $y = { 01 } // no comment"
  strings:
    $text = "/*" wide
    $regex = /"\/ $z = { 02 }[*]/s
    $a = /* here */
      { 41 42 // a } brace
        43 } private
  condition:
    for any of ($a*) : (@ < 9) and pe.pdb_path matches /\$q = {03}/
}
rule second { strings: $ = {44(45|46)} $b={ 47 } condition: all of them }`;
  assert.deepEqual(read(rules), [
    ["first:$a", "{ 41 42 // a } brace\n        43 }"],
    ["second:$", "{44(45|46)}"],
    ["second:$b", "{ 47 }"],
  ]);
  assert.deepEqual(problems(rules), []);
  assert.deepEqual(problems("rule a {\n strings:\n  $a = { 41\n   4G }\n  $b = { 42\n  $c = { 43 }"), ["4:5", "5:8"]);
  assert.deepEqual(read("meta:\n score = 55\nstrings:\n $a = { 41 }"), [["$a", "{ 41 }"]]);
  assert.match(parseList('rule a { strings: $a = "text" condition: $a }', "hex")[0].problem.message, /YARA-X/);
  assert.match(parseList('include "more.yar"', "hex")[0].problem.message, /include/);
  assert.equal(formatOf("# From rule x, condition: $a\nrule one: 4D 5A\nrule two: { 50 4B }\n"), "lines");
});

test("signatures beside YARA rules are read too, and their faults are reported", () => {
  const rule = 'rule zip {\n meta:\n  note = "}"\n strings:\n  $a = { 50 4B }\n condition:\n  $a\n}\n';
  const sections = 'meta:\nby = "Ann"\nstrings:\n$a = { 50 4B }\ncondition:\nall of them\n';
  for (const yara of [rule, `import "pe"\n${rule}`, rule.replace(/\}\n$/, ""), sections]) {
    const list = `DOS: 4D 5A\n${yara}7F 45 4C 46\n`;
    const signatures = read(list).map(([, signature]) => signature);
    assert.deepEqual(signatures, ["4D 5A", "{ 50 4B }", "7F 45 4C 46"], list);
    assert.deepEqual(problems(list), [], list);
  }
  assert.deepEqual(problems(`${rule}DOS: 4D 5G`), ["9:10"]);
});

test("tells an open jump from a closed one and from a comment", () => {
  const patterns = ["41 [-] 42", "41 [3 - ] 42", "41 [3-4] 42", "41 /* [-] */ 42 // [1-]"];
  assert.deepEqual(patterns.map(hasOpenJump), [true, true, false, false]);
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
