// The process behind one partition: `worker.mjs MATCHER find` or `worker.mjs MATCHER redact [MASK]`.
//
// A request is one line, a JSON array of strings and nulls. Its reply is one line with an answer for each.
// It runs in the archive that hayrake_spark.py makes, beside a copy of the package's dist folder.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { KeywordMatcher } from "./dist/index.js";

const [path, operation, mask] = process.argv.slice(2);
const matcher = path.endsWith(".detectors") ? await (await import("./dist/cli/spark/open.js")).open(path) : load(path);
const answer = operation === "find" ? find : redact;

for await (const request of createInterface({ input: process.stdin })) {
  const answers = JSON.parse(request).map((text) => (text === null ? null : answer(text)));
  process.stdout.write(`${JSON.stringify(answers)}\n`);
}

/** @type {(path: string) => KeywordMatcher} */
function load(path) {
  try {
    return KeywordMatcher.load(readFileSync(path));
  } catch (error) {
    console.error(`${error.message}\nThe matcher must be a file that "hayrake compile" wrote.`);
    process.exit(2);
  }
}

/** @type {(text: string) => string} */
function redact(text) {
  return matcher.redact(text, { mask });
}

/**
 * Offsets count code points, as Python and Spark SQL do. Matches come in order of start, so one cursor converts them.
 * @type {(text: string) => object[]}
 */
function find(text) {
  let unit = 0;
  let point = 0;
  return matcher.findAll(text).map(({ patternIndex, pattern, data, label, start, end }) => {
    for (; unit < start; point++) unit += text.codePointAt(unit) > 0xffff ? 2 : 1;
    const found = text.slice(start, end);
    return {
      patternIndex,
      pattern: typeof pattern === "string" ? pattern : Buffer.from(pattern).toString(),
      start: point,
      end: point + [...found].length,
      text: matcher.hidesText ? null : found,
      data: JSON.stringify(data) ?? null,
      label,
    };
  });
}
