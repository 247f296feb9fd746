// The time to build a matcher of 8 keywords and run it once, as a program does for each query or request.
// Usage: startup.ts hayrake|RegExp

import { emit, time } from "../harness/timing.js";
import { loadWorkload } from "../workloads/index.js";
import { KeywordMatcher } from "./keyword-matcher.js";

const LISTS_PER_RUN = 100;

const buildAndTest =
  process.argv[2] === "RegExp"
    ? (keywords: string[], text: string): boolean => new RegExp(keywords.join("|")).test(text)
    : (keywords: string[], text: string): boolean => new KeywordMatcher(keywords).test(text);

const [first, ...others] = loadWorkload("few").patterns;
const text = `A message that ends with the last keyword, which is ${others.at(-1)}.`;
let serial = 0;

function run(): number {
  let found = 0;
  // V8 caches a compiled RegExp by its source, so no list may come twice.
  for (let list = 0; list < LISTS_PER_RUN; list++) found += Number(buildAndTest([first + serial++, ...others], text));
  return found;
}

emit({ size: LISTS_PER_RUN, ...time(run) });
