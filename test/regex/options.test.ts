// `group`, `indices`, `ignoreAnsi`, `except` and matching by line, each against a plain loop, and then the limits.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { RegexCore } from "../../src/regex/core.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { resolveRegexOptions } from "../../src/regex/options.js";
import { scannerOf } from "../../src/stream/scanner.js";
import { Goal } from "../../src/stream/search.js";
import { Random } from "../../support/random.js";
import { inProject } from "../cli/run.js";
import { cut, everyOffset, pipeText, toSpans, utf8, watch } from "../keywords/contract-helpers.js";
import { large, runsOf } from "../size.js";
import { RegexGenerator, textFor } from "./generate.js";
import { inBytes, naiveMatches, naiveSelect, scanned } from "./naive.js";

const seed = Number(process.env.HAYRAKE_SEED ?? 1);
const bySpan = (a, b) => a.start - b.start || a.end - b.end || a.patternIndex - b.patternIndex;

/** Calls `check` with a few regexes that a stream takes, and a well-formed text for them. */
function forRandomRegexes(runs, check) {
  const random = new Random(seed);
  for (let run = 0; run < runsOf(runs); run++) {
    const regexes = Array.from({ length: 1 + (run % 3) }, () => new RegexGenerator(random, "u").alternatives());
    const regExps = regexes.map(({ source }) => new RegExp(source, run % 2 ? "dgu" : "dgimu"));
    if (new RegexMatcher(regExps).core.set.traits.reachBehind === Infinity) continue;
    const text = textFor(random, regexes, run % 10 ? 4 : 300).toWellFormed();
    try {
      check(regExps, text, random, ["all", "longest", "first"][random.below(3)]);
    } catch (cause) {
      throw new Error(`${JSON.stringify(regExps.map(String))} on ${JSON.stringify(text)}: ${cause.message}`, { cause });
    }
  }
}

function assertSpans(matcher, text, every, match, random) {
  const expected = naiveSelect(every.toSorted(bySpan), match);
  for (const [input, matches] of [
    [text, expected],
    [utf8(text), inBytes(text, expected)],
  ]) {
    const chunks = cut(input, random.below(2) ? everyOffset(input) : [random.below(input.length + 1)]);
    assert.deepEqual(toSpans(matcher.findAll(input)), toSpans(matches), `${match}, whole`);
    assert.deepEqual(toSpans(scanned(matcher, chunks)), toSpans(matches), `${match}, in ${chunks.length} chunks`);
  }
}

test("a group gives the match its span, and indices are those of RegExp", () => {
  forRandomRegexes(1200, (regExps, text, random, match) => {
    const groups = regExps.map((regExp) => random.below(new RegExp(`${regExp.source}|`, "u").exec("").length));
    const results = regExps.map((regExp) =>
      [...text.matchAll(regExp)].filter(({ index }) => text.slice(0, index).isWellFormed()),
    );
    const every = results.flatMap((all, patternIndex) =>
      all.flatMap(({ indices }) =>
        [indices[groups[patternIndex]]].filter(Boolean).map(([start, end]) => ({ patternIndex, start, end })),
      ),
    );
    const patterns = regExps.map((pattern, index) => ({ pattern, group: groups[index] }));
    assertSpans(new RegexMatcher(patterns, { match }), text, every, match, random);

    const indicesOf = ({ indices }) => [[...indices], { ...indices.groups }];
    const one = new RegexMatcher([regExps[0]]);
    for (const matches of [one.findAll(text), scanned(one, [text])])
      assert.deepEqual(matches.map(indicesOf), results[0].map(indicesOf));
  });
});

test("a match inside an exception is dropped", () => {
  forRandomRegexes(800, (regExps, text, random, match) => {
    const characters = [...text];
    const starts = [0, 1].map(() => random.below(characters.length + 1));
    const except = starts.map((start) => characters.slice(start, start + 1 + random.below(8)).join("") || "~");
    const isExcepted = ({ start, end }) =>
      except.some((phrase) => {
        const at = text.lastIndexOf(phrase, start);
        return at >= 0 && end <= at + phrase.length;
      });
    const every = naiveMatches(regExps, text).filter((found) => !isExcepted(found));
    assertSpans(new RegexMatcher(regExps, { except, match }), text, every, match, random);
  });
});

