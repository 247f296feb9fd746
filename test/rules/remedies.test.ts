// Each remedy that a message of `rules` or `signatures` suggests is carried out on the files that caused the message.
// The run must then find a match, and say nothing.

import assert from "node:assert/strict";
import { test } from "node:test";
import { folder } from "../cli/run.js";

/** A remedy is flags to add, or an edit: a text to replace, in the files and the arguments, and its replacement. */
function check(command, files, says, remedies) {
  for (const remedy of remedies)
    test(`${command}: ${says.source}: ${JSON.stringify(remedy)}`, () => {
      assert.match(folder(files).run(command).stderr, says);
      const edit = (text) => (Array.isArray(remedy) ? text.replace(remedy[0], () => remedy[1]) : text);
      const edited = Object.entries(files).map(([name, text]) => [name, typeof text === "string" ? edit(text) : text]);
      const args = typeof remedy === "string" ? `${command} ${remedy}` : edit(command);
      const { status, stderr } = folder(Object.fromEntries(edited)).run(args);
      assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    });
}

const rules = (rule, t, says, ...remedies) => check("rules -f r t", { r: JSON.stringify(rule), t }, says, remedies);
const tokens = (token, ...rest) => rules({ pattern: [token] }, ...rest);

tokens(
  { LOWER: "covid-19" },
  "COVID-19",
  /one token for each part, or a phrase.*--tokenizer spacy/,
  "--tokenizer spacy",
  ['"covid-19"', '"covid"},{"LOWER":"-"},{"LOWER":"19"'],
  ['[{"LOWER":"covid-19"}]', '"COVID-19"'],
);
// spaCy splits this too, so its tokenizer is no remedy.
tokens({ LOWER: "e-mail" }, "e-mail", /or a phrase\.\n$/, ['[{"LOWER":"e-mail"}]', '"e-mail"']);
tokens({ LOWER: "Paris" }, "PARIS", /write "paris"/, ["Paris", "paris"]);
tokens({ TEXT: "New York" }, "New\nYork", /one token for each word/, ["New York", 'New"},{"TEXT":"York']);
tokens({ POS: "noun" }, "the boats", /write "NOUN"/, ["noun", "NOUN"]);
tokens({ TEXT: "a", OP: "{2,1}" }, "a", /write \{1,2\}/, ["{2,1}", "{1,2}"]);
tokens({ size: 3 }, '{"size": 3}', /goes under "_"/, ['{"size":3}', '{"_":{"size":3}}']);
tokens({ MORPH: "B=b|A=a" }, '{"morph": "A=a|B=b"}', /use IS_SUPERSET/, ['"B=b|A=a"', '{"IS_SUPERSET":["B=b","A=a"]}']);
tokens({ LOWER: { FREGEX: "te+a" } }, "Tea", /"type": "token"/, ['{"pattern"', '{"type":"token","pattern"']);
rules(
  { type: "token", pattern: [{ TEXT: { FREGEX: "zip_codes", PREDEF: true } }] },
  "12345",
  /write the regex out, and remove predef/,
  ['"zip_codes","PREDEF":true', '"[0-9]{5}"'],
);
rules({ query: '"a" (?! "b"+)' }, "a c", /write \{0,n\} for \* and \{1,n\} for \+/, ["+", "{1,9}"]);
rules({ query: '"a"+?' }, "a", /parentheses, or drop the second/, ["+?", "+"], ['\\"a\\"+?', '(\\"a\\"+)?']);
rules({ query: '[pos="NOUN|X|PROPN"]' }, "猫が好き", /--lang ja.*--tagger wink/, "--lang ja", "--tagger wink", [
  "猫が好き",
  '{"text": "猫", "pos": "NOUN"}',
]);
check("rules -e [sem=1] t", { t: "cat", words: "word,sem\ncat,1\n" }, /tagged input or --lexicon/, [
  "--lexicon words",
  [/^cat$/, '{"text": "cat", "sem": 1}'],
]);
check("rules -f r --lang fr --tokenizer spacy t", { r: '{"pattern": "chat"}', t: "chat" }, /Leave it out/, [
  [" --tokenizer spacy", ""],
]);
check("rules -f r --lang nl --phrase-key LEMMA t", { r: '{"pattern": "boat"}', t: "boats" }, /--tagger wink/, [
  "--tagger wink",
]);
check("rules -e [] d", { "d/t": Buffer.from("一\0", "utf16le") }, /pass its --encoding/, ["--encoding utf-16le"]);
check("rules -e [] t.jsonl", { "t.jsonl": '{"a":\n1}' }, /one object on each line/, [["\n", " "]]);

