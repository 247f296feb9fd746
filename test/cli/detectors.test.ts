// --detect, --regex-file and --labels, and what --check and --sarif make of any search.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import Ajv from "ajv";
import { folder, records, utf16 } from "./run.js";

const TEXT = "Lee: jo.lee@corp.example paid #123456 with 4111 1111 1111 1111\n";
const FILES = {
  "names.txt": "Lee\n",
  "people.csv": "name,Label\nLee,STAFF\npaid,\n",
  "orders.txt": "#\\d{6}\n",
  "t.txt": TEXT,
};
const ALL = "-i -w -f names.txt --regex-file orders.txt --detect email,card";

for (const [args, expected] of [
  [`${ALL} --labels`, "[names]: [EMAIL] paid [orders] with [CARD]"],
  [`${ALL} --mask X`, "X: X paid X with X"],
  ["--detect CARD --detect email --labels", "Lee: [EMAIL] paid #123456 with [CARD]"],
  [
    "-f people.csv --column name --regex-file orders.txt -e with --labels",
    "[STAFF]: jo.lee@corp.example [people] [orders] [KEYWORD] 4111 1111 1111 1111",
  ],
  [
    "--regex -f orders.txt -e 1{4} --labels",
    "Lee: jo.lee@corp.example paid [orders] with 4111 [REGEX] [REGEX] [REGEX]",
  ],
  ["--detect email,card --except jo.lee@corp.example --mask X", "Lee: jo.lee@corp.example paid #123456 with X"],
])
  test(`redact ${args}`, () => {
    const { stdout, stderr } = folder(FILES).run(`redact ${args} t.txt`);
    assert.deepEqual([stdout, stderr], [`${expected}\n`, ""]);
  });

test("find lists every occurrence, and merges those that overlap under --match longest", () => {
  const { run } = folder(FILES);
  const lines = (...found) => found.map((line) => `t.txt:1:${line}\n`).join("");
  assert.equal(run(`find ${ALL} t.txt`).stdout, lines("1: Lee", "6: EMAIL", "9: Lee", "31: #\\d{6}", "44: CARD"));
  assert.equal(
    run(`find ${ALL} --match longest --labels t.txt`).stdout,
    lines("1: names", "6: EMAIL", "31: orders", "44: CARD"),
  );
  assert.equal(run(`find ${ALL} --detect ip,phone --unmatched t.txt`).stdout, "PHONE\nIP\n");
  assert.equal(
    run("find --detect email --labels --csv t.txt").stdout,
    "path,line,column,start,end,patternIndex,pattern,text,data,label\nt.txt,1,6,5,24,0,EMAIL,jo.lee@corp.example,,EMAIL\n",
  );
});

test("a compiled file and a piped list are labelled too", () => {
  const { run } = folder(FILES);
  run("compile -f people.csv --column name -o staff.hayrake");
  assert.match(run("redact -f staff.hayrake --labels t.txt").stdout, /^\[STAFF\]: \S+ \[staff\] /);
  assert.match(run("redact -f - --labels t.txt", "Lee\n").stdout, /^\[KEYWORD\]: /);
});

test("a piped list of exceptions reaches every detector", () => {
  const { stdout } = folder(FILES).run(
    `redact ${ALL} --except-file - --mask X t.txt`,
    "jo.lee@corp.example paid #123456\n",
  );
  assert.equal(stdout, "X: jo.lee@corp.example paid #123456 with X\n");
});

test("detectors work on JSON Lines, on UTF-16, in place, and through colour codes", () => {
  const { run, path } = folder({ ...FILES, wide: utf16(TEXT) });
  assert.equal(
    run("redact --detect email --labels --jsonl", '{"to":"a\\u0040b.example"}\n').stdout,
    '{"to":"[EMAIL]"}\n',
  );
  run(`redact ${ALL} --labels --in-place .`);
  assert.deepEqual(readFileSync(path("wide")), utf16("[names]: [EMAIL] paid [orders] with [CARD]\n"));
  assert.equal(readFileSync(path("orders.txt"), "utf8"), FILES["orders.txt"]);
  const coloured = "\x1b[1m4111 1111 1111 1111\x1b[0m\n";
  assert.equal(run("redact --detect card --ignore-ansi --mask X", coloured).stdout, "\x1b[1mX\x1b[0m\n");
});

test("threads change no output", () => {
  const { spawn, run } = folder({ ...FILES, big: `${TEXT}${"nothing here\n".repeat(40)}`.repeat(200) });
  for (const args of [`find ${ALL} --labels --sarif big`, `redact ${ALL} --labels big`])
    assert.equal(spawn(`${args} --threads 2`).stdout, run(`${args} --threads 1`).stdout);
});

