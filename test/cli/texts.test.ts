// Texts that are not what they seem: each must be read rightly, or be warned of.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { brotliCompressSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { readText } from "../../src/cli/input/text/read-text.js";
import { walk } from "../../src/cli/input/files/walk.js";
import { folder, utf16 } from "./run.js";

async function read(bytes, encoding, name = "a") {
  const [source] = walk([folder({ [name]: bytes }).path(name)]).sources;
  const warnings = [];
  return readText(source, { encoding, warn: (message) => warnings.push(message) }, async ({ chunks, packing }) => {
    const pieces = [];
    for await (const chunk of chunks) pieces.push(Buffer.from(chunk));
    return { text: Buffer.concat(pieces).toString(), warnings: warnings.join("\n"), packing: packing?.problem };
  });
}

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const SENTENCES = [
  "Иван Петров пришёл домой\r\n",
  "Петров",
  "Ο Γιάννης ήρθε σπίτι",
  "وصل أحمد إلى البيت\n",
  "राम घर आया\n",
  "ਰਾਮ ਘਰ ਆਇਆ\n",
  "สมชายกลับบ้านแล้ว",
  "张三已经回家了。",
  "山田さんは家に帰りました\n",
  "김철수가 집에 왔다\n",
];

test("UTF-16 and UTF-32 without a mark are read in any script and byte order", async () => {
  for (const text of SENTENCES)
    for (const encoding of ["utf-16le", "utf-16be", "utf-32le", "utf-32be"]) {
      const bytes = iconv.encode(text, encoding);
      const guessed = await read(bytes);
      assert.equal(guessed.text, text);
      assert.match(guessed.warnings, new RegExp(`^Read as ${encoding}, which is a guess[^\n]*$`));
      assert.deepEqual(await read(bytes, encoding.slice(0, -2)), { text, warnings: "", packing: undefined });
    }
});

test("8-bit text with zeros, colours or separators is not taken for UTF-16", async () => {
  for (const text of [
    "ab cat\n\0",
    "./one.txt\0./two.txt\0",
    "a\x01b\x01c\x01d\n",
    "\x1b[1mкот\x1b[0m\n",
    "a\tb\tc\td\t",
  ])
    assert.deepEqual(await read(text), { text, warnings: "", packing: undefined });
});

const LOG = "an ordinary line of a log\n";
const wide = (text) => Buffer.from(text, "utf16le");
for (const [name, bytes, encoding, warning] of [
  ["UTF-16 after a line of UTF-8", join(LOG, wide("my cat\r\n")), undefined, /looks like UTF-16/],
  ["UTF-16 far into UTF-8", join(LOG.repeat(20_000), wide("Иван Петров\r\n"), LOG), undefined, /looks like UTF-16/],
  ["UTF-16 with a mark after UTF-8", join(LOG, utf16("my cat\r\n")), undefined, /looks like UTF-16/],
  ["UTF-16 read as a code page", wide(LOG), "windows-1252", /looks like UTF-16/],
  ["a short line of UTF-8 after UTF-16", join(utf16(LOG), "hunter2\n"), undefined, /looks like UTF-8/],
  ["UTF-8 inside UTF-16", join(utf16(LOG), LOG, wide(LOG)), undefined, /looks like UTF-8/],
  ["UTF-16 that slips by a byte", join(utf16(LOG), "x", wide(LOG), "x"), undefined, /other byte order/],
  ["UTF-8 after a code page", join([0x63, 0xe9, 0x0a], "café\n"), "windows-1252", /looks like UTF-8/],
  ["bytes that a code page lacks", join("cat ", [0x81, 0x20]), "shift_jis", /Not all of this is shift_jis/],
  ["a code page after a UTF-8 mark", join("\ufeffa\n", [0xe9, 0x0a]), "windows-1252", /Not valid UTF-8/],
])
  test(`a warning tells of ${name}`, async () => assert.match((await read(bytes, encoding)).warnings, warning));

const PACKED = {
  xz: join([0xfd], "7zXZ\0 cat"),
  bzip2: join("BZh91AY&SY cat"),
  zstd: join([0x28, 0xb5, 0x2f, 0xfd], " cat"),
  "gzip twice": gzipSync(gzipSync("cat")),
  zip: join("PK\x03\x04 cat"),
};

test("compressed data is known by its content, and Brotli by its name", async () => {
  for (const [name, bytes] of Object.entries(PACKED)) assert.match((await read(bytes)).packing, new RegExp(name));
  assert.match((await read(gzipSync(PACKED.xz))).packing, /xz/);
  assert.match((await read(brotliCompressSync("cat"), undefined, "a.log.br")).packing, /Brotli/);
  assert.equal((await read("BZh9 is a code\n", undefined, "www.gov.br")).packing, undefined);
});

test("redact refuses packed data and leaves it whole, and find and rules warn of it", () => {
  const files = { a: PACKED.zstd, b: PACKED.zip };
  const { run, path } = folder(files);
  const { stderr, status } = run("redact -e cat --in-place a b");
  assert.match(stderr, /a: This is compressed with zstd.*\n.*b: This is a zip or Office file/);
  assert.deepEqual([status, readFileSync(path("a")), readFileSync(path("b"))], [2, files.a, files.b]);
  for (const args of ["find -e dog .", 'rules -e "dog" .']) assert.match(run(args).stderr, /warning: \.\/a: .*zstd/);
});

test("escapes are warned of in JSON Lines, and in other JSON where they hide a keyword", () => {
  const { run } = folder({
    "records.log": '{"m":"a\\nb"}\n',
    "harmless.json": '{\n  "m": "a\\nb cat"\n}\n',
    "hiding.json": '{\n  "m": "a\\ncat"\n}\n',
    "mixed.log": '12:00 started\n12:01 {"m":"c\\u0061t"}\n',
  });
  const warned = (args) => [...run(args).stderr.matchAll(/warning: (\S+): .*--jsonl/g)].map((match) => match[1]);
  assert.deepEqual(warned("find -w -e cat records.log ."), ["records.log", "./hiding.json", "./mixed.log"]);
});

test("--strict ends a file at its warning, on any thread, and --in-place then leaves it alone", () => {
  const bytes = join("cat\n".repeat(100_000), [0xe9, 0x0a]);
  const { run, path } = folder({ a: bytes });
  for (const threads of [1, 2]) {
    const { stderr, status } = run(`redact --strict --threads ${threads} -e cat --in-place a`);
    assert.match(stderr, /^hayrake: a: Not valid UTF-8.*--strict.*\n$/);
    assert.deepEqual([status, readFileSync(path("a")).equals(bytes)], [2, true]);
  }
});

test("a flag that overrules an earlier one is warned of, in every command", () => {
  const { run } = folder();
  const { stdout, stderr } = run("redact -e cat --mask secret1 --mask X", "cat");
  assert.deepEqual([stdout, /--mask is given twice/.test(stderr), /secret1/.test(stderr)], ["X", true, false]);
  assert.match(run("find -e cat --header --no-header").stderr, /--header and --no-header are both given/);
  assert.match(
    run("signatures -e 41 --max-jump 1 --max-jump 2 --strict").stderr,
    /^hayrake: --max-jump is given twice/,
  );
  assert.equal(run("find -i -i -e a -e b --color never --color never", "a").stderr, "");
});
