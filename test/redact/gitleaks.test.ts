// What a gitleaks configuration means. conformance/gitleaks checks the same against gitleaks itself.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PieceCutter } from "../../src/redact/gitleaks/pieces.js";
import { gitleaksDetectors, Redactor } from "../../src/redact/index.js";
import { Random } from "../../support/random.js";
import { cut, utf8 } from "../keywords/contract-helpers.js";
import { runsOf } from "../size.js";

const KEY = { id: "key", regex: String.raw`key=(\w+)` };
const PIN = { id: "pin", regex: String.raw`pin=(\d+)`, skipReport: true };
const allowing = (allowlist) => [{ ...KEY, allowlists: [allowlist] }];
const FILLER = "and so on\n".repeat(15_000);

/** The text marks each secret that must be found as «secret». */
const CASES = [
  ["the whole match, without its line feeds", [{ id: "a", regex: "\\nab\\n" }], "x\n«ab»\n"],
  ["the first group that is not empty", [{ id: "a", regex: "(x?)(?:(a)|(b))c" }], "é«b»c «x»ac"],
  ["secretGroup", [{ id: "a", regex: "(k)=(é+)", secretGroup: 2 }], "😀k=«éé»"],
  ["the whole match, if the regex fails on it alone", [{ id: "a", regex: "k(a)\\B" }], "«ka»b"],
  ["a match across lines", [{ id: "a", regex: "(?s)<(.+?)>" }], "<«a\r\nb»>"],
  ["entropy must be exceeded", [{ ...KEY, entropy: 2 }], "key=abcd key=«abcde»"],
  ["a keyword on a later line, in another case", [{ ...KEY, keywords: ["x", "Acme"] }], "key=«a»\n\nACME"],
  ["no keyword", [{ ...KEY, keywords: ["acme"] }], "key=a"],
  ["a keyword in another piece", [{ ...KEY, keywords: ["acme"] }], `acme key=«a»\n${FILLER}key=b`],
  ["gitleaks:allow", [KEY], "key=a # gitleaks:allow\nkey=«b»\ngitleaks:allow key=c\nkey=«d»"],
  ["stopwords", allowing({ stopwords: ["TEST"] }), "key=aTestb test key=«a»"],
  ["regexes on the secret", allowing({ regexes: ["^a$", "key"] }), "key=a key=«ab»"],
  ["regexes on the match", allowing({ regexTarget: "match", regexes: ["^key=a"] }), "key=ab key=«b»"],
  ["regexes on the line", allowing({ regexTarget: "line", regexes: ["fake$"] }), "key=a fake\nkey=«b»\nfake"],
  ["a flag holds in later regexes", allowing({ regexes: ["^a", "(?i)^b", "^c"] }), "key=«A» key=B key=C"],
  ["AND", allowing({ condition: "AND", regexes: ["^a"], stopwords: ["b"] }), "key=«a» key=«b» key=ab"],
  ["AND with a path or a commit", allowing({ condition: "AND", regexes: ["a"], commits: ["0"] }), "key=«a»"],
  ["a rule with a path is left out", [{ ...KEY, path: ".*" }], "key=a"],
  [
    "a generic rule gives way",
    [
      { id: "Generic", regex: "=(\\w+)" },
      { id: "a", regex: "a_\\w+" },
    ],
    "x=b «a_b»\nx=«b»",
  ],
  ["required", [{ ...KEY, required: [{ id: "pin", withinLines: 1 }] }, PIN], "key=a\nkey=«b»\npin=1\nkey=«c»\nkey=d"],
  ["required in columns", [{ ...KEY, required: [{ id: "pin", withinColumns: 6 }] }, PIN], "key=a key=«b» pin=1"],
  ["Go's \\s is ASCII", [{ id: "a", regex: "k\\s(\\S+)" }], "k\u00a0a k «a\u00a0b»"],
  ["Go's classes and braces", [{ id: "a", regex: "[[a&&]]x{,2}(?P<n>1)(?P<n>2)" }], "&]x{,2}«1»2"],
  ["keys in any case, and loose types", [{ ID: "a", Regex: "k(.)(..)", SECRETGROUP: "2", keywords: "z,k" }], "ka«bc»"],
];

const mark = ({ text }) => `«${text}»`;

async function streamed(redactor, chunks) {
  let text = "";
  const stream = ReadableStream.from(chunks).pipeThrough(redactor.redactStream({ mask: mark }));
  for await (const piece of stream) text += typeof piece === "string" ? piece : Buffer.from(piece).toString();
  return text;
}

for (const [name, rules, marked] of CASES)
  test(`gitleaks: ${name}`, async () => {
    const redactor = new Redactor(gitleaksDetectors({ rules }));
    const text = marked.replace(/[«»]/g, "");
    assert.equal(redactor.redact(text, { mask: mark }), marked);
    for (const input of [text, utf8(text)]) {
      const step = Math.ceil(input.length / 50);
      const cuts = Array.from({ length: input.length / step }, (_, index) => index * step);
      assert.equal(await streamed(redactor, cut(input, cuts)), marked);
    }
  });

