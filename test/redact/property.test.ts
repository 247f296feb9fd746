// Compares a Redactor with a naive model, on whole inputs and on streams that are cut anywhere.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { personalData, Redactor } from "../../src/redact/index.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { redacting } from "../../src/stream/rewrite/edits.js";
import { Rewriter } from "../../src/stream/rewrite/rewriter.js";
import { Goal } from "../../src/stream/search.js";
import { Random } from "../../support/random.js";
import { cut, pipe, plain, utf8 } from "../keywords/contract-helpers.js";
import { join } from "../keywords/naive.js";
import { runsOf } from "../size.js";

const SEED = Number(process.env.HAYRAKE_SEED ?? 1);
const WORDS = ["a", "aa", "ab", "aba", "bab", "b é", "é😀", "c1", "1>", "<A", "A_1"];
const REGEXES = [/a+/u, /b[ab]?/u, /\d{2,}/u, /c?/u, /\bab\b/u, /é.{0,3}a/u, /a(?=b )/u, /<[^>]{0,4}>/u];
const LOOK_ALIKES = ["<A_1>", "<A_2>", "<B_1>", "<A_1_1>", "<A_01>", "<A_", "<", ">", "_", "<Z_1>", "<a.b_1>"];
const PIECES = [...WORDS, ...LOOK_ALIKES, "b", "c", "1", "2", " ", "\n", "😀"];
const LABELS = ["A", "B", "A_1", "a.b"];
const ACCEPTS = [undefined, undefined, ({ text }) => text !== "aa", ({ start }) => start % 3 > 0, ({ data }) => !data];

const listOf = (length, make) => Array.from({ length }, make);
/** A few texts span several windows. */
const textOf = (random, run, pieces = PIECES) =>
  listOf(run % 200 === 7 ? 12_000 : random.below(25), () => random.pick(pieces)).join("");
const chunksOf = (random, input) =>
  cut(
    input,
    listOf(random.below(12), () => random.below(input.length + 1)),
  );
const sliceOf = (input, from, to) => (typeof input === "string" ? input : Buffer.from(input)).slice(from, to);

/** Each detector comes with the `entries` of its matcher. Some share a matcher. */
function detectorsOf(random, kinds = [WORDS, REGEXES]) {
  const matchers = listOf(3, () => {
    const kind = random.pick(kinds);
    const entries = listOf(random.below(4), () => ({
      pattern: random.pick(kind),
      data: random.pick([undefined, 0, 1, 2]),
    }));
    const Matcher = kind === WORDS ? KeywordMatcher : RegexMatcher;
    return { entries, matcher: new Matcher(entries, { match: random.pick(["all", "longest", "first"]) }) };
  });
  return listOf(random.below(5), () => ({
    ...random.pick(matchers),
    label: random.pick(LABELS),
    accept: random.pick(ACCEPTS),
  }));
}

const redactorOf = (detectors) =>
  new Redactor(detectors.map(({ label, matcher, accept }) => ({ label, matcher, accept })));

/** The accepted findings, in the order of their detectors and patterns. */
function naiveParts(detectors, text, isBytes) {
  const offsets = [0];
  for (const unit of text.split(""))
    offsets.push(offsets.at(-1) + (isBytes ? (/\p{Surrogate}/u.test(unit) ? 2 : Buffer.byteLength(unit)) : 1));
  return detectors.flatMap(({ label, entries, accept = () => true }) =>
    entries.flatMap(({ pattern, data }) =>
      [...text.matchAll(typeof pattern === "string" ? new RegExp(`(?=(${pattern}))`, "gu") : new RegExp(pattern, "gu"))]
        .map(({ index, 0: whole, 1: found = whole }) => ({
          label,
          text: found,
          start: offsets[index],
          end: offsets[index + found.length],
          ...(data !== undefined && { data }),
        }))
        .filter((finding) => finding.text !== "" && accept(finding)),
    ),
  );
}

/** Two units are in one finding if some part covers both. */
function naiveMerge(parts, input) {
  const isJoined = new Uint8Array(input.length + 1);
  for (const { start, end } of parts) isJoined.fill(1, start + 1, end);
  const winners = [];
  for (const part of parts) {
    let start = part.start;
    while (isJoined[start]) start--;
    if (!winners[start] || part.end - part.start > winners[start].end - winners[start].start) winners[start] = part;
  }
  return winners.flatMap((winner, start) => {
    const end = isJoined.indexOf(0, start + 1);
    return { ...winner, start, end, text: String(sliceOf(input.slice(start, end))) };
  });
}

function naiveRewrite(input, findings, standIn) {
  let [text, position] = ["", 0];
  findings.forEach((finding, index) => {
    text += sliceOf(input.slice(position, finding.start)) + standIn(finding, findings[index - 1]);
    position = finding.end;
  });
  text += sliceOf(input.slice(position));
  return typeof input === "string" ? text : utf8(text);
}

const MASKS = [
  [undefined, ({ text }) => "*".repeat([...text].length)],
  ["#", ({ start }, previous) => (previous?.end === start ? "" : "#")],
  [(finding) => JSON.stringify(finding), (finding) => JSON.stringify(finding)],
];

