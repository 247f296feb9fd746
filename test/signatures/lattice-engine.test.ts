import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ByteStrings } from "../../src/engines/byte-strings.js";
import { Hits } from "../../src/engines/engine.js";
import { Keys } from "../../src/engines/keys.js";
import { LatticeEngine } from "../../src/engines/lattice/lattice-engine.js";

function scan(keys, haystack, from = 0, to = haystack.length, end = haystack.length) {
  const hits = new Hits();
  const reached = new LatticeEngine(Keys.build(ByteStrings.from(keys))).scan(haystack, from, to, end, hits);
  return { reached, pairs: [...hits.values.subarray(0, hits.length)] };
}

function longestAtEachStart(keys, haystack, from, to, end) {
  const pairs = [];
  for (let start = from; start < to; start++) {
    let best = -1;
    keys.forEach((key, id) => {
      const fits = start + key.length <= end && key.every((byte, at) => haystack[start + at] === byte);
      if (fits && key.length > (keys[best]?.length ?? 0)) best = id;
    });
    if (best >= 0) pairs.push(start, best);
  }
  return pairs;
}

for (const max of [1, 3, 40])
  test(`names the longest key at each start, over ${max + 1} symbols`, () => {
    const bytes = (maxLength) => fc.uint8Array({ max, maxLength, size: "max" });
    const cuts = fc.tuple(fc.nat(60), fc.nat(60), fc.nat(60));
    fc.assert(
      fc.property(fc.array(bytes(6), { maxLength: 80, size: "max" }), bytes(60), cuts, (keys, haystack, bounds) => {
        const [from, to, end] = bounds.map((bound) => Math.min(bound, haystack.length)).sort((a, b) => a - b);
        const pairs = longestAtEachStart(keys, haystack, from, to, end);
        assert.deepEqual(scan(keys, haystack, from, to, end), { reached: to, pairs });
      }),
      { seed: max, numRuns: 400 },
    );
  });

test("a concept may have a child for every byte", () => {
  const haystack = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const keys = [...haystack].map((byte) => Uint8Array.of(byte));
  assert.deepEqual(scan(keys, haystack).pairs, longestAtEachStart(keys, haystack, 0, 256, 256));
});

test("keys whose full lattice is exponential stay cheap", () => {
  const keys = Array.from({ length: 200 }, (_, odd) => Buffer.alloc(200, "a").fill("b", odd, odd + 1));
  assert.deepEqual(scan(keys, keys[77], 0, 1), { reached: 1, pairs: [0, 77] });
  assert.ok(new LatticeEngine(Keys.build(ByteStrings.from(keys))).memoryBytes < 200 * 100);
});

test("tells apart keys of 1 MiB that differ in their last byte", () => {
  const keys = ["x", "y", "z"].map((last) => Buffer.alloc(1 << 20, "a").fill(last, (1 << 20) - 1));
  assert.deepEqual(scan(keys, keys[1]), { reached: 1 << 20, pairs: [0, 1] });
});

test("gives up when the haystack exhausts the work budget", () => {
  const { reached, pairs } = scan([Buffer.from(`${"a".repeat(1000)}b`)], Buffer.alloc(50_000, "a"));
  assert.ok(reached < 5000);
  assert.deepEqual(pairs, []);
});
