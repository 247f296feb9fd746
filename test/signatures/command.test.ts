import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { inProject, MAIN, sharedFolder } from "../cli/run.js";

const example = (name) => inProject(`examples/signatures/${name}`);
const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");

const { node } = sharedFolder();
const run = (args, files?, input?) => node([MAIN, "signatures", ...args], files, input);

/** One section, at address 0x1000 and offset 0x200. The entry point is 0x10 into it. */
function executable() {
  const file = Buffer.alloc(0x400);
  file.write("MZ");
  file.writeUInt32LE(0x80, 0x3c);
  file.write("PE\0\0", 0x80);
  file.writeUInt16LE(1, 0x86);
  file.writeUInt16LE(0xe0, 0x94);
  file.writeUInt32LE(0x1010, 0xa8);
  [0x200, 0x1000, 0x200, 0x200].forEach((value, index) => file.writeUInt32LE(value, 0x180 + 4 * index));
  for (const at of [0x210, 0x300]) file.set(hex("60 BE 01"), at);
  return file;
}

test("the examples find files inside a file, and sites in a plasmid", () => {
  const files = { disk: Buffer.concat([Buffer.from("..GIF89a..%PDF-1.7.."), executable()]) };
  assert.deepEqual(run(["-f", example("file-types.txt"), "disk"], files), {
    status: 0,
    stdout: "disk\t2\t8\tGIF image\ndisk\t10\t18\tPDF document\ndisk\t20\t152\tPE executable\n",
    stderr: "",
  });
  assert.equal(
    node([example("carve.mjs"), "disk"]).stdout,
    "GIF image at byte 2\nPDF document at byte 10\nPE executable at byte 20\n",
  );
  assert.equal(
    run(["-f", example("enzymes.txt"), "--bed", "--strand", "+", example("plasmid.fa")]).stdout,
    "insert\t5\t11\tEcoRI\t0\t+\ninsert\t22\t28\tBsaI\t0\t+\nlinker\t2\t12\tXmnI\t0\t+\nlinker\t14\t19\tHinfI\t0\t+\n",
  );
});

test("finds a match across two reads, in a list saved as UTF-16, and prints JSON", () => {
  const big = Buffer.alloc(300_000);
  big.set(hex("DE AD 00 BE EF"), 262_142);
  const list = Buffer.from("\ufeffcafé\x1b: DE AD [1-2] BE EF\r\n", "utf16le");
  assert.deepEqual(JSON.parse(run(["-f", "list", "--json", "big"], { list, big }).stdout), {
    ...{ path: "big", start: 262_142, end: 262_147 },
    ...{ patternIndex: 0, name: "café\x1b", pattern: "DE AD [1-2] BE EF" },
  });
  assert.equal(run(["-f", "list", "big"]).stdout, "big\t262142\t262147\tcafé\\x1b\n");
});

test("a bad line stops the search, unless --skip-bad is given", () => {
  const files = { list: `${"00 01\n".repeat(2999)}bad: 4D 5\nmz: 4D 5A\n` };
  const stopped = run(["-f", "list"], files, "MZ");
  assert.deepEqual([stopped.status, stopped.stdout], [2, ""]);
  assert.match(stopped.stderr, /list:3000:9: "5" is half a byte[^]*--skip-bad/);
  const skipped = run(["-f", "list", "--skip-bad", "--json"], {}, "MZ");
  assert.deepEqual([skipped.status, JSON.parse(skipped.stdout).patternIndex], [0, 3000]);
  assert.match(skipped.stderr, /warning: list:3000:9/);
});

test("--ep-only holds PEiD's ep_only signatures to the entry point", () => {
  const db = "[Packer]\nsignature = 60 BE ??\nep_only = true\n\n[Header]\nsignature = 50 45 00\nep_only = false\n";
  const anywhere = run(["-f", "db", "a.exe"], { db, "a.exe": executable() });
  assert.equal(anywhere.stdout, "a.exe\t128\t131\tHeader\na.exe\t528\t531\tPacker\na.exe\t768\t771\tPacker\n");
  assert.match(anywhere.stderr, /Pass --ep-only/);
  assert.deepEqual(run(["-f", "db", "--ep-only", "a.exe", "raw"], { raw: hex("60 BE 01") }), {
    status: 0,
    stdout: "a.exe\t128\t131\tHeader\na.exe\t528\t531\tPacker\n",
    stderr: "",
  });
});

