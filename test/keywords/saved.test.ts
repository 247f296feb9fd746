import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { pack, unpack } from "../../src/saved/container.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { sharedHeap } from "../../src/wasm/shared-heap.js";

const saved = new KeywordMatcher(["cat", { pattern: "dog", data: 1 }], { ignoreCase: true, except: ["cats"] }).save();

// This file is never written again: every later version must open it.
test("the fixture of format 1 opens whole", () => {
  const matcher = KeywordMatcher.load(readFileSync(new URL("fixtures/format-1.hayrake", import.meta.url)));
  assert.equal(matcher.info.patternCount, 7);
  assert.deepEqual(matcher.findAll("STRASSE, who? WHO: Ｃre\u200bme \n brulee; hell no, hell; unsafe"), [
    { patternIndex: 0, pattern: "Straße", start: 0, end: 7 },
    { patternIndex: 1, pattern: "WHO", data: { kind: "agency", ids: [1, null] }, start: 14, end: 17 },
    { patternIndex: 3, pattern: "crème brûlée", start: 19, end: 34 },
    { patternIndex: 4, pattern: "hell", start: 45, end: 49 },
    { patternIndex: 5, pattern: "safe", start: 53, end: 57 },
  ]);
  assert.deepEqual(matcher.findAll(Uint8Array.of(0x20, 0xff, 0xfe)), [
    { patternIndex: 6, pattern: Uint8Array.of(0xff, 0xfe), start: 1, end: 3 },
  ]);
});

// Nor is this one.
test("the fixture of format 2 opens whole", () => {
  const matcher = KeywordMatcher.load(readFileSync(new URL("fixtures/format-2.hayrake", import.meta.url)));
  assert.equal(matcher.info.patternCount, 6);
  const text = "_D4aaRN_ d.a.r.n, darn it, darn#1; old; risks brisk; software wares; bad.\x1b[1mexample a-bad.example";
  assert.deepEqual(matcher.findAll(text), [
    { patternIndex: 0, pattern: "darn", start: 1, end: 7 },
    { patternIndex: 0, pattern: "darn", start: 9, end: 16 },
    { patternIndex: 2, pattern: "risk", start: 40, end: 44 },
    { patternIndex: 3, pattern: "ware", start: 57, end: 61 },
    { patternIndex: 5, pattern: "bad.example", data: { feed: 7 }, start: 69, end: 84 },
  ]);
});

// Nor this.
test("the fixture of format 3 opens whole", () => {
  const matcher = KeywordMatcher.load(readFileSync(new URL("fixtures/format-3.hayrake", import.meta.url)));
  assert.equal(matcher.info.patternCount, 3);
  assert.deepEqual(matcher.findAll("d#rn daarn darned, darns it; PİSLİK PISLIK; who WHOs"), [
    { patternIndex: 0, pattern: "darn", start: 0, end: 4 },
    { patternIndex: 0, pattern: "darn", start: 5, end: 10 },
    { patternIndex: 0, pattern: "darn", start: 11, end: 17 },
    { patternIndex: 1, pattern: "pislik", data: { level: 2 }, start: 29, end: 35 },
    { patternIndex: 2, pattern: "WHO", start: 48, end: 52 },
  ]);
});

test("only a matcher that needs format 3 is saved in it, and the others name none of its options", () => {
  const save = (options) => Buffer.from(new KeywordMatcher(["a"], options).save());
  for (const options of [
    { language: "tr" },
    { language: "ar" },
    { blanks: "*" },
    { suffixes: ["s"] },
    { ignoreRepeats: 2 },
  ])
    assert.equal(save(options)[8], 3, JSON.stringify(options));
  const unused = { language: false, blanks: "", suffixes: [""] };
  assert.deepEqual(save(unused), save({}));
  assert.deepEqual(save({ ...unused, ignoreRepeats: 3 }), save({ ignoreRepeats: true }));
  assert.doesNotMatch(String(save({ spelledOut: true })), /language|blanks|suffixes/);
});

