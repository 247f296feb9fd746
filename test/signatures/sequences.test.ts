import assert from "node:assert/strict";
import { test } from "node:test";
import { searchSequences, SequenceSearch } from "../../src/formats/sequence-search.js";
import { SequenceReader } from "../../src/formats/sequences.js";
import { SignatureMatcher } from "../../src/signatures/index.js";

/** [name, bases] for each record, with the file read `size` bytes at a time. */
function read(text, size) {
  const file = Buffer.from(text);
  const reader = new SequenceReader("file", 0x0a);
  const records = new Set();
  let stream = "";
  for (let at = 0; at < file.length; at += size) {
    reader.read(file.subarray(at, at + size));
    stream += Buffer.from(reader.bases).toString();
    for (const record of reader.records) records.add(record);
  }
  reader.end();
  return [...records].map(({ name, start }) => `${name}=${stream.slice(start).split("\n")[0]}`).join(" ");
}

for (const [name, text, expected] of [
  ["FASTA", "; old comment\n>a first\nAC GT\nac\n\n>b\n>é\nN-N", "a=ACGTac b= é=N-N"],
  ["Windows line ends and a byte-order mark", "\ufeff>a\r\nAC\r\nGT\r\n\ufeff> b\r\nTT\r\n", "a=ACGT b=TT"],
  ["old Mac line ends", ">a\rAC\rGT\r", "a=ACGT"],
  ["qualities that look like headers and bases", "@a x\nACGT\n+\n@ACG\n@b\nTT\n+b\n+>", "a=ACGT b=TT"],
  ["wrapped and empty FASTQ records", "@a\nAC\nGT\n+\nII\n@I\n@b\n\n+\n\n@c\nA\n+\nI\n", "a=ACGT b= c=A"],
  ["a bare sequence", "ACGT\nNN\n", "file=ACGTNN"],
])
  test(`reads ${name}, wherever the file is cut`, () => {
    for (let size = 1; size <= text.length + 4; size++) assert.equal(read(text, size), expected);
  });

for (const [text, line, reason] of [
  ["@a\nACGT\n+\nII", 4, /cut short/],
  ["@a\nACGT\n+\nIIII\n@b", 5, /cut short/],
  ["@a\nACGT\n+\nIIIII\n", 4, /one quality for each base/],
  ["@a\nACGT\n@b\n", 3, /no "\+" line/],
  ["@a\nA\n+\nI\nACGT\n", 5, /must begin with "@"/],
  ["\nLOCUS pUC19 2686 bp\n", 2, /not FASTA/],
])
  test(`refuses ${JSON.stringify(text)}`, () => assert.throws(() => read(text, 3), { line, reason }));

test("a text's hits cross its line ends, skip its headers, and count the bases of each record", () => {
  const matcher = new SignatureMatcher(["GAATTC"], { syntax: "dna", strand: "+" });
  const hits = [];
  const search = (text) =>
    searchSequences({ matcher, anchors: [{ start: false, end: false }] }, text, "pasted", ({ start }, record) =>
      hits.push([record, start]),
    );
  search(">a GAATTC\nTTGAA\nTTC\n>b\nGAA\n>c\nTTCGAATTC");
  search("ga attc");
  assert.throws(() => search("@d\nAGAATTC\n@e\n"), { line: 3 });
  assert.deepEqual(hits.map(String), ["a,2", "c,3", "pasted,0", "d,1"]);
});

test("anchors hold a motif to the ends of a record on either strand, wherever the file is cut", () => {
  const motifs = {
    matcher: new SignatureMatcher(["AAC", "AAC", "AAC", "C"], { syntax: "dna" }),
    anchors: ["^", "$", "^$", ""].map((marks) => ({ start: marks.includes("^"), end: marks.includes("$") })),
  };
  const file = Buffer.from(">a\nAACAAC\nAAC\n\n>b\nGTTGTT\n>c\nAAC\nT\n>d\nAAC");
  const expected = [
    "a 0 +0, a 2 +3, a 5 +3, a 6 +1, a 8 +3",
    "b 0 -3, b 0 -1, b 3 -3, b 3 -0",
    "c 0 +0, c 2 +3",
    "d 0 +0, d 0 +1, d 0 +2, d 2 +3",
  ];
  for (let size = 1; size <= file.length; size++) {
    const hits = [];
    const search = new SequenceSearch(motifs, new SequenceReader("file", 0x0a), (match, record) =>
      hits.push(`${record} ${match.start} ${match.strand}${match.patternIndex}`),
    );
    for (let at = 0; at < file.length; at += size) search.write(file.subarray(at, at + size));
    search.end();
    assert.equal(hits.join(", "), expected.join(", "), `chunks of ${size}`);
  }
});