test("all the cases' rules together give the same findings wherever a stream is cut", async () => {
  const random = new Random(1);
  const rules = CASES.flatMap(([, own]) => own.filter((rule) => rule.id && rule !== PIN)).map((rule, number) => ({
    ...rule,
    id: `${rule.id}${number}`,
  }));
  const words = CASES.flatMap(([, , marked]) =>
    marked.length < 100 ? marked.replace(/[«»]/g, "").split(/(?=\s)/) : [],
  );
  for (let run = 0; run < runsOf(200); run++) {
    const redactor = new Redactor(gitleaksDetectors({ rules: [...random.sample(rules, 5), PIN] }));
    const text = Array.from({ length: 40 }, () => random.pick(words) + (random.below(400) === 0 ? FILLER : "")).join(
      "",
    );
    const input = run % 2 ? text : utf8(text);
    const whole = redactor.redact(input, { mask: mark });
    const chunks = cut(
      input,
      Array.from({ length: 20 }, () => random.below(input.length)),
    );
    assert.equal(await streamed(redactor, chunks), run % 2 ? whole : Buffer.from(whole).toString());
  }
});

/** Reads as gitleaks does, a byte at a time through a buffer. */
function naiveCuts(text) {
  const cuts = [];
  const endsBlank = (from, to) => /\n[ \t\r]*\n[ \t\r]*$/.test(text.slice(Math.max(from, to - 40), to));
  for (let at = 0, buffered = 0; ; cuts.push(at)) {
    const start = at;
    at += buffered || 100_000;
    buffered = 0;
    if (at > text.length) return cuts;
    if (endsBlank(start, at)) continue;
    for (const readEnd = at; !endsBlank(readEnd - 1, at) && at - readEnd < 25_000; at++) {
      if (at === text.length) return cuts;
      buffered = (buffered || 4096) - 1;
    }
  }
}

test("a text is cut into gitleaks' pieces, in whatever chunks it comes", () => {
  const random = new Random(2);
  for (let run = 0; run < runsOf(12); run++) {
    const text = random.text(random.pick(["ab\n\n \r", `${"a".repeat(150)}\n `, "abc\t"]), 260_000);
    const cutter = new PieceCutter();
    let piece = cutter.last;
    for (let end = 0; end < text.length;)
      cutter.advance((end = Math.min(text.length, end + random.below(run % 2 ? 9 : 90_000))), (from, to) =>
        text.slice(from, to),
      );
    const cuts = [];
    for (; piece.next; piece = piece.next) cuts.push(piece.to);
    assert.deepEqual(cuts, naiveCuts(text));
  }
});

test("findings have the rule's id and data, and the detectors share one matcher", () => {
  const detectors = gitleaksDetectors({
    rules: [
      { ...KEY, description: "A key", tags: ["t"] },
      { ...PIN, skipReport: false },
    ],
  });
  assert.equal(detectors[0].matcher, detectors[1].matcher);
  assert.deepEqual(new Redactor(detectors.slice(0, 1)).findAll("pin=1 key=a"), [
    { label: "key", text: "a", start: 10, end: 11, data: { description: "A key", tags: ["t"] } },
  ]);
});

test("a configuration changes, adds to and disables the rules that it extends", () => {
  const base = {
    rules: [
      { ...KEY, keywords: ["absent"] },
      { id: "off", regex: "x" },
    ],
    allowlist: { stopwords: ["a"] },
  };
  const config = {
    extend: { useDefault: true, disabledRules: ["off"] },
    rules: [{ id: "key", keywords: ["key"] }],
    allowlists: [{ targetRules: ["key"], regexes: ["b"] }],
  };
  assert.equal(new Redactor(gitleaksDetectors(config, base)).redact("x key=a key=b key=c"), "x key=a key=b key=*");
  assert.throws(() => gitleaksDetectors(config), /extends gitleaks' default one.* next argument/);
  assert.throws(() => gitleaksDetectors(base, config), /number 2 is not extended/);
});

for (const [config, message] of [
  ["[[rules]]", /The configuration must be a table/],
  [{ rules: [{ regex: "a" }] }, /rules number 1: This rule has no id/],
  [{ rules: [{ id: "a" }] }, /rule "a": This rule has neither a regex nor a path/],
  [{ rules: [{ ...KEY, secretGroup: 2 }] }, /rule "key": secretGroup is 2/],
  [{ rules: [{ ...KEY, entropy: "high" }] }, /rule "key": entropy must be a number/],
  [{ rules: [{ ...KEY, required: [{ id: "b" }] }] }, /required names "b"/],
  [{ rules: allowing({ regexes: ["a", "*"] }) }, /rule "key": allowlists number 1: regexes number 2 is refused/],
  [{ rules: allowing({ description: "empty" }) }, /This allows nothing/],
  [{ rules: allowing({ regexes: ["a"], condition: "XOR" }) }, /condition must be/],
  [{ rules: [KEY], allowlists: [{ targetRules: ["b"], regexes: ["a"] }] }, /targetRules names "b"/],
])
  test(`gitleaksDetectors refuses a configuration with ${message.source}`, () => {
    assert.throws(() => gitleaksDetectors(config), message);
  });
