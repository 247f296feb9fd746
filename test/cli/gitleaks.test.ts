// A gitleaks configuration on the command line. conformance/gitleaks compares its meaning with gitleaks itself.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { folder, inProject, MAIN, records, requires, utf16 } from "./run.js";

const SECRET = "q7w3e9r1t5y0";
const LEAK = `key=${SECRET}\n`;
const RULE = `[[rules]]\nid = "demo"\ndescription = "A demo key"\nregex = '''key=(\\w{12})'''\n`;
const SKIPS = `[allowlist]\npaths = ['''\\.lock$''', '''^vendor$''']\n`;

test("no format quotes a secret unless --show-secrets is given", () => {
  const { run } = folder({ "g.toml": RULE, t: `key=${SECRET}@corp.example other\n` });
  for (const format of ["", " --json", " --csv", " --html", " --sarif"]) {
    const args = `find --regex-file g.toml --detect email -e other${format} t`;
    const { stdout, stderr } = run(args);
    assert.match(stdout, /demo/);
    assert.doesNotMatch(stdout + stderr, /q7w3/, format);
    assert.match(run(`${args} --show-secrets`).stdout, new RegExp(SECRET), format);
  }
  assert.deepEqual(records(run("find --regex -f g.toml --json t").stdout), [
    {
      path: "t",
      line: 1,
      column: 5,
      start: 4,
      end: 16,
      patternIndex: 0,
      pattern: "demo",
      data: { description: "A demo key", tags: [] },
    },
  ]);
  const diff = run("redact --regex-file g.toml --diff t");
  assert.deepEqual([diff.status, diff.stdout], [2, ""]);
  assert.match(run("redact --regex-file g.toml --diff --show-secrets t").stdout, /^\+key=\*{12}@/m);
});

test("skipped files are named by find, counted by redact, and still read by the other detectors", () => {
  const files = { "g.toml": `${SKIPS}${RULE}# ${LEAK}`, a: LEAK, "b.lock": LEAK, "vendor/c": LEAK, "vendor/d/e": LEAK };
  const { run, path } = folder(files);
  const found = run("find --strict --regex-file g.toml .");
  assert.deepEqual([found.status, found.stdout], [0, "./a:1:5: demo\n"]);
  assert.equal(found.stderr, "hayrake: The allowlist of g.toml skips b.lock, vendor.\n");
  assert.equal(run("find --regex-file g.toml -e key= --count-by pattern .").stdout, "4\tkey=\n1\tdemo\n");
  assert.equal(run("find --regex-file g.toml vendor/d").stdout, "vendor/d/e:1:5: demo\n");

  const named = run("redact --regex-file g.toml --mask X a b.lock");
  assert.equal(named.stdout, `key=X\n${LEAK}`);
  assert.match(named.stderr, /warning: The allowlist of g.toml skips 1 file \(b.lock\)/);
  assert.match(run("redact --regex-file g.toml --mask X --in-place .").stderr, /warning: .* skips 3 files/);
  for (const [name, text] of Object.entries({ ...files, a: "key=X\n" }))
    assert.equal(readFileSync(path(name), "utf8"), text);
});

test("a rule's path narrows it, and a rule with only a path reports the file", () => {
  const config = `${RULE}path = '''^src/'''\n[[rules]]\nid = "store"\npath = '''\\.p12$'''\n`;
  const { run, spawn } = folder({ "g.toml": config, a: LEAK, "src/b": LEAK, "c.p12": "x", "empty.p12": "" });
  const expected = "./c.p12:1:1: store\n./src/b:1:5: demo\n";
  assert.equal(run("find --regex-file g.toml .").stdout, expected);
  assert.equal(spawn("find --regex-file g.toml --threads 2 .").stdout, expected);
  assert.equal(run("find --regex-file g.toml", LEAK).status, 1);
  assert.match(run("redact --regex-file g.toml c.p12").stderr, /The rule "store" reports this file for its name/);
});

