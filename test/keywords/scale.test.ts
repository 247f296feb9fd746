// Many matchers, large ones, long inputs, the limits, and runtimes without WebAssembly.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { randomness } from "../engines/support.js";
import { large } from "../size.js";
import { scan, toSpans, utf8 } from "./contract-helpers.js";
import { NaiveMatcher } from "./naive.js";

const entry = new URL("../../dist/index.js", import.meta.url).href;

/** Runs a script on the built package in a new process, and returns the value of its `result`. */
function inProcess(script: string, { flags = [] as string[], input = new Uint8Array(0) as Uint8Array } = {}) {
  const source = `import { KeywordMatcher } from "${entry}"; import { readFileSync } from "node:fs";
    ${script}; console.log(JSON.stringify(result));`;
  const output = execFileSync(process.execPath, [...flags, "--input-type=module", "-e", source], {
    input,
    stdio: "pipe",
  });
  return JSON.parse(output.toString());
}

test("100,000 small matchers are alive at once", large, () => {
  const matchers = Array.from({ length: 100_000 }, (_, index) => new KeywordMatcher([`<${index}>`]));
  assert.ok(matchers.every((matcher, index) => matcher.info.wasm && matcher.count(`<${index + 1}><${index}>`) === 1));
});

test("the shared memory grows under a half-read iterator and a stream, which go on as before", () => {
  const { growth, found, redacted } = inProcess(`
    const matcher = new KeywordMatcher(["кошка"], { ignoreCase: true, wholeWords: true });
    const text = "😀 КОШКА ".repeat(30_000);
    const [iterator, scanner] = [matcher.iterate(text), matcher.scanner()];
    const found = [iterator.next().value, ...scanner.write("кош")];
    const before = process.memoryUsage().external;
    const redacted = matcher.replace(text, ({ start }) => {
      if (start < 9 * 400) new KeywordMatcher(Array.from({ length: 40 }, (_, index) => start + ":" + index));
      return "cat";
    });
    found.push(...iterator, ...scanner.write("ка"), ...scanner.end());
    const growth = process.memoryUsage().external - before;
    const result = { growth, found: found.map(({ start }) => start), redacted };`);
  assert.ok(growth > 25 << 20, `grew by ${growth} bytes`);
  assert.deepEqual(found, [...Array.from({ length: 30_000 }, (_, index) => 3 + 9 * index), 0]);
  assert.equal(redacted, "😀 cat ".repeat(30_000));
});

test("large matchers that are dropped give their memory back", () => {
  // Garbage is collected before each measurement. The sweeper frees buffers on another thread, unless told not to.
  const flags = ["--expose-gc", "--single-threaded-gc"];
  const script = `
    const saved = new KeywordMatcher(Array.from({ length: 40_000 }, (_, index) => String(index).padEnd(500, "."))).save();
    const residentBytes = () => (gc(), gc(), process.memoryUsage.rss());
    const before = residentBytes();
    const result = { held: 0, growth: 0 };
    for (let round = 0; round < 12; round++) {
      result.held += KeywordMatcher.load(saved).info.memoryBytes;
      result.growth = residentBytes() - before;
    }`;
  const { held, growth } = inProcess(script, { flags });
  assert.ok(growth < held / 4, `grew by ${growth} bytes for ${held}`);
});

test("offsets stay exact past 4 GiB", large, () => {
  const scanner = new KeywordMatcher(["a needle in the haystack"]).scanner();
  const chunk = new Uint8Array(2 ** 24);
  for (let count = 0; count < 257; count++) assert.deepEqual(scanner.write(chunk), []);
  assert.deepEqual(scanner.write(utf8("..a needle in")), []);
  const start = 2 ** 32 + 2 ** 24 + 2;
  assert.deepEqual(toSpans(scanner.write(utf8(" the haystack"))), [[0, start, start + 24]]);
});

test("a pattern at the limit is found, and one past it is refused", () => {
  const random = randomness(1);
  const longest = Array.from({ length: 2 ** 19 }, () => "абвгд"[random(5)]).join("");
  const text = `${longest.slice(0, -1)}.${longest.toUpperCase()}`;
  const matcher = new KeywordMatcher([longest], { ignoreCase: true });
  assert.deepEqual(toSpans(matcher.findAll(text)), [[0, 2 ** 19, 2 ** 20]]);
  assert.deepEqual(scan(matcher, text.match(/[^]{1,200000}/g)!), [[0, 2 ** 19, 2 ** 20]]);
  assert.throws(() => new KeywordMatcher(["a", `${longest}!`]), /patterns\[1\].*1048576/);
  assert.throws(() => KeywordMatcher.fromLines(`a\n${longest}!`), /Line 2.*1048576/);
  assert.throws(() => new KeywordMatcher(new Array(20_000_001)), /20000000/);
});

