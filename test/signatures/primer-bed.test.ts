import assert from "node:assert/strict";
import { test } from "node:test";
import { formatOf } from "../../src/formats/signature-lists/list.js";
import { MAIN, sharedFolder } from "../cli/run.js";

const { node } = sharedFolder();
const run = (args, files?) => node([MAIN, "signatures", ...args], files);

for (const [name, scheme] of [
  ["tabs", "ref\t0\t8\tp_1_LEFT\t1\t+\tGGACTACT\nref\t8\t16\tp_1_RIGHT\t1\t-\tTTGGTTCC\n"],
  [
    "comments and attributes",
    "# v3\r\nref\t0\t8\tp_1_LEFT\t1\t+\tGGACTACT\tpw=1\r\nref\t8\t16\tp_1_RIGHT\t1\t-\tTTGGTTCC\t\t\r\n",
  ],
  ["spaces", "ref 0 8 p_1_LEFT pool_1 + GGACTACT\nref  8 16 p_1_RIGHT pool_1 - TTGGTTCC"],
])
  test(`the command reads a scheme's primer.bed, written with ${name}`, () => {
    const files = { "primer.bed": scheme, "s.fa": ">s\nGGACTACTGGAACCAT\n" };
    assert.deepEqual(run(["--mismatches", "1", "--bed", "-f", "primer.bed", "s.fa"], files), {
      status: 0,
      stdout: "s\t0\t8\tp_1_LEFT\t0\t+\ns\t8\t16\tp_1_RIGHT\t1\t-\n",
      stderr: "",
    });
    assert.equal(run(["-c", "-f", "primer.bed", "s.fa"]).stdout, "s.fa\t1\n");
  });

test("a BED file may still be read as a table, and one that lacks bases is refused with a remedy", () => {
  const row = "ref\t0\t8\tp\t1\t+";
  const files = {
    full: `${row}\tAAAAAAAA\tGGACTACT\n`,
    none: `${row}\n${row}\n`,
    some: `${row}\tGGACTACT\n${row}\nref\n`,
  };
  const table = ["--syntax", "dna", "--delimiter", "\t", "--no-header", "--column", "8"];
  assert.equal(run([...table, "-c", "-f", "full", "s.fa"], { ...files, "s.fa": ">s\nGGACTACT\n" }).stdout, "s.fa\t1\n");
  assert.match(run(["-f", "none", "s.fa"]).stderr, /none:1:1: This BED file says where primers lie.*getfasta/);
  assert.match(run(["-f", "some", "s.fa"]).stderr, /some:2:\d+: "p" has no signature[^]*some:3:1: Expected the six/);
});

test("a hex signature with a minus in its sixth place is no BED", () => {
  for (const line of ["4D 50 45 00 [2 - 4] 00", "4D 50 45 [ 2 - 4 ] 00", "4D 50 45 // header - old"])
    assert.equal(formatOf(line), "lines");
});
