// Where a runtime has no TextEncoder or TextDecoder, ours must give the same results as those.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";

const { TextDecoder, TextEncoder } = globalThis;
Object.assign(globalThis, { TextDecoder: undefined, TextEncoder: undefined });
const { decode, encoder } = await import("../../src/text/utf8.js");
const { decodeMarkedUtf16 } = await import("../../src/text/utf16.js");
Object.assign(globalThis, { TextDecoder, TextEncoder });

const settings = { seed: 1, numRuns: 1000 };
const listOf = (...items) => fc.array(fc.constantFrom(...items), { maxLength: 8 });

test("UTF-8 is encoded as by TextEncoder, also into too little room", () => {
  assert.ok(!(encoder instanceof TextEncoder));
  const text = listOf("a", "é", "天", "\ufeff", "\ud83d", "\ude00").map((units) => units.join(""));
  const property = fc.property(text, fc.nat(16), (text, room) => {
    const [ours, theirs] = [encoder, new TextEncoder()].map((encoder) => {
      const bytes = new Uint8Array(room);
      return [encoder.encode(text), { ...encoder.encodeInto(text, bytes) }, bytes];
    });
    assert.deepEqual(ours, theirs);
  });
  fc.assert(property, settings);
});

test("UTF-8 is decoded as by TextDecoder, valid or not", () => {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const bytes = listOf(0x61, 0x80, 0x80, 0x9f, 0xa0, 0xbb, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff);
  const property = fc.property(
    bytes,
    (list) => decode(Uint8Array.from(list)) === decoder.decode(Uint8Array.from(list)),
  );
  fc.assert(property, { ...settings, numRuns: 5000 });
});

test("UTF-16 is decoded as by TextDecoder, in both byte orders and across blocks", () => {
  const property = fc.property(listOf("a", "天", "\ufeff", "\ud83d", "\ude00"), fc.nat(1), (units, isLong) => {
    const bytes = Buffer.from(`\ufeff${".".repeat(isLong * 4093)}${units.join("")}`, "utf16le");
    assert.equal(decodeMarkedUtf16(bytes), new TextDecoder("utf-16le").decode(bytes));
    assert.equal(decodeMarkedUtf16(bytes.swap16()), new TextDecoder("utf-16be").decode(bytes));
  });
  fc.assert(property, settings);
  assert.equal(decodeMarkedUtf16(Uint8Array.of(0xff, 0xfe, 0x61, 0, 0x62)), "a\ufffd");
});
