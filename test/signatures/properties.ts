// What the property tests of signatures share.

import assert from "node:assert/strict";
import fc from "fast-check";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { runsOf } from "../size.js";
import { toSpans } from "./naive.js";

const seed = Number(process.env.HAYRAKE_SEED ?? 1);
export const check = (numRuns, property) => fc.assert(property, { seed, numRuns: runsOf(numRuns) });

export const listOf = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: "max" });
export const chunkSizes = (max) => listOf(fc.integer({ min: 1, max }), 5);

export function* cut(input, sizes) {
  for (let at = 0, turn = 0; at < input.length; turn++) yield input.slice(at, (at += sizes[turn % sizes.length]));
}

export function assertEveryMember(matcher, input, sizes, expected) {
  assert.deepEqual(toSpans(matcher.findAll(input)), expected);
  assert.deepEqual(toSpans([...matcher.iterate(input)]), expected);
  assert.deepEqual(toSpans([matcher.find(input) ?? []].flat()), expected.slice(0, 1));
  assert.equal(matcher.test(input), expected.length > 0);
  assert.equal(matcher.count(input), expected.length);
  assert.deepEqual(
    [...matcher.spans(input)],
    expected.flatMap((match) => match.slice(0, 3)),
  );
  const counts = Array(matcher.info.patternCount).fill(0);
  for (const [index] of expected) counts[index]++;
  assert.deepEqual([...matcher.countByPattern(input)], counts);

  const scanner = SignatureMatcher.load(matcher.save()).scanner();
  const streamed = [...cut(input, sizes)].flatMap((chunk) => scanner.write(chunk));
  assert.deepEqual(toSpans([...streamed, ...scanner.end()]), expected);
}
