// The text kernels against the plain code that they stand in for.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { UNICODE } from "../../src/text/alphabet.js";
import { folderFor } from "../../src/text/text-folder.js";
import type { View } from "../../src/text/view.js";
import { Utf8Window } from "../../src/text/utf8-window.js";

const window = new Utf8Window();

const textOf = (pieces: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom(1, 1, 1, 2, 7, 40)), { maxLength: 120, size: "max" })
    .map((runs) => runs.map(([piece, count]) => piece.repeat(count)).join(""));

test("a string becomes its UTF-8, and byte offsets lead back to its units", () => {
  const pieces = [
    "a",
    "\x7f",
    "\x80",
    "é",
    "\u07ff",
    "\u0800",
    "天",
    "\ufffd",
    "\uffff",
    "😀",
    "\u{10ffff}",
    "\ud83d",
    "\ude00",
  ];
  const check = (text: string) => {
    window.loadString(text);
    let [units, at] = [0, 0];
    for (const character of text) {
      const expected = /\p{Surrogate}/u.test(character) ? [0xc0] : [...Buffer.from(character)];
      assert.deepEqual([...window.bytes.subarray(at, at + expected.length)], expected);
      assert.equal(window.unitsBefore(at), units);
      units += character.length;
      at += expected.length;
    }
    assert.deepEqual([window.length, window.unitsBefore(at)], [at, text.length]);
  };
  fc.assert(fc.property(textOf(pieces), check), { seed: 1, numRuns: 150 });
});

test("the folding kernel gives the same view as the folder alone", () => {
  const pieces = [..."aZ@[`{ \t\r\x08\x0eÉßİẞЙжёπςΩ×天が한ᄒ\u1161\u11abﬁｖ\u00a0\u0301\u200b\u{e0041}𐐀😀\ufdfa¨"];
  const options = fc.record({
    ignoreCase: fc.constantFrom(true, "full" as const, false),
    normalize: fc.constantFrom(false as const, "NFC" as const, "NFKC" as const),
    ignoreAccents: fc.boolean(),
    ignoreInvisible: fc.boolean(),
    collapseSpaces: fc.boolean(),
  });
  const damage = fc.array(
    fc.tuple(fc.nat(), fc.constantFrom(0x80, 0xb6, 0xc0, 0xc3, 0xd0, 0xe0, 0xed, 0xf0, 0xf4, 0xff)),
  );
  // The kernel leaves a stray continuation byte as it is, and the folder writes 0xff. Both equal nothing.
  const snapshot = ({ bytes, length, edits, editsLength, openStart }: View) => ({
    text: new TextDecoder().decode(bytes.subarray(0, length)),
    edits: edits.slice(0, editsLength),
    openStart,
  });
  fc.assert(
    fc.property(textOf(pieces), options, damage, fc.boolean(), (text, settings, changes, isLast) => {
      const folder = folderFor(settings, UNICODE);
      fc.pre(folder !== undefined);
      const source = Buffer.from(text);
      for (const [at, byte] of changes) source[at % source.length] = byte;
      const expected = snapshot(folder!.foldWindow(source, source.length, isLast));
      window.loadBytes(new Uint8Array(0), source, true);
      assert.deepEqual(snapshot(folder!.foldWindow(window.bytes, window.length, isLast)), expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