test("searches gzipped FASTQ for FASTA motifs, never across reads or in qualities", () => {
  const reads = Array.from(
    { length: 20_000 },
    (_, index) => `@r${index}\nCTCAA${index % 5000 ? "AAA" : "GAG"}ACCGGT\n+\nGGTCTCGGTCTCII\n`,
  );
  const files = { motifs: ">BsaI\nGGT\nCTC\n", "reads.gz": gzipSync(reads.join("")) };
  const expected = [0, 5000, 10_000, 15_000].map((index) => `reads.gz\tr${index}\t5\t11\t-\tBsaI\n`);
  assert.deepEqual(run(["-f", "motifs", "reads.gz"], files), { status: 0, stdout: expected.join(""), stderr: "" });
});

test("a damaged or missing file is reported, and what can be read is searched", () => {
  const files = { "bad.fq": "@a\nGAATTC\n+\nIIIIII\nstray\n", "good.fa": ">b\nGAA\nTTC" };
  const { status, stdout, stderr } = run(["-e", "GAATTC", "--strand", "+", "bad.fq", "absent", "good.fa"], files);
  assert.deepEqual([status, stdout], [2, "bad.fq\ta\t0\t6\t+\tGAATTC\ngood.fa\tb\t0\t6\t+\tGAATTC\n"]);
  assert.match(stderr, /absent: No such file.*\n.*bad\.fq:5: /);
});

test("--count-by counts the matches of each signature, commonest first, or in each file that has any", () => {
  const files = { "counted.txt": "one: 41\n42\nnever: 5A\n", x: "ABB", y: "-", z: "B" };
  const counts = (...flags) => run(["-f", "counted.txt", "--count-by", ...flags, "x", "y", "z"], files).stdout;
  assert.equal(counts("pattern"), "3\t42\n1\tone\n");
  assert.equal(counts("file"), "3\tx\n1\tz\n");
  assert.equal(counts("pattern", "--json").split("\n")[1], '{"patternIndex":0,"name":"one","pattern":"41","count":1}');
  assert.deepEqual(run(["-e", "5A", "--count-by", "file", "x"]), { status: 1, stdout: "", stderr: "" });
});

test("exits with 1 if nothing is found, and with 2 on misuse", () => {
  const none = run(["-e", "41 [-] 42", "--max-jump", "1", "-c"], {}, "A..B");
  assert.deepEqual(none, { status: 1, stdout: "(standard input)\t0\n", stderr: "" });
  for (const [args, message] of [
    [[], /-f LIST/],
    [["-e", "GAATTC"], /--syntax dna/],
    [["-e", "41", "--syntax", "hex", "--bed"], /--bed needs --syntax dna/],
  ]) {
    const { status, stderr } = run(args);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test("applies ClamAV's offsets from the start and from the entry point, and warns of the others", () => {
  const ndb = "Entry:1:EP+0:60be01\nNear:0:760,8:60be01\nFar:0:760,7:60be01\nTail:0:EOF-9:50450000\n";
  const { stdout, stderr } = run(["-f", "l.ndb", "a.exe"], { "l.ndb": ndb, "a.exe": executable() });
  assert.equal(stdout, "a.exe\t128\t132\tTail\na.exe\t528\t531\tEntry\na.exe\t768\t771\tNear\n");
  assert.match(stderr, /l\.ndb:1: .*target type.*\n.*l\.ndb:4: .*offset is not applied/);
});

test("warns once that open jumps are bounded, which --strict makes an error", () => {
  const args = ["-e", "41 42", "-e", "41 [-] 42", "-e", "41 [1-] 42", "-c"];
  assert.match(run(args, {}, "A.B").stderr, /^hayrake: warning: -e:2: .*10,000 bytes.*--max-jump.*2 signatures.*\n$/);
  assert.equal(run([...args, "--strict"], {}, "A.B").status, 2);
});