const lexicon = (query, words, says, ...remedies) =>
  check(`rules -e ${query} --tagger none --lexicon w.csv t`, { "w.csv": words, t: "cat" }, says, remedies);

lexicon('[sem="Pet"]', "word,sem\ncat,pet\n", /Spell them alike/, ["pet", "Pet"]);
lexicon("[tame=true]", "word,tame\ncat,ja\n", /Write true or false/, ["ja", "true"]);
lexicon("[legs>3]", "word,legs\ncat,four\n", /as 1234.5 is written/, ["four", "4"]);
lexicon("[]", "word,start\ncat,1\n", /Rename that column/, ["start", "first"]);

const BASES = ">s\nGATCACCAACGGTCACAT\n";
const motifs = (list, says, ...remedies) =>
  check("signatures --syntax dna -f l s", { l: list, s: BASES }, says, remedies);
const bytes = (list, says, ...remedies) => check("signatures -f l b", { l: list, b: "MZ--AB" }, says, remedies);

motifs("^GATC", /Write ↓ for \^.*as FASTA/, ["^", "↓"], ["^", ">site\n^"]);
motifs("BamHI", /Give its site, or write it in capitals/, ["BamHI", "BamHI GATC"], ["BamHI", "BAMHI"]);
motifs("CMV GAT CAC", /colon or a tab/, ["CMV ", "CMV: "], ["CMV ", "CMV\t"]);
motifs("p1 A CCAAC", /colon or a tab/, ["p1 ", "p1: "], ["p1 ", "p1\t"]);
motifs("name,sequence,site\np,GATC,ACCA", /--column/, "--column site", "--column sequence");
motifs("assay,gene,bases\nV4,16S,GATC\nV9,18S,ACCA", /with --column/, "--column bases");
check("signatures -f l s", { l: "p: GGTCAC", s: BASES }, /pass --syntax dna/, ["--syntax dna"]);
check("signatures -e ACIAACGGTC s", { s: BASES }, /pass --syntax dna/, ["--syntax dna"]);
check("signatures -e ACCAAC s", { s: BASES }, /Pass --syntax dna/, ["--syntax dna"]);
check("signatures -e ACCAAC s b", { s: BASES, b: Buffer.from("accaac", "hex") }, /--syntax hex to confirm/, [
  "--syntax hex",
]);
check("signatures -f l --max-jump 9 s", { l: ">p\nGATC", s: BASES }, /Leave it out/, [[" --max-jump 9", ""]]);

bytes("4D [-] 41", /Pass --max-jump/, "--max-jump 10000");
bytes("stub 4D 5A", /needs a colon/, ["stub", "stub:"]);
bytes("4D:5A:2D", /Put spaces between bytes/, ["4D:5A:2D", "4D 5A 2D"]);
bytes("0x4D 0x5A", /without "0x"/, ["0x4D 0x5A", "4D 5A"]);
bytes("\\x4DZ", /write every byte as one/, ["\\x4DZ", "\\x4D\\x5A"]);
bytes("4D [3-1] 41", /lower number first/, ["3-1", "1-3"]);
bytes("exe,DOS program,4D 5A", /Add a header line/, ["exe", "name,note,signature\nexe"]);
bytes("exe;4D 5A;DOS program", /Add a header line/, ["exe", "name;signature;note\nexe"]);

test("--skip-bad searches for the rest, and --ep-only drops the match that it was suggested for", () => {
  const { run } = folder({ bad: "4D 5\n4D 5A", peid: "[exe]\nsignature = 4D 5A\nep_only = true", b: "MZ" });
  assert.match(run("signatures -f bad b").stderr, /pass --skip-bad/);
  assert.equal(run("signatures -f bad --skip-bad b").stdout, "b\t0\t2\t4D 5A\n");
  assert.match(run("signatures -f peid b").stderr, /Pass --ep-only/);
  const { status, stderr } = run("signatures -f peid --ep-only b");
  assert.deepEqual({ status, stderr }, { status: 1, stderr: "" });
});