test("only a matcher that needs format 2 is saved in it", () => {
  const formatOf = (matcher: KeywordMatcher) => matcher.save()[8];
  const unused = { substitutes: [], ignoreRepeats: false, spelledOut: false, ignoreAnsi: false, wordCharacters: {} };
  assert.equal(formatOf(new KeywordMatcher(["a"], { ...unused, wholeWords: true })), 1);
  assert.equal(formatOf(new KeywordMatcher(["a"]).with({ add: ["b"], remove: ["a"] })), 1);
  for (const options of [
    { substitutes: { 4: "a" } },
    { ignoreRepeats: true },
    { spelledOut: true },
    { ignoreAnsi: true },
    { wordCharacters: { add: "-" } },
    { wordCharacters: { remove: "_" } },
  ])
    assert.equal(formatOf(new KeywordMatcher(["a"], options)), 2, JSON.stringify(options));
  for (const wholeWords of ["start", "end", "address"] as const) {
    assert.equal(formatOf(new KeywordMatcher(["a"], { wholeWords })), 2, wholeWords);
    assert.equal(formatOf(new KeywordMatcher(["a"]).with({ add: [{ pattern: "b", wholeWords }] })), 2, wholeWords);
  }
});

test("a file that is cut anywhere is called truncated", () => {
  for (let length = 0; length < saved.length; length++)
    assert.throws(() => KeywordMatcher.load(saved.subarray(0, length)), /truncated/, `${length} bytes`);
});

test("a change to any byte is noticed", () => {
  for (let at = 0; at < saved.length; at++) {
    const altered = saved.slice();
    altered[at] ^= 1 << (at % 8);
    const expected = at < 8 ? /not a saved/ : at < 12 ? /newer|altered/ : /altered/;
    assert.throws(() => KeywordMatcher.load(altered), expected, `byte ${at}`);
  }
  assert.throws(() => KeywordMatcher.load(Buffer.concat([saved, Buffer.from("\n")])), /altered/);
});

test("a foreign or newer file says so", () => {
  assert.throws(() => KeywordMatcher.load(Buffer.from("cat\ndog\n".repeat(20))), /not a saved hayrake matcher/);
  assert.throws(() => KeywordMatcher.load(new SignatureMatcher(["4D 5A"]).save()), /holds signatures/);
  assert.throws(() => KeywordMatcher.load(saved.with(8, 4)), /newer hayrake.*Upgrade/);
});

test("tables with another tag, or none, are built again from the patterns", () => {
  const sections = unpack("keywords", saved);
  const foreign = sections.map((section, index) => (index < 4 ? section : section.map(() => 0xee)));
  for (const bytes of [pack("keywords", foreign), pack("keywords", sections.slice(0, 4))])
    assert.deepEqual([...KeywordMatcher.load(bytes).spans("Cats, a CAT, a dog")], [0, 8, 11, 1, 15, 18]);
});

test("a matcher with its own memory is saved, loaded and saved again alike", () => {
  const patterns = Array.from({ length: 120_000 }, (_, index) => `host-${index * 7919}.example`);
  const bytes = new KeywordMatcher(patterns).save();
  const borrowed = bytes.slice();
  const loaded = KeywordMatcher.load(borrowed);
  borrowed.fill(0);
  assert.deepEqual(loaded.find(`to ${patterns[99_999]}`)?.pattern, patterns[99_999]);
  assert.equal(Buffer.compare(loaded.save(), bytes), 0);
});

test("a lane that puts its tables back while the matcher is saved does not spoil an earlier lane's", () => {
  const heap = sharedHeap()!;
  const words = (stem: string, count: number) => Array.from({ length: count }, (_, index) => `${stem}${index * 7919};`);
  for (const count of [10, 100]) {
    const list = words("secret", count);
    const matcher = new KeywordMatcher(list, { except: words("fine", 20_000) });
    // Evict both lanes, bring only the first back, and leave no room for the second.
    heap.makeRoom(heap.bytes.length);
    assert.equal(matcher.test("nothing"), false);
    heap.allocate(heap.bytes.length - heap.top - 100_000);
    assert.equal(KeywordMatcher.load(matcher.save()).count(list.join(" ")), count);
  }
});
