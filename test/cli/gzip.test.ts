import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { gunzip } from "../../src/cli/input/files/gzip.js";
import { tableCrc32 } from "../../src/decode/crc32.js";
import { runsOf } from "../size.js";
import { folder, requires } from "./run.js";

/** Like a file's reader, this overwrites each chunk with the next. */
async function* chunksOf(bytes, size) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
}

async function read(bytes, size = 1 << 16, isFile = false) {
  const reread = isFile ? ({ start, end }) => [bytes.subarray(start, end)] : undefined;
  const pieces = [];
  let damage;
  for await (const piece of gunzip(chunksOf(bytes, size), (error) => (damage = error.message), reread))
    pieces.push(piece);
  return { text: Buffer.concat(pieces).toString("latin1"), damage };
}

/** A member with an extra field, a name, a comment and a header checksum. */
function withFields(text) {
  const member = gzipSync(text);
  member[3] = 2 | 4 | 8 | 16;
  member.writeUInt32LE(1_000_000, 4);
  return Buffer.concat([member.subarray(0, 10), Buffer.from("\x02\0BCa.txt\0note\0cc"), member.subarray(10)]);
}

const NUMBERS = Array.from({ length: 60_000 }, (_, index) => (index * 7919) % 100_003).join("\n");

test("members, header fields and padding are read wherever the chunks are cut", async () => {
  const member = fc.record({ text: fc.string(), hasFields: fc.boolean(), padding: fc.nat(20) });
  const property = fc.asyncProperty(fc.array(member, { minLength: 1 }), fc.nat(40), async (members, size) => {
    const parts = members.flatMap((it) => [(it.hasFields ? withFields : gzipSync)(it.text), Buffer.alloc(it.padding)]);
    const text = members.map((it) => it.text).join("");
    assert.deepEqual(await read(Buffer.concat(parts), size + 1), { text, damage: undefined });
  });
  await fc.assert(property, { seed: 11, numRuns: runsOf(60) });
});

test("all the text comes before a wrong checksum, a missing trailer or junk is reported", async () => {
  const whole = gzipSync(NUMBERS);
  for (const [bytes, cause] of [
    [Buffer.concat([whole.subarray(0, -8), Buffer.alloc(8, 1)]), /checksum is wrong/],
    [whole.subarray(0, -3), /unexpected end/],
    [Buffer.concat([whole, Buffer.from("\0\0j")]), /not gzip/],
  ]) {
    const { text, damage } = await read(bytes);
    assert.equal(text, NUMBERS);
    assert.match(damage, cause);
  }
});

test("damaged data gives at least what gzip -dc gives", requires("gzip"), async () => {
  const whole = gzipSync(NUMBERS);
  const property = fc.asyncProperty(
    fc.integer({ min: 20, max: whole.length - 20 }),
    fc.boolean(),
    async (at, isCut) => {
      const bytes = isCut ? whole.subarray(0, at) : Buffer.from(whole).fill(0xff, at, at + 9);
      const theirs = spawnSync("gzip", ["-dc"], { input: bytes, encoding: "latin1" }).stdout;
      const { text, damage } = await read(bytes, 5000, at % 2 === 0);
      const sound = (given) => [...NUMBERS].findIndex((character, index) => character !== given[index]);
      assert.ok(damage && sound(text) >= sound(theirs), `${sound(text)} against ${sound(theirs)}`);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: runsOf(20) });
});

test("the CRC-32 for older runtimes equals zlib's", () => {
  const [first, second] = [Buffer.from("some "), Buffer.from("téxt")];
  const member = gzipSync(Buffer.concat([first, second]));
  assert.equal(tableCrc32(second, tableCrc32(first, 0)), member.readUInt32LE(member.length - 8));
});

test("every command finishes its work on the text before the damage", () => {
  const damaged = (text) => Buffer.concat([gzipSync(text), Buffer.from("junk")]);
  const { run } = folder({ a: damaged("cat ca"), b: damaged('{"m":"cat"}'), c: damaged(">r\nGAATTC") });
  for (const [args, expected] of [
    ["redact -e cat a", "*** ca"],
    ["redact -e cat --jsonl b", '{"m":"***"}'],
    ["find -w -e ca a", "a:1:5: ca\n"],
    ['rules -e "ca" a', "a:1: cat [ca]\n"],
    ["signatures --strand + -e GAATTC c", "c\tr\t0\t6\t+\tGAATTC\n"],
  ]) {
    const { stdout, stderr, status } = run(args);
    assert.deepEqual([stdout, status], [expected, 2], args);
    assert.match(stderr, /gzip data is damaged/);
  }
});

test("--in-place keeps a gzip file's name and date, and leaves one with no match or with damage alone", () => {
  const files = { a: withFields("a cat"), b: gzipSync("dog", { level: 0 }), c: gzipSync("cat").subarray(0, -1) };
  const { run, path } = folder(files);
  const { ino } = statSync(path("b"));
  assert.equal(run("redact -e cat --in-place a b c").status, 2);
  const rewritten = readFileSync(path("a"));
  assert.equal(gunzipSync(rewritten).toString(), "a ***");
  assert.deepEqual([rewritten.readUInt32LE(4), rewritten.toString("latin1", 10, 21)], [1_000_000, "a.txt\0note\0"]);
  assert.deepEqual([statSync(path("b")).ino, readFileSync(path("c"))], [ino, files.c]);
});
