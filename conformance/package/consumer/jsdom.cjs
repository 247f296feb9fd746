// A user's Jest test under jsdom. Node's Buffer, and what Node's TextEncoder returns, belong to another realm there.

/* global expect, test */
/* eslint-disable @typescript-eslint/no-require-imports */

const { readFileSync, writeFileSync } = require("node:fs");

test("the globals are missing, and every entry loads", () => {
  for (const name of ["TextDecoder", "TextEncoder", "TransformStream"]) expect(globalThis[name]).toBeUndefined();
  for (const entry of Object.keys(require("hayrake/package.json").exports)) require(`hayrake${entry.slice(1)}`);
});

test("a matcher takes another realm's bytes, and gives back this realm's", () => {
  const { KeywordMatcher } = require("hayrake");
  const bytes = Buffer.from("un café");
  expect(bytes).not.toBeInstanceOf(Uint8Array);
  const matcher = KeywordMatcher.load(Buffer.from(new KeywordMatcher([Buffer.from("café")]).save()));
  expect(matcher.replace(bytes, "é")).toEqual(Uint8Array.from(Buffer.from("un é")));
  expect(KeywordMatcher.fromLines(Buffer.from("\ufeffcafé\n", "utf16le")).count(bytes)).toBe(1);
});

test("lists are read, in any encoding and from a workbook", async () => {
  const { readList } = require("hayrake/lists");
  for (const bytes of [Buffer.from("café\n"), Buffer.from("\ufeffcafé\n", "utf16le")])
    expect((await readList(bytes)).patterns).toEqual(["café"]);
  const { patterns } = await readList(readFileSync("primers.xlsx"), { name: "primers.xlsx", column: "Sequence" });
  expect(patterns[0].pattern).toMatch(/^[ACGT]+$/);
});

test("the smoke test runs", async () => {
  // Only the test's own code gets these: the entries are loaded, and have found no TextEncoder.
  globalThis.TextEncoder = require("node:util").TextEncoder;
  globalThis.ReadableStream = require("node:stream/web").ReadableStream;
  writeFileSync("jsdom.json", await require("./smoke.cjs").smoke());
});
