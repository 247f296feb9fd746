// Keywords that a reader would see in a text but that its bytes hide. Each must be warned of.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkTextSpelling, possibleLookAlikes } from "../../src/cli/keywords/look-alikes.js";
import { KeywordMatcher } from "../../src/index.js";
import { folder } from "./run.js";

const FILLER = "filler line\n".repeat(1000);
const LOOK_ALIKES = [
  { spelling: "Jose\u0301 Lee", flag: "--normalize NFC", options: { normalize: "NFC" } },
  { spelling: "José\u00a0Lee", flag: "--collapse-spaces", options: { collapseSpaces: true } },
  { spelling: "José\u202fLee", flag: "--collapse-spaces", options: { collapseSpaces: true } },
  { spelling: "Jo\u00adsé Lee", flag: "--ignore-invisible", options: { ignoreInvisible: true } },
  { spelling: "José\u200b Lee", flag: "--ignore-invisible", options: { ignoreInvisible: true } },
];

function flagsAdvised(chunks, options = {}) {
  const flags = [];
  const { core } = new KeywordMatcher(["José Lee"], options);
  const check = checkTextSpelling(
    core,
    possibleLookAlikes(core.dictionary),
    { startsFile: true, maxPlaces: Infinity },
    (message) => flags.push(/Pass (.*) to/.exec(message)[1]),
  );
  for (const chunk of [...chunks, undefined]) check(chunk);
  return flags;
}

test("a look-alike spelling is noticed anywhere in a text, however the chunks are cut", () => {
  for (const { spelling, flag, options } of LOOK_ALIKES) {
    const bytes = Buffer.from(`${FILLER}${spelling}\n${FILLER}`);
    assert.deepEqual(flagsAdvised([bytes]), [flag]);
    for (let cut = FILLER.length; cut < FILLER.length + 14; cut++) {
      const chunks = [bytes.subarray(0, cut), bytes.subarray(cut, cut + 1), bytes.subarray(cut + 1)];
      assert.deepEqual(flagsAdvised(chunks), [flag], `${spelling} cut at ${cut}`);
    }
    assert.equal(new KeywordMatcher(["José Lee"], options).count(bytes), 1);
    assert.deepEqual(flagsAdvised([bytes], options), []);
  }
});

test("a look-alike is noticed at any distance from harmless ones, which get no warning", () => {
  for (let gap = 0; gap < 420; gap++) {
    const harmless = `${FILLER}10\u00a0km${".".repeat(gap)}`;
    assert.deepEqual(flagsAdvised([Buffer.from(`${harmless}José Lee`)]), []);
    assert.deepEqual(flagsAdvised([Buffer.from(`${harmless}José\u00a0Lee`)]), ["--collapse-spaces"], `gap ${gap}`);
  }
});

test("find samples look-alikes past the start of a file, and redact examines them all", () => {
  const { run } = folder({ few: `${FILLER}Ann\u00a0Lee`, many: `${"10\u00a0km\n".repeat(9000)}Ann\u00a0Lee` });
  assert.match(run(["find", "-e", "Ann Lee", "few"]).stderr, /few: .*no-break spaces/);
  assert.match(run(["redact", "-e", "Ann Lee", "many"]).stderr, /many: .*no-break spaces/);
});

test("--jsonl warns where JSON inside a value hides a keyword", () => {
  const record = (log) => `${JSON.stringify({ log })}\n`;
  const { run } = folder({ hides: record('{"name":"Jos\\u00e9"}'), shows: record('{"name":"José\\n"}') });
  const { stderr } = run("redact -e José --jsonl hides shows");
  assert.match(stderr, /^hayrake: warning: hides: A value holds JSON of its own[^\n]*\n$/);
});

test("ISO-2022 is not taken for UTF-8 in silence, and terminal colours are not taken for it", () => {
  const { run } = folder({ mail: "\x1b$B;3ED\x1b(B\n", log: "\x1b[31mred\x1b(B\x1b[m\n" });
  assert.match(run("find -e 山田 mail log").stderr, /^hayrake: warning: mail: This looks like ISO-2022[^\n]*\n$/);
});

test("changing the length of a binary file is warned of, and --strict leaves the file alone", () => {
  const { run, path } = folder({ data: "\0\x03Ann\0" });
  const stars = run("redact -e Ann data");
  assert.deepEqual([stars.stdout, stars.stderr], ["\0\x03***\0", ""]);
  const masked = run("redact -e Ann --mask X --strict --in-place data");
  assert.match(masked.stderr, /binary and its length changes/);
  assert.equal(masked.status, 2);
  assert.equal(readFileSync(path("data"), "utf8"), "\0\x03Ann\0");
});