test("findAll, redact and redactStream agree with the model", async () => {
  const random = new Random(SEED);
  for (let run = 0; run < runsOf(800); run++) {
    const [detectors, text, isBytes] = [detectorsOf(random), textOf(random, run), random.below(2) === 0];
    const [redactor, input] = [redactorOf(detectors), isBytes ? utf8(text) : text];
    const expected = naiveMerge(naiveParts(detectors, text, isBytes), input);
    assert.deepEqual(redactor.findAll(input), expected, `run ${run}`);
    const [mask, standIn] = random.pick(MASKS);
    const redacted = naiveRewrite(input, expected, standIn);
    assert.deepEqual(plain(redactor.redact(input, { mask })), redacted, `run ${run}`);
    assert.deepEqual(
      join(await pipe(redactor.redactStream({ mask }), chunksOf(random, input)), input),
      redacted,
      `run ${run}`,
    );
  }
});

test("a stream holds back only what a keyword could still cover, and the findings that overlap it", () => {
  const random = new Random(SEED);
  for (let run = 0; run < runsOf(600); run++) {
    const [detectors, text] = [detectorsOf(random, [WORDS]), textOf(random, 0)];
    const keywords = detectors.flatMap(({ entries }) => entries.map(({ pattern }) => pattern));
    const rewriter = new Rewriter(redactorOf(detectors).core.openStream(Goal.Cover), redacting({}));
    let read = "";
    for (const character of text) {
      rewriter.write(character);
      read += character;
      let open = 0;
      while (open < read.length && !keywords.some((it) => it.startsWith(read.slice(open)) && it !== read.slice(open)))
        open++;
      const overlapping = naiveMerge(naiveParts(detectors, read, false), read).find(({ end }) => end > open);
      assert.equal(rewriter.position, Math.min(open, overlapping?.start ?? open), `run ${run}`);
    }
  }
});

test("hide numbers the model's findings, where nothing looks like a placeholder", () => {
  const random = new Random(SEED);
  const pieces = PIECES.filter((piece) => !piece.includes("<"));
  for (let run = 0; run < runsOf(400); run++) {
    const [detectors, text] = [detectorsOf(random), textOf(random, 0, pieces)];
    const firsts = [];
    const expected = naiveRewrite(text, naiveMerge(naiveParts(detectors, text, false), text), (finding) => {
      if (!firsts.some((it) => it.text === finding.text)) firsts.push(finding);
      const first = firsts.find((it) => it.text === finding.text);
      return `<${first.label}_${firsts.filter((it) => it.label === first.label).indexOf(first) + 1}>`;
    });
    assert.equal(redactorOf(detectors).placeholders().hide(text), expected, `run ${run}`);
  }
});

test("restore undoes hide, over a conversation, in streams, and after the table is saved", async () => {
  const random = new Random(SEED);
  for (let run = 0; run < runsOf(300); run++) {
    const redactor = redactorOf(detectorsOf(random));
    const reloaded = (table) => redactor.placeholders(JSON.parse(JSON.stringify(table)));
    let placeholders = redactor.placeholders();
    const turns = [];
    for (let turn = 0; turn < 3; turn++) {
      const text = textOf(random, turn === 0 ? run : 0);
      const broken = () => random.below(8) === 0;
      const input = random.pick([
        text,
        text.slice(1, -1),
        utf8(text),
        utf8(text).map((byte) => (broken() ? 0xc3 : byte)),
      ]);
      const streamed = join(await pipe(reloaded(placeholders).hideStream(), chunksOf(random, input)), input);
      assert.deepEqual(plain(placeholders.hide(input)), streamed, `run ${run}`);
      turns.push([input, streamed]);
      if (random.below(2) === 0) placeholders = reloaded(placeholders);
    }
    for (const [input, hidden] of turns) {
      assert.deepEqual(plain(placeholders.restore(hidden)), input, `run ${run}`);
      assert.deepEqual(
        join(await pipe(placeholders.restoreStream(), chunksOf(random, hidden)), input),
        input,
        `run ${run}`,
      );
    }
  }
});

test("personalData, which shares a pass, finds what RegExp finds with each of its regexes", async () => {
  const values = ["jo.lee@corp.example", "4111 1111 1111 1111", "378282246310005", "DE89 3704 0044 0532 0130 00"];
  const numbers = [
    "+44 20 7946 0958",
    "(415) 555-0132",
    "020 7946 0958",
    "5550132",
    "192.0.2.1",
    "2001:db8::1",
    "4111",
  ];
  const pieces = [
    ...values,
    ...numbers,
    "card",
    "Tel",
    " is",
    " ",
    " ",
    ", ",
    ": ",
    "\n",
    "\\n",
    ".",
    "-",
    "7",
    "é",
    "x",
  ];
  const random = new Random(SEED);
  const subsets = [personalData, personalData.slice(1, 4).reverse(), personalData.slice(4)];
  for (let run = 0; run < runsOf(400); run++) {
    const detectors = random.pick(subsets);
    const text = listOf(run % 10 === 0 ? 500 : 12, () => random.pick(pieces)).join("");
    const parts = detectors.flatMap(({ label, matcher, accept }) =>
      listOf(matcher.info.patternCount, (_, index) => matcher.core.entryAt(index)).flatMap(({ pattern, group }) =>
        [...text.matchAll(new RegExp(pattern, `${pattern.flags}dg`))]
          .map((found) => ({ label, text: found[group], start: found.indices[group][0], end: found.indices[group][1] }))
          .filter(accept),
      ),
    );
    const [redactor, expected] = [new Redactor(detectors), naiveMerge(parts, text)];
    assert.deepEqual(redactor.findAll(text), expected, `run ${run}`);
    const mask = ({ label }) => `[${label}]`;
    const streamed = await pipe(redactor.redactStream({ mask }), chunksOf(random, utf8(text)));
    assert.equal(String(Buffer.concat(streamed)), naiveRewrite(text, expected, mask), `run ${run}`);
  }
});
