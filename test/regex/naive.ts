// The plain loop that RegexMatcher must equal.

import assert from "node:assert/strict";

/** `regExps` are what the matcher's `patterns` mean. */
export function naiveMatches(regExps, input, patterns = regExps) {
  const matches = regExps.flatMap((regExp, patternIndex) =>
    Array.from(input.matchAll(regExp.global ? regExp : new RegExp(regExp, `${regExp.flags}g`)), (found) => ({
      patternIndex,
      pattern: patterns[patternIndex],
      start: found.index,
      end: found.index + found[0].length,
      captures: [...found],
      ...(found.groups && { groups: found.groups }),
    })),
  );
  return matches.sort((a, b) => a.start - b.start || a.end - b.end || a.patternIndex - b.patternIndex);
}

function naiveReplace(matches, input, replace) {
  let [output, cursor, lastStart] = ["", 0, -1];
  for (const match of matches.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (match.start < cursor || match.start === lastStart) continue;
    output += input.slice(cursor, match.start) + replace(match);
    [cursor, lastStart] = [match.end, match.start];
  }
  return output + input.slice(cursor);
}

function naiveRedact(matches, input, mask) {
  const hidden = new Uint8Array(input.length);
  for (const { start, end } of matches) hidden.fill(1, start, end);
  return input
    .split("")
    .map((unit, at) => (!hidden[at] ? unit : hidden[at - 1] ? "" : mask))
    .join("");
}

/** Compares every member of the matcher with what follows from the expected matches. */
export function assertEveryMember(matcher, input, expected) {
  const indexes = Array.from({ length: matcher.info.patternCount }, (_, index) => index);
  const byPattern = indexes.map((index) => expected.filter(({ patternIndex }) => patternIndex === index));
  const label = ({ patternIndex, start }) => `<${patternIndex}@${start}>`;
  assert.deepEqual(matcher.findAll(input), expected);
  assert.deepEqual([...matcher.iterate(input)], expected);
  assert.deepEqual(matcher.find(input), expected[0]);
  assert.equal(matcher.test(input), expected.length > 0);
  assert.equal(matcher.count(input), expected.length);
  assert.deepEqual(
    matcher.countByPattern(input),
    byPattern.map((matches) => matches.length),
  );
  assert.deepEqual(
    [...matcher.matching(input)],
    byPattern.flatMap((matches) => matches.slice(0, 1)),
  );
  assert.equal(matcher.replace(input, label), naiveReplace(expected, input, label));
  assert.equal(matcher.redact(input, { mask: "#" }), naiveRedact(expected, input, "#"));
}