test("nested patterns come in bounded batches, and none is lost between them", () => {
  const patterns = Array.from({ length: 60 }, (_, index) => "é".repeat(index + 1));
  const text = "é".repeat(3000);
  const expected = patterns.reduce((sum, { length }) => sum + text.length - length + 1, 0);
  for (const options of [{}, { normalize: "NFC" } as const, { except: ["x"] }]) {
    const spans = new KeywordMatcher(patterns, options).spans(text);
    assert.equal(spans.length, 3 * expected);
    for (let at = 3; at < spans.length; at += 3)
      assert.ok((spans[at + 1] - spans[at - 2] || spans[at + 2] - spans[at - 1]) > 0);
  }
});

test("a count is exact where hundreds of patterns share a start", () => {
  const matcher = new KeywordMatcher([...Array(255).fill("a"), "ab", ...Array(70_000).fill("abc")]);
  assert.equal(matcher.count("a ab abc abc ab"), 255 + 2 * 256 + 2 * 70_256);
});

const hard = {
  patterns: ["straße", "Crème  brûlée", "天气", "😀", "a a", "\ufffd"],
  pieces: ["STRASSE", "cre\u0300me \n brulee", "天气", "😀", "\ud83d", "a", " ", "\u200b", "ﬁ", ".", "Ж"],
};
const everyOption = {
  ignoreCase: "full",
  normalize: "NFKC",
  ignoreAccents: true,
  ignoreInvisible: true,
  collapseSpaces: true,
  wholeWords: true,
  except: ["a a a"],
} as const;

const withoutWasm = {
  "under --jitless": { flags: ["--jitless"], prelude: "" },
  "where no memory is to be had": {
    flags: [],
    prelude: "WebAssembly.Memory = function () { throw new RangeError(); };",
  },
};

const random = randomness(2);
// No match crosses a bar, so the naive matcher, which is quadratic, can take the text a section at a time.
const sections = Array.from({ length: 1200 }, () =>
  Array.from({ length: 40 }, () => hard.pieces[random(hard.pieces.length)]).join(""),
);
const longText = sections.join("|");
const longMatcher = new KeywordMatcher(hard.patterns, everyOption);

test("every option holds across many windows", () => {
  const naive = new NaiveMatcher(hard.patterns, { ...everyOption, except: [...everyOption.except] });
  const expected = [];
  let base = 0;
  for (const section of sections) {
    for (const [index, start, end] of naive.findAll(section)) expected.push([index, base + start, base + end]);
    base += section.length + 1;
  }
  assert.ok(longText.length > 2 * 65536 && expected.length > 1000);
  assert.deepEqual(toSpans(longMatcher.findAll(longText)), expected);
});

for (const [name, { flags, prelude }] of Object.entries(withoutWasm))
  test(`${name}, a loaded matcher gives the same on the automaton`, () => {
    const input = utf8(JSON.stringify({ saved: [...longMatcher.save()], text: longText }));
    const script = `${prelude}
      const { saved, text } = JSON.parse(readFileSync(0));
      const matcher = KeywordMatcher.load(Uint8Array.from(saved));
      const result = { ...matcher.info, spans: [...matcher.spans(text)], saved: [...matcher.save()] }`;
    const { engine, wasm, spans, saved } = inProcess(script, { flags, input });
    assert.deepEqual([engine, wasm], ["automaton", false]);
    assert.deepEqual(spans, [...longMatcher.spans(longText)]);
    assert.equal(KeywordMatcher.load(Uint8Array.from(saved)).info.wasm, true);
  });

test("a large matcher that gets no memory of its own falls back to the automaton", () => {
  const result = inProcess(`
    const small = new KeywordMatcher(["a"]);
    WebAssembly.Memory = function () { throw new RangeError(); };
    const large = new KeywordMatcher(["b".repeat(70_000), "c"]);
    const result = [small.info.engine, large.info.engine, large.count("abc")]`);
  assert.deepEqual(result, ["fingerprint", "automaton", 1]);
});