test("[extend] is found from the current folder or beside the file, and useDefault through its flag", () => {
  const overlay = `[[rules]]\nid = "demo"\n[rules.allowlist]\nstopwords = ["AAA"]\n`;
  const { run } = folder({
    "c/base.toml": `${RULE}[[rules]]\nid = "off"\nregex = "key"\n`,
    "c/here.toml": `[extend]\npath = "c/base.toml"\ndisabledRules = ["off"]\n${overlay}`,
    "c/beside.toml": `[extend]\npath = "here.toml"\n`,
    "c/default.toml": `[extend]\nuseDefault = true\ndisabledRules = ["off"]\n${overlay}`,
    t: `${LEAK}key=q7w3e9r1taaa\n`,
  });
  for (const args of ["c/here.toml", "c/beside.toml", "c/default.toml --gitleaks-default c/base.toml"]) {
    const { stdout, stderr } = run(`find --regex-file ${args} t`);
    assert.deepEqual([stdout, stderr], ["t:1:5: demo\n", ""], args);
  }
  assert.equal(run("list --regex c/beside.toml").stdout, "demo\n");
});

test(".gitleaksignore drops a finding by its file, rule and line", () => {
  const ignored = "# known\nd/t:demo:2\n0a1b2c:d/t:demo:1\n";
  const { run } = folder({ "g.toml": RULE, "d/.gitleaksignore": ignored, "d/t": LEAK.repeat(3) });
  assert.equal(run("find --regex-file g.toml d").stdout, "d/t:1:5: demo\nd/t:3:5: demo\n");
});

test("a configuration is known under any name, and read however it was saved", () => {
  const { run } = folder({ rules: RULE.replaceAll("\n", "\r\n"), "w.toml": utf16(RULE), t: utf16(LEAK) });
  for (const name of ["rules", "w.toml"]) assert.equal(run(`find --regex-file ${name} t`).stdout, "t:1:5: demo\n");
  assert.match(run("find -f rules t").stderr, /This is a gitleaks configuration, .* --regex-file/);
});

