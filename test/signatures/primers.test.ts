import assert from "node:assert/strict";
import { test } from "node:test";
import { searchSequences } from "../../src/formats/sequence-search.js";
import { anchorsOf } from "../../src/formats/signature-lists/anchors.js";
import { parseList, patternOf, problemOf, warningsOf } from "../../src/formats/signature-lists/list.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { checkOptions } from "../../src/signatures/options.js";

const OPTIONS = checkOptions({ syntax: "dna", strand: "+" });

/** Where the list's first motif starts in `bases`. */
function starts(list, bases) {
  const [entry] = parseList(list, "dna");
  assert.equal(problemOf(entry, OPTIONS), undefined);
  const matcher = new SignatureMatcher([patternOf(entry, "dna")], { syntax: "dna", strand: "+" });
  const found = [];
  searchSequences({ matcher, anchors: [anchorsOf(entry)] }, bases, "", ({ start }) => found.push(start));
  return found;
}

for (const [list, site, expected, says = /^$/] of [
  [">s1\n^AACCGG", "AACCGG", [0]],
  [">s1\n^ACGT", "ACGT", [0]],
  [">s1\nAAC\nCGG$\n", "AACCGG", [6]],
  [">s1\n^AACCGG$", "AACCGG", []],
  ["515F=^GTGYCA", "GTGCCA", [0]],
  ["p1 ^AAC CGG", "AACCGG", [0]],
  ["p1 AAC CGG$", "AACCGG", [6]],
  ["name,sequence\np1,^NNACGT", "TTACGT", [0]],
  ["FolmerCOI\t^GGTCAACAAATC", "GGTCAACAAATC", [0]],
  ["MboI ^GATC", "GATC", [0, 4]],
  [">Sau3AI\n^GATC", "GATC", [0, 4]],
  ["EcoRII-HF: ^CCWGG", "CCAGG", [0, 5]],
  ["AarI ^NNGCAGGTG", "TTGCAGGTG", [0, 9]],
  ["^GATC_", "GATC", [0, 4]],
  ["↓GATC", "GATC", [0, 4]],
  ["^GATC", "GATC", [0, 4], /read as an enzyme's cut/],
  ["BamHI", "CACAT", [0, 5], /name of an enzyme/],
])
  test(`${JSON.stringify(list)} matches at [${expected}] of its site written twice`, () => {
    assert.deepEqual(starts(list, site + site), expected);
    assert.match(warningsOf(parseList(list, "dna")[0], "dna").join(), says);
  });

for (const [line, name, pattern] of [
  ["jgHCO2198 TAIACYTCIGG", "jgHCO2198", "TAIACYTCIGG"],
  ["p1 GGI ACI III GG", "p1", "GGIACIIIIGG"],
  ["p1 TCA RTI GGI A", "p1", "TCARTIGGIA"],
  ["p1 GGI GAATTCATG", "p1", "GGIGAATTCATG"],
  ["p1: ACG/ideoxyI//ideoxyI/T", "p1", "ACGIIT"],
  ["umi\tN{4}ACGa{2}", "umi", "NNNNACGaa"],
  ["SmaI CCCGGG", "SmaI", "CCCGGG"],
  ["Sma I CCCGGG", "Sma I", "CCCGGG"],
  ["Hind III AAGCTT", "Hind III", "AAGCTT"],
  ["HINDIII AAGCTT", "HINDIII", "AAGCTT"],
  ["ITS TCCGTAGG", "ITS", "TCCGTAGG"],
])
  test(`${JSON.stringify(line)} is the motif ${pattern}`, () => {
    const [entry] = parseList(line, "dna");
    if (entry.problem) assert.fail(entry.problem.message);
    assert.deepEqual([entry.name, patternOf(entry, "dna").replaceAll(" ", "")], [name, pattern]);
  });

test("inosine in a motif matches as N does, on both strands, and an I in the text matches nothing", () => {
  const find = (motif, text) => new SignatureMatcher([motif], { syntax: "dna" }).spans(text);
  const text = "GAAC GCAC GGAC GTAC GNAC GTTC";
  assert.deepEqual(find("GiAC", text), find("GNAC", text));
  assert.equal(find("GIAC", "GIAC").length, 0);
});

test("a column of enzymes' names is not taken for motifs with inosine", () => {
  const entries = parseList("oligo,consensus\nSmaI,CCCGGG\nBamHI,GGATCC\n", "dna");
  assert.deepEqual(
    entries.map(({ signature }) => signature),
    ["CCCGGG", "GGATCC"],
  );
});

test("a pair's headings may begin with the word primer", () => {
  for (const headings of ["pcr_primer_forward,pcr_primer_reverse", "Primer fwd,Primer rev"]) {
    const entries = parseList(`assay,${headings}\nV4,GTGYCA,GGACTA\n`, "dna");
    assert.deepEqual(
      entries.map(({ signature }) => signature),
      ["GTGYCA", "GGACTA"],
    );
  }
});