test("ignoreAnsi skips escapes inside a match and beside it", () => {
  forRandomRegexes(800, (regExps, plain, random, match) => {
    const escape = () => (random.below(4) ? "" : random.pick(["\x1b[m", "\x1b[1;31m", "\x1b(B\x0f", "\x1b]\x07"]));
    const [starts, ends] = [[], []];
    let text = escape();
    let at = 0;
    for (const character of plain) {
      starts[at] = text.length;
      text += character;
      ends[(at += character.length)] = text.length;
      text += escape();
    }
    starts[plain.length] = text.length;
    const every = naiveMatches(regExps, plain).map(({ patternIndex, start, end }) => ({
      patternIndex,
      start: starts[start],
      end: start === end ? starts[start] : ends[end],
    }));
    assertSpans(new RegexMatcher(regExps, { ignoreAnsi: true, match }), text, every, match, random);
  });
});

test("ignoreAnsi searches the text of a control string too, and leaves escapes out of the captures", () => {
  const matcher = new RegexMatcher([/t_(\d+)/], { ignoreAnsi: true });
  const text = "é t_1\x1b]8;;http://h/t_77\x1b\\2\x1b[m t_3";
  const expected = [
    ["t_12", 2, 26],
    ["t_77", 19, 23],
    ["t_3", 30, 33],
  ];
  for (const matches of [matcher.findAll(text), scanned(matcher, [...text])])
    assert.deepEqual(
      matches.map(({ captures, start, end }) => [captures[0], start, end]),
      expected,
    );
});

test("by line, each line is a text of its own, whatever its end", () => {
  forRandomRegexes(800, (regExps, plain, random) => {
    const text = plain.replace(/\n/g, () => random.pick(["\n", "\r\n"]));
    const every = [...text.matchAll(/[^\n]*\n|[^\n]+/g)].flatMap(({ 0: line, index }) =>
      naiveMatches(regExps, line.replace(/\r?\n?$/, "")).map((it) => ({
        ...it,
        start: index + it.start,
        end: index + it.end,
      })),
    );
    const core = new RegexCore(regExps, resolveRegexOptions({}, { isByLine: true }));
    const matcher = { scanner: () => scannerOf(core.openStream(Goal.All)) };
    for (const chunks of [[text], cut(text, everyOffset(text))])
      assert.deepEqual(
        scanned(matcher, chunks).map(({ start, end, captures }) => [start, end, captures]),
        every.map(({ start, end, captures }) => [start, end, captures]),
      );
  });
});