for (const [config, status, message] of [
  [`${RULE}entropies = 3\n[extend]\nurl = "x"`, 0, /warning: g.toml: Not applied.*: rules.entropies, extend.url\./],
  [`${RULE}[allowlist]\ncommits = ["0a1b"]`, 0, /warning: g.toml: An allowlist's commits are not applied/],
  [`${RULE}[extend]\nuseDefault = true`, 0, /warning: g.toml: useDefault is not applied.*--gitleaks-default/],
  ["[extend]\nuseDefault = true", 2, /g.toml: useDefault is not applied/],
  [`[extend]\npath = "absent.toml"`, 2, /g.toml: \[extend\] names absent.toml/],
  [`${RULE}[extend]\npath = "g.toml"`, 0, /\[extend\] is not applied, as gitleaks follows it only twice/],
  [SKIPS, 2, /g.toml: This has no \[\[rules\]\]/],
  [`${RULE}keywords = ["${SECRET}" "b"]`, 2, /g.toml:5: This is not valid TOML at column/],
  [`${RULE}path = "("`, 2, /g.toml: rule "demo": path is refused at its column 1/],
])
  test(`a configuration gets the message ${message.source}`, () => {
    const outcome = folder({ "g.toml": config }).run("find --regex-file g.toml", LEAK);
    assert.equal(outcome.status, status);
    assert.match(outcome.stderr, message);
    assert.ok(!outcome.stderr.includes(SECRET));
  });

test("a rule whose secretGroup is empty reports a place, and hides nothing", () => {
  const { run } = folder({
    "g.toml": `[[rules]]\nid = "place"\nregex = "unsafe()"\nsecretGroup = 1\n`,
    t: "an unsafe",
  });
  for (const other of ["", " -e zebra"])
    assert.equal(run(`find --regex-file g.toml${other} t`).stdout, "t:1:4: place\n");
  assert.equal(run("redact --regex-file g.toml --mask X t").stdout, "an unsafe");
});

test("a broken link fails no check", { skip: process.platform === "win32" }, () => {
  const { run, path } = folder({ "g.toml": RULE });
  symlinkSync("absent", path("link"));
  assert.deepEqual(
    [run("find --check --regex-file g.toml .").status, run("find --regex-file g.toml link").status],
    [0, 2],
  );
});

test("--jsonl warns of a value that a rule finds only beside its key", () => {
  const { run } = folder({ "g.toml": `${RULE}[[rules]]\nid = "named"\nregex = 'pin": ?"(\\d+)'\n` });
  const stderrOf = (flags) =>
    run(`redact --regex-file g.toml --jsonl${flags}`, `{"a":"key=${SECRET}","pin":"1234"}`).stderr;
  assert.match(stderrOf(""), /A value was missed and is left visible: .* only beside its key/);
  assert.equal(stderrOf(" --field a"), "");
});

test("a pipe does not wait for a keyword that may never come", async () => {
  const child = folder({ "g.toml": `${RULE}keywords = ["acme"]\n` }).start("redact --regex-file g.toml --mask X");
  for (const [line, expected] of [
    [LEAK, LEAK],
    [`${LEAK.trim()} acme\n`, "key=X acme\n"],
  ]) {
    child.stdin.write(line);
    assert.equal(String(await once(child.stdout, "data")), expected);
  }
  child.stdin.end();
});

test("examples/secrets/check.sh fails on a secret, and passes once it is gone", requires("bash"), () => {
  const { cwd, path } = folder({ "bin/hayrake": `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n` });
  chmodSync(path("bin/hayrake"), 0o755);
  cpSync(inProject("examples/secrets"), cwd, { recursive: true });
  const env = { ...process.env, PATH: `${path("bin")}:${process.env.PATH}` };
  const check = () => {
    const { status, stdout } = spawnSync("sh", ["check.sh", "rules.toml", "project"], { cwd, env, encoding: "utf8" });
    return [
      status,
      stdout.split("\n")[0],
      JSON.parse(readFileSync(path("secrets.sarif"), "utf8")).runs[0].results.length,
    ];
  };
  assert.deepEqual(check(), [1, "project/settings.yaml:2:10: acme-key", 1]);
  const settings = path("project/settings.yaml");
  writeFileSync(settings, readFileSync(settings, "utf8").replace(/acme_Z\w+/, "${KEY}"));
  assert.deepEqual(check(), [0, "", 0]);
});

test("--check refuses patterns that may be missing, which are otherwise a warning", () => {
  const { run } = folder({
    "g.toml": RULE,
    "extends.toml": `[extend]\nuseDefault = true\n${RULE}`,
    "misspelt.toml": RULE + RULE.replace("rules", "rule"),
    "commits.toml": `[allowlist]\ncommits = ["abc"]\n${RULE}`,
    empty: "",
    t: "clean\n",
  });
  for (const [args, remedy] of [
    ["-f g.toml", /--regex/],
    ["--regex-file extends.toml", /--gitleaks-default/],
    ["--regex-file misspelt.toml", /Check the spelling/],
    ["--regex-file empty", /has no \w+\. .*leave it out/],
    ["-f empty -e cat", /has no \w+\. .*leave it out/],
    ["--fuzzy -f empty", /has no \w+\. .*leave it out/],
  ]) {
    const { status, stderr } = run(`find ${args} --check t`);
    assert.equal(status, 2, args);
    assert.match(stderr, remedy);
    assert.equal(run(`find ${args} t`).status, 1, args);
  }
  run("compile -f empty -o saved");
  assert.equal(run("find -f saved --check t").status, 2);
  const harmless = run("find --regex-file commits.toml --check t");
  assert.equal(harmless.status, 0);
  assert.match(harmless.stderr, /warning: .*commits/);
});

test("redact says once that a comment or .gitleaksignore left secrets visible", () => {
  const allowed = `key=${SECRET} # gitleaks:allow\n`;
  const { run } = folder({
    "g.toml": RULE,
    ".gitleaksignore": "listed:demo:1\nlisted:demo:2\nclean:demo:1\n",
    commented: allowed + allowed,
    listed: LEAK + LEAK,
    clean: "# gitleaks:allow\n",
    record: `{"a":"key=${SECRET}","b":"gitleaks:allow"}\n`,
  });
  for (const [file, cause] of [
    ["commented", /^hayrake: warning: .*left visible.*gitleaks:allow.*\n$/],
    ["listed", /^hayrake: warning: .*left visible.*\.gitleaksignore.*\n$/],
  ]) {
    assert.match(run(`redact --regex-file g.toml ${file}`).stderr, cause);
    const strict = run(`redact --strict --regex-file g.toml --detect ip ${file}`);
    assert.deepEqual([strict.status, strict.stdout], [2, ""]);
    assert.equal(run(`find --regex-file g.toml ${file}`).stderr, "");
  }
  assert.equal(run("redact --regex-file g.toml clean").stderr, "");
  assert.equal(run("redact --regex-file g.toml --jsonl record").stderr, "");
});
