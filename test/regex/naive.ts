// The plain loop that RegexMatcher must equal.

import assert from "node:assert/strict";
import { cut, pipe, pipeText, utf8 } from "../keywords/contract-helpers.js";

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
  // V8 finds some empty matches between the halves of a pair, which the `u` flag forbids.
  const isInsidePair = ({ patternIndex, start }) =>
    /[uv]/.test(regExps[patternIndex].flags) && input.codePointAt(start - 1) > 0xffff;
  return matches
    .filter((match) => !isInsidePair(match))
    .sort((a, b) => a.start - b.start || a.end - b.end || a.patternIndex - b.patternIndex);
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

export function scanned(matcher, chunks) {
  const scanner = matcher.scanner();
  return [...chunks.flatMap((chunk) => scanner.write(chunk)), ...scanner.end()];
}

/** The same matches in the UTF-8 of a well-formed input. One that takes half of a pair covers the whole character. */
export function inBytes(input, matches) {
  const offsets = [0];
  for (const character of input)
    offsets.push(...(character.length > 1 ? [undefined] : []), offsets.at(-1) + Buffer.byteLength(character));
  return matches.map((match) => {
    const start = offsets[match.start] ?? offsets[match.start - 1];
    return { ...match, start, end: match.start === match.end ? start : (offsets[match.end] ?? offsets[match.end + 1]) };
  });
}

/** Compares bytes, and the four kinds of stream, with what follows from `every` match. `cutsOf` gives offsets to cut at. */
export async function assertEveryForm(matcher, input, every, match, cutsOf) {
  const label = ({ patternIndex, captures }) => `<${patternIndex}:${captures.length}>`;
  const expected = naiveSelect(every, match);
  const replaced = naiveReplace(naiveSelect(every, match === "all" ? "longest" : match), input, label);
  const redacted = naiveRedact(every, input, "#");
  const splitsPair = every.some(
    ({ captures, start }) => !input.slice(0, start).isWellFormed() || !captures.join().isWellFormed(),
  );
  const forms = [[input, expected, (text) => text]];
  if (input.isWellFormed() && !splitsPair) forms.push([utf8(input), inBytes(input, expected), utf8]);

  for (const [whole, matches, encode] of forms) {
    assert.deepEqual(matcher.findAll(whole), matches, "whole");
    assert.equal(matcher.test(whole), matches.length > 0);
    assert.deepEqual(matcher.redact(whole, { mask: "#" }), encode(redacted));
    if (matcher.core.set.traits.reachBehind === Infinity) {
      assert.throws(() => matcher.scanner(), /^RegexError: patterns\[\d+\].*look behind without limit/);
      continue;
    }
    const chunks = cut(whole, cutsOf(whole));
    assert.deepEqual(
      scanned(matcher, chunks),
      matches,
      `cut into ${JSON.stringify(chunks.map(({ length }) => length))}`,
    );
    if (chunks.length > 50) continue;
    assert.deepEqual(await pipe(matcher.matchStream(), chunks), matches);
    assert.deepEqual(await pipeText(matcher.replaceStream(label), chunks), encode(replaced));
    assert.deepEqual(await pipeText(matcher.redactStream({ mask: "#" }), chunks), encode(redacted));
  }
}