for (const [args, message] of [
  ["find --detect name", /The kinds are email, card, iban, phone, ip/],
  ["find --detect email -w", /--whole-words is for keywords\. Drop it, or give some/],
  ["find --detect email -i", /-i applies neither to --detect/],
  ["find --detect email --regex", /Give the regexes/],
  ["find --labels", /Give the keywords/],
  ["find --detect email -e a --match first", /--match first needs/],
  ["find --detect email --gitleaks-default g.toml", /--gitleaks-default needs a configuration/],
  ["redact --detect email --labels --mask X", /cannot be used with/],
  ["find -e a --sarif --json", /cannot be used with/],
])
  test(`${args} is refused`, () => {
    const { status, stdout, stderr } = folder().run(args, TEXT);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  });

test("what a rule file says besides its regexes is named, unless it only describes them", () => {
  const rule = { id: "a", regex: "a+", severity: "high", examples: ["a"], entropy: 3, "exclude-words": ["b"] };
  const { run } = folder({
    "all.json": JSON.stringify({ allowlist: { paths: ["x"] }, rules: [rule] }),
    "plain.yml":
      "rules:\n- name: A\n  id: np.a\n  pattern: (a+)\n  examples: [a]\n  negative_examples: [b]\n  categories: [api]\n",
  });
  assert.match(
    run("find --regex -f all.json", "a").stderr,
    /all.json: .* not its "entropy", "exclude-words", "allowlist"\./,
  );
  assert.equal(run("find --regex -f plain.yml", "a").stderr, "");
  assert.match(run("redact --regex -f plain.yml", "a").stderr, /capture groups are the secret\. That is not applied/);
});

test("under --regex, neither the report nor a warning speaks of keywords", () => {
  const { run } = folder({ "a.json": '{\n"a": "\\u0041"\n}\n', "b.jsonl": '{"A": "{\\"a\\":\\"\\\\u0041\\"}"}\n' });
  const outcomes = ["--html a.json", "b.jsonl", "--jsonl b.jsonl"].map((args) => run(`find --regex -e A ${args}`));
  assert.match(outcomes[0].stdout, /<h1>Regex report/);
  assert.deepEqual(
    outcomes.map(({ stderr }) => stderr.match(/(?:hides?|holds) a match/g).length),
    [1, 1, 2],
  );
  for (const { stdout, stderr } of outcomes) assert.doesNotMatch(stdout + stderr, /keyword/i);
});

test("--check exits with 1 on a match, 0 on none, and 2 on an error even if there is a match", async () => {
  const { run, start } = folder({ ...FILES, big: "Lee\n".repeat(100_000) });
  const statusOf = (args) => run(`find --check ${args}`).status;
  assert.deepEqual(
    ["-e Lee t.txt", "-e Kim t.txt", "-e Lee t.txt absent", "-e Kim absent"].map(statusOf),
    [1, 0, 2, 2],
  );
  const child = start("find --check -e Lee big");
  child.stdout.destroy();
  assert.equal(await new Promise((resolve) => child.on("exit", resolve)), 1, "a closed pipe is no clean check");
});

test("--sarif fits the schema of SARIF 2.1.0, and places each match", () => {
  const require = createRequire(import.meta.url);
  const ajv = new Ajv({ schemaId: "id", meta: false }).addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const fits = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  const { run, path } = folder({
    "d/é #1:x.txt": "😀 <<a\r\nbé>> aa\n",
    "r.json": JSON.stringify([{ id: "block", regex: "<<[^>]*>>", description: "A {block}", tags: ["x", "x"] }]),
  });
  const runOf = (args, input) => {
    const log = JSON.parse(run(`find --sarif ${args}`, input).stdout);
    assert.ok(fits(log), ajv.errorsText(fits.errors));
    return log.runs[0];
  };

  const { results, tool, invocations } = runOf("--regex --multiline -f r.json -e a{2} -e a{2} ./d");
  assert.deepEqual(results[0], {
    ruleId: "block",
    message: { text: "A {{block}}" },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: "d/%C3%A9%20%231%3Ax.txt" },
          region: { startLine: 1, startColumn: 3, endLine: 2, endColumn: 5 },
        },
      },
    ],
  });
  assert.deepEqual(
    results.map(({ ruleId }) => ruleId),
    ["block", "a{2}", "a{2}"],
  );
  assert.deepEqual(
    tool.driver.rules.map(({ id }) => id),
    ["block", "a{2}"],
  );
  assert.deepEqual(invocations, [{ executionSuccessful: true }]);

  assert.deepEqual(runOf("-e zebra d").results, []);
  assert.deepEqual(runOf("-e a absent").invocations, [{ executionSuccessful: false }]);
  assert.match(runOf(`-e aa ${path("d")}`).results[0].locations[0].physicalLocation.artifactLocation.uri, /^file:/);
  const [{ locations }] = runOf("-e a --jsonl --show-secrets", '{}\n{"x":"a"}\n').results;
  assert.deepEqual(locations[0].physicalLocation.region, { startLine: 2, snippet: { text: "a" } });
});

test("--json has a label only under --labels", () => {
  const { run } = folder(FILES);
  assert.deepEqual(
    ["", " --labels"].map((flag) => records(run(`find -f names.txt --json${flag} t.txt`).stdout)[0].label),
    [undefined, "names"],
  );
});
