import assert from "node:assert/strict";
import { test } from "node:test";
import { RegexMatcher } from "../../src/regex/index.js";

test("a regex that was slow on a short string is left to the linear engines, until the input has paid for it", (t) => {
  let now = 0;
  const clock = t.mock.method(performance, "now", () => (now += 20));
  const matcher = new RegexMatcher([/(.*).*=(.*);/]);
  const input = `${"x".repeat(96)}=ab;`;
  const isOnCredit = () => {
    const calls = clock.mock.callCount();
    assert.deepEqual(matcher.find(input).captures, [input, "x".repeat(96), "ab"]);
    return clock.mock.callCount() > calls;
  };
  // A run takes 20 ms, and each input earns a tenth of one. The first credit is 10 ms.
  const runs = Array.from({ length: 450 }, isOnCredit).flatMap((isTimed, at) => (isTimed ? [Math.round(at / 10)] : []));
  assert.deepEqual(runs, [0, 10, 30]);
});

test("the runtime never gets a short string on which it could take exponential time", (t) => {
  const exec = t.mock.method(RegExp.prototype, "exec");
  const input = `${"a".repeat(60)}!`;
  assert.deepEqual(new RegexMatcher([/(a+)+$/, /(a|a)*b/, /^(\w+\s?)*$/]).findAll(input), []);
  assert.ok(exec.mock.calls.every(({ arguments: [text] }) => text !== input));
});
