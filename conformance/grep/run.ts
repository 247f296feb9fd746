// The long comparison with GNU grep: npm run test:grep -- [number of seeds] [first seed]

import { isDeepStrictEqual } from "node:util";
import { makeCase, type Case } from "./cases.js";
import { characterCases } from "./characters.js";
import { runBoth, whyNoGnuGrep, type Outcome } from "./compare.js";
import { spellingCases } from "./spellings.js";

const LARGE_EVERY = 100;
const SHOWN_FAILURES = 10;

/** The output around its first difference from `other`, decoded as UTF-8. */
function excerpt({ status, stdout, binaryMatches }: Outcome, other: Outcome): string {
  let at = 0;
  while (at < stdout.length && stdout[at] === other.stdout[at]) at++;
  const text = Buffer.from(stdout.slice(Math.max(0, at - 80), at + 80), "latin1").toString();
  return JSON.stringify({ status, text, binaryMatches });
}

const obstacle = whyNoGnuGrep();
if (obstacle) throw new Error(`Cannot compare: ${obstacle}.`);

const [seedCount = 4000, firstSeed = 0] = process.argv.slice(2).map(Number);
let [count, failures] = [0, 0];

async function check(name: string, example: Case, ownArgs: string[] = []): Promise<void> {
  const [ours, theirs] = await runBoth(example, ownArgs);
  count++;
  if (isDeepStrictEqual(ours, theirs) || ++failures > SHOWN_FAILURES) return;
  console.log(`${name}: ${JSON.stringify(example.args)} ${JSON.stringify(example.files.list?.toString() ?? "")}`);
  console.log(`  hayrake ${excerpt(ours, theirs)}\n  grep    ${excerpt(theirs, ours)}`);
}

for (const example of characterCases()) await check("characters", example);
for (const example of spellingCases()) await check("spellings", example);
for (let seed = firstSeed; seed < firstSeed + seedCount; seed++) {
  const isLarge = seed % LARGE_EVERY === 0;
  await check(`seed ${seed}`, makeCase(seed, isLarge), isLarge ? [`--threads=${1 + ((seed / LARGE_EVERY) % 3)}`] : []);
}
console.log(`${count - failures} of ${count} cases agree with GNU grep.`);
if (failures > 0) process.exitCode = 1;
