import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readJsonLines } from "../../src/formats/index.js";
import { readJsonObjects } from "../../src/formats/json-values.js";
import { isJson, JsonError, MAX_JSON_DEPTH, membersOf, parseJson } from "../../src/formats/json.js";

const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

for (const [text, line, reason] of [
  ['{"a": secret}', 1, "expected a value at column 7"],
  ['[\n"a"\n  "secret"]', 3, 'expected "," or "]" at column 3'],
  ['{"a": 1,}', 1, "expected a name in double quotes at column 9"],
  ['{"a" 1}', 1, 'expected ":" at column 6'],
  ['["secret\\q"]', 1, "expected a valid escape at column 9"],
  ['["secret\n"]', 1, "expected a closing quote at column 9"],
  ["[{}, []] secret", 1, "expected nothing more at column 10"],
  ['[\n"secret",\n\n', 2, "it ends where a value should follow"],
])
  test(`a fault is placed and not quoted: ${reason}`, () => {
    assert.throws(() => parseJson(text), { line, reason: `Not valid JSON: ${reason}.` });
  });

test("a damaged text is refused no earlier than its damage", () => {
  const property = fc.property(fc.json(), fc.nat(), fc.constantFrom(...'"\\,:[]{}x\n'), (json, place, character) => {
    const at = place % (json.length + 1);
    const text = json.slice(0, at) + character + json.slice(at);
    if (isJson(text)) return assert.deepEqual(parseJson(text), JSON.parse(text));
    // A number, a word or an escape is refused at its start.
    const earliest = text.slice(0, at).search(/[\w.+\\-]*$/);
    assert.throws(
      () => parseJson(text),
      (error) => error instanceof JsonError && error.offset >= earliest,
    );
  });
  fc.assert(property, { seed: 11, numRuns: 1000 });
});

test("members are found with their text", () => {
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(2), (object, indent) => {
    const text = JSON.stringify(object, undefined, indent);
    assert.deepEqual(
      membersOf(text, 0).map(({ key, start, end }) => [key, JSON.parse(text.slice(start, end))]),
      Object.entries(JSON.parse(text)),
    );
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});

test("nesting is limited, except for the library's reader, and brackets in strings do not count", () => {
  assert.ok(Array.isArray(parseJson(nested(MAX_JSON_DEPTH))));
  assert.throws(() => parseJson(nested(MAX_JSON_DEPTH + 1)), /nested more than 1000 deep/);
  assert.throws(() => parseJson("[".repeat(1e7)), /nested more than 1000 deep/);
  assert.deepEqual(parseJson(`["${nested(5000)}"]`), [nested(5000)]);
  assert.equal(readJsonLines(`{"a":${nested(5000)}}`).length, 1);
});

test("objects are found with their lines, however the file is laid out", () => {
  const text = '\ufeff# {"not": 1}\r\n[{"a": "} # ["}, {"b":\r[2]} // ]\n\n]\n{"c": {}}';
  assert.deepEqual(readJsonObjects(text), [
    { value: { a: "} # [" }, line: 2 },
    { value: { b: [2] }, line: 2 },
    { value: { c: {} }, line: 6 },
  ]);
});

for (const [text, line, reason] of [
  ['{"a": 1}\n  {"b" 2}', 2, 'Not valid JSON: expected ":" at column 8.'],
  ['{"a": [1}\n'.repeat(2 * MAX_JSON_DEPTH), 1, 'Not valid JSON: expected "," or "]" at column 9.'],
  ['{"a": "b}\n{"c": 1}', 1, "Not valid JSON: expected a closing quote at column 10."],
  ['{}\n{"a":\n', 2, "Not valid JSON: it ends where a value should follow."],
  ["{}\nword {}", 2, 'Expected a JSON object in braces, not "word {}".'],
  ["\n[{},\n{}", 2, 'This "[" is never closed. Is the file cut short?'],
])
  test(`a fault among objects is placed: ${reason}`, () => {
    assert.throws(() => readJsonObjects(text), { line, reason });
  });
