import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import iconv from "iconv-lite";
import { Codec } from "../../src/cli/input/text/codec.js";

function* cut(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length;) yield bytes.subarray(at, (at += sizes[turn++ % sizes.length]));
}

async function decode(codec, bytes, sizes) {
  const pieces = [];
  for await (const piece of codec.decodeAll(cut(bytes, sizes))) pieces.push(piece);
  return Buffer.concat(pieces);
}

const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
/** Pairs of codes for one character, in CP932, Big5 and GB18030, and a Big5 letter with its mark in one code and in two. */
const TWINS = ["81e0", "8790", "a451", "a2cc", "80", "a2e3", "8862", "8866"].map((hex) => [...Buffer.from(hex, "hex")]);
const anyBytes = fc
  .array(fc.oneof(fc.nat(255), fc.constantFrom(...TWINS)), { maxLength: 60, size: "max" })
  .map((codes) => codes.flat());
const settings = { seed: 6, numRuns: 200 };

for (const encoding of ["utf-16le", "utf-16be", "utf-32le", "windows-1252", "shift_jis", "gb18030", "euc-jp", "big5"]) {
  test(`${encoding}: where a text is cut does not change its decoding`, async () => {
    const characters = [..."a\n\\é€表ｱ😀"].filter((character) => new Codec(encoding).canEncode(character));
    const property = fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...characters) }),
      sizes,
      async (text, sizes) => {
        assert.equal((await decode(new Codec(encoding), iconv.encode(text, encoding), sizes)).toString(), text);
      },
    );
    await fc.assert(property, settings);
  });

  test(`${encoding}: any bytes come back as they were`, async () => {
    const property = fc.asyncProperty(anyBytes, sizes, async (bytes, sizes) => {
      const codec = new Codec(encoding);
      const decoded = await decode(codec, Buffer.from(bytes), sizes);
      let offset = 0;
      const restored = [...cut(decoded, sizes)].map((piece) => {
        codec.release(offset);
        return codec.restore(piece, (offset += piece.length) - piece.length);
      });
      assert.deepEqual(Buffer.concat(restored), Buffer.from(bytes));
    });
    await fc.assert(property, settings);
  });
}
