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

/** The matches that an option `match` keeps. */
export function naiveSelect(matches, match) {
  if (match === "all") return matches;
  const chosen = [];
  const byLength = (a, b) => (match === "longest" ? b.end - a.end : 0);
  for (const next of matches.toSorted(
    (a, b) => a.start - b.start || byLength(a, b) || a.patternIndex - b.patternIndex,
  )) {
    const last = chosen.at(-1);
    if (!last || (next.start >= last.end && next.start > last.start)) chosen.push(next);
  }
  return chosen;
}

function naiveReplace(chosen, input, replace) {
  let [output, cursor] = ["", 0];
  for (const match of chosen) {
    output += input.slice(cursor, match.start) + replace(match);
    cursor = match.end;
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

/** Compares every member of the matcher with what follows from `every` match, under its option `match`. */
export function assertEveryMember(matcher, input, every, match = "all") {
  const expected = naiveSelect(every, match);
  const replaced = naiveSelect(every, match === "all" ? "longest" : match);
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
    indexes.flatMap((index) => every.find(({ patternIndex }) => patternIndex === index) ?? []),
  );
  assert.equal(matcher.replace(input, label), naiveReplace(replaced, input, label));
  assert.equal(matcher.redact(input, { mask: "#" }), naiveRedact(every, input, "#"));
  assert.deepEqual(
    matcher.spans(input),
    Float64Array.from(expected.flatMap((it) => [it.patternIndex, it.start, it.end])),
  );
  const segments = matcher.segments(input);
  assert.equal(segments.map(({ text }) => text || "empty").join(""), input);
  assert.deepEqual(
    segments.flatMap((segment) => segment.match ?? []),
    replaced.filter(({ start, end }) => start < end),
  );
}
