import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseRecord } from "../../src/cli/input/text/json-record.js";
import { folder } from "./run.js";

const keysOf = (json, ...fields) => parseRecord(Buffer.from(json), fields).values.map(({ key }) => key);

test("a field's path goes through arrays, with or without an index", () => {
  const json = '{"m":[{"c":"a"},[{"c":["b"],"d":1}]],"m.c":2,"n":null}';
  assert.deepEqual(keysOf(json, "m.c"), ["m.0.c", "m.1.0.c.0", "m.c"]);
  assert.deepEqual(keysOf(json, "m.1.d"), ["m.1.0.d"]);
  assert.deepEqual(keysOf(`[${json}]`, "m.d"), ["0.m.1.0.d"]);
});

test("fields that overlap give each value once, and no field gives them all", () => {
  const json = '{"a":{"b":"x","c":1},"d":"y","e":true}';
  assert.deepEqual(keysOf(json, "d", "a.b", "a"), ["a.b", "a.c", "d"]);
  assert.deepEqual(keysOf(json), ["a.b", "a.c", "d"]);
  assert.deepEqual(keysOf('"alone"'), [""]);
});

test("each misspelt field is an error, and a keyword in a key a warning", () => {
  const { run } = folder();
  const { stderr, status } = run("find -e cat --jsonl --field m --field typo", '{"m":"cat"}');
  assert.deepEqual(
    [status, stderr],
    [2, 'hayrake: (standard input): No record has the field "typo". Check --field.\n'],
  );
  assert.match(run("redact -e hunter2 --jsonl", '{"m":{"hunter2":1}}').stderr, /A key holds a keyword/);
});

test("a rewrite keeps the spelling of every escape outside its matches", () => {
  const others = ["\\/", "/", "\\u00e9", "é", "\\n", "\\u000A", "😀", "\\ud83d\\ude00", "\\ud800 ", "\\\\", '\\"'];
  const matches = ["cat", "c\\u0061t", "\\u0063at"];
  const values = fc.sample(fc.array(fc.constantFrom(...others, ...matches)), { seed: 11, numRuns: 300 });
  const lines = (spell) => values.map((pieces) => `{"é":"${pieces.map(spell).join("")}", "n":-1.50}\r\n`).join("");
  const { run } = folder({ "t.json": '{"cat": "\\"é\\"", "1.5": ""}' });
  const replacing = (json) => lines((piece) => (matches.includes(piece) ? json : piece));
  assert.equal(run("redact -e cat --jsonl", lines(String)).stdout, replacing("***"));
  assert.equal(
    run("replace -f t.json --jsonl", lines(String)).stdout,
    replacing('\\"é\\"').replaceAll("-1.50", '"-0"'),
  );
});