test("a stream has released exactly the matches that no later input can change or precede", () => {
  const sources = [
    "ab",
    "abb",
    "a+b",
    "b{1,2}",
    "a\\b",
    "(?<=a)b",
    "a(?=bb)",
    "a(?!b)",
    "[ab]{0,2}? a",
    "b$",
    "a.*?b",
    "b|ba",
    "\\bb+ ",
  ];
  const textsOf = (length) =>
    length === 0 ? [""] : ["", ...textsOf(length - 1).flatMap((rest) => [..."ab "].map((it) => it + rest))];
  const continuations = textsOf(4);
  const random = new Random(seed);
  let [exact, total] = [0, 0];
  for (let run = 0; run < runsOf(600); run++) {
    const regExps = random.sample(sources, 1 + (run % 3)).map((source) => new RegExp(source, "g"));
    const written = random.text("ab ", 6);
    const outcomes = continuations.map((rest) => toSpans(naiveMatches(regExps, written + rest)).map(String));
    const differs = outcomes[0].findIndex((span, at) => outcomes.some((outcome) => outcome[at] !== span));
    const settled = differs < 0 ? outcomes[0] : outcomes[0].slice(0, differs);
    const scanner = new RegexMatcher(regExps).scanner();
    const released = toSpans([...written].flatMap((chunk) => scanner.write(chunk))).map(String);
    // A lookahead holds every match at its start, and not only those that it could precede.
    const context = `${regExps} on "${written}"`;
    assert.deepEqual(released, /\(\?=bb/.test(regExps) ? settled.slice(0, released.length) : settled, context);
    exact += released.length;
    total += settled.length;
  }
  assert.ok(exact > 0.9 * total && total > 100);
});

test("a reply is redacted as it arrives, and no part of an address goes out early", async () => {
  const stream = watch(new RegexMatcher([/[\w.+-]+@[\w-]+(?:\.[\w-]+)+/]).redactStream({ mask: "[mail]" }));
  const outputs = [];
  for (const chunk of ["Write t", "o jo.l", "ee@corp", ".example", " now"]) outputs.push(await stream.write(chunk));
  assert.deepEqual(outputs, ["Write ", "Write to ", "Write to ", "Write to ", "Write to [mail] "]);
});

test("in bytes, an invalid byte is one character, and half a pair covers the whole", () => {
  const [match] = new RegexMatcher(["a(..)b"]).findAll(Uint8Array.of(0xc3, 0xa9, 0x61, 0xff, 0xe2, 0x62));
  assert.deepEqual([match.start, match.end, match.captures[1]], [2, 6, "\ufffd\ufffd"]);
  assert.deepEqual(new RegexMatcher([/a./]).redact(utf8("a😀b")), utf8("**b"));
});

test("info.backtracking lists what has no bound on its time, and linear refuses it", () => {
  const patterns = [/(a+)+b/, /(a)\1/, /a(?=.{1,9}b)/, /a(?=.*b)/, /(?:a{1000}){1000}/, /(?<=a+)b/];
  assert.deepEqual(new RegexMatcher(patterns).info.backtracking, [1, 3, 4, 5]);
  assert.throws(() => new RegexMatcher(patterns, { linear: true }), { name: "RegexError", patternIndex: 1 });
  assert.throws(() => new RegexMatcher(patterns).redactStream(), { name: "RegexError", patternIndex: 5 });
  assert.equal(new RegexMatcher(patterns.slice(0, 1), { linear: true }).count("aab"), 1);
});

test("a match of 10 MB needs no stack, with its captures", () => {
  const text = `it’s base64,${"0123456789abcdef".repeat(625_000)} `;
  assert.deepEqual([...new RegexMatcher(["base64,[A-Za-z0-9+/=]+"]).spans(text)], [0, 5, text.length - 1]);
  assert.equal(new RegexMatcher(["64,(?:(\\d)|[a-f])+"]).find(text.slice(0, 300_005)).captures[1], "8");
});

test("a stream that would hold more than 64 MiB throws, and releases none of it", large, async () => {
  const stream = watch(new RegexMatcher([/BEGIN[^!]*END/]).redactStream());
  await stream.write("a BEGIN");
  const chunk = "~".repeat(33 << 20);
  await assert.rejects(
    stream.write(chunk).then(() => stream.write(chunk)),
    /^RangeError: .*offset 2 .*64 MiB/,
  );
  assert.equal(stream.output(), "a ");
  assert.equal(await pipeText(new RegexMatcher([/a/]).redactStream(), ["b", "a"]), "b*");
});

test("a character, whole or broken, is read alike wherever it lies in long bytes", () => {
  const matcher = new RegexMatcher([/[^ ]/u]);
  for (let start = 8188; start <= 8192; start++) {
    const spansOf = (bytes) => [
      ...matcher.spans(Buffer.concat([Buffer.alloc(start, " "), bytes, Buffer.alloc(9, " ")])),
    ];
    assert.deepEqual(spansOf(Buffer.from("𐐀")), [0, start, start + 4]);
    assert.deepEqual(spansOf(Buffer.from("𐐀").subarray(0, 2)), [0, start, start + 1, 0, start + 1, start + 2]);
  }
});

test("without WebAssembly, the results are the same", () => {
  const program = `
    const { RegexMatcher } = await import(${JSON.stringify(inProject("dist/regex/index.js"))});
    const matcher = new RegexMatcher([/\\d{3}-\\d\\d/, /key=(\\w+\\s?)+!/i, /\\p{Lu}{2}/u]);
    console.log(matcher.info.wasm, String(matcher.spans("123-45 KEY=a b c d e f g h ÉÉ 𐐀𐐀 key=x! ".repeat(400))));`;
  const [on, off] = [[], ["--no-expose-wasm"]].map(
    (flags) =>
      spawnSync(process.execPath, [...flags, "--input-type=module", "-e", program], { encoding: "utf8" }).stdout,
  );
  assert.match(on, /^true 0,0,6,/);
  assert.equal(off, on.replace("true", "false"));
});
