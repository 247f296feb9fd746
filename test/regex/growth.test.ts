// Regexes that make a backtracker take quadratic or exponential time. Each test checks the results at two sizes, and
// compares the work that they took.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../support/random.js";
import { IS_LARGE } from "../size.js";
import { RegexMatcher, workOf } from "../work.js";

const SIZE = IS_LARGE ? 50_000 : 3000;
const random = (alphabet, size) => new Random(1).text(alphabet, size);

/** The work that is counted leaves out the runtime's RegExp, so these tests also fail if it gets a long way to go. */
function withoutLongExec(run) {
  const { exec } = RegExp.prototype;
  RegExp.prototype.exec = function (text) {
    assert.ok(!(this.global || this.sticky) || text.length - this.lastIndex < SIZE / 2, `${this} ran on the input`);
    return exec.call(this, text);
  };
  try {
    run();
  } finally {
    RegExp.prototype.exec = exec;
  }
}

function countInChunks(matcher, text, length) {
  const scanner = matcher.scanner();
  let count = 0;
  for (let at = 0; at < text.length; at += length) count += scanner.write(text.slice(at, at + length)).length;
  return count + scanner.end().length;
}

const WAYS = {
  "a string": (matcher, text) => matcher.findAll(text).length,
  bytes: (matcher, text) => matcher.count(Buffer.from(text)),
  "a stream": (matcher, text) => countInChunks(matcher, text, 16),
};

const CASES: [regExp: RegExp, make: (size: number) => string, count: number][] = [
  [/(a+)+$/, (size) => `${"a".repeat(size)}!`, 0],
  [/(a|a)*b/, (size) => "a".repeat(size), 0],
  [/(a*)*b/, (size) => `b${"a".repeat(size)}`, 1],
  [/(x+x+)+y/, (size) => "x".repeat(size), 0],
  [/.*.*=.*;/, (size) => "x=".repeat(size / 2), 0],
  [/\s+$/, (size) => `${" ".repeat(size)}x`, 0],
  [/^(\w+\s?)*$/, (size) => `${"word ".repeat(size / 5)}!`, 0],
  [/[\w.+-]+@[\w-]+\.[\w.]+/, (size) => `${random("0123456789abcdef", size)} jo@example.org`, 1],
  [/\w+@\w+\./, (size) => "a@".repeat(size / 2), 0],
  [/base64,([A-Za-z0-9+/=]+)/, (size) => `base64,${random("ABCD", size)}`, 1],
  [/BEGIN[\s\S]*?END/, (size) => "BEGIN ".repeat(size / 6), 0],
  [/(?<=ab)(?:a|b)+(?=cd)/, (size) => "ab".repeat(size / 2), 0],
  // Its DFA has a million states.
  [/[ab]*a[ab]{20}c/, (size) => `${random("ab", size)}a${"b".repeat(20)}c`, 1],
];

// Linear work is ten times as much for ten times the size, and quadratic work a hundred times.
for (const [regExp, make, count] of CASES)
  for (const [way, countIn] of Object.entries(WAYS))
    test(`linear: ${regExp} on ${way}`, () => {
      const [less, more] = [2 * SIZE, 20 * SIZE].map((size) => {
        const [matcher, text] = [new RegexMatcher([regExp], { linear: true }), make(size)];
        return workOf(() => withoutLongExec(() => assert.equal(countIn(matcher, text), count)));
      });
      assert.ok(less > SIZE / 20, `only ${less} steps were counted`);
      // The smaller input may fit into one window, where the kernels alone rule it out in less than a step for each unit.
      assert.ok(more < 25 * Math.max(less, 2 * SIZE), `${less} steps grew to ${more}`);
    });

for (const member of ["test", "find"])
  test(`${member} stops at the first match`, () => {
    const matcher = new RegexMatcher([/key=\d+/, /\d{3}-\d{4}/]);
    const texts = [100_000, 1_000_000].map((size) => `key=1 ${"the key=x ".repeat(size / 10)}`);
    for (const inputs of [texts, texts.map((text) => Buffer.from(text))]) {
      matcher[member](inputs[0]);
      const [less, more] = inputs.map((input) => workOf(() => assert.ok(matcher[member](input))));
      assert.ok(more < 1.5 * less, `${less} steps grew to ${more}`);
    }
  });
