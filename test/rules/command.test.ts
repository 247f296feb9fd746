import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { folder, inProject, MAIN, records, sharedFolder } from "../cli/run.js";

const example = (name) => inProject(`examples/rules/${name}`);
const jsonLines = (...records) => records.map((record) => JSON.stringify(record)).join("\n");

const { cwd, node } = sharedFolder();
const run = (args, files?, input?) => node([MAIN, "rules", ...args], files, input);
const printed = (...lines) => ({ status: 0, stdout: `${lines.join("\n")}\n`, stderr: "" });

test("the paper's example runs as a command, and the example programs run", () => {
  const args = ["-f", example("animals.rules.jsonl"), "--lexicon", example("animals.csv"), "-C", "2"];
  assert.deepEqual(
    run(args, {}, readFileSync(example("animals.txt"))),
    printed(
      "(standard input):1: TAUTOLOGY: sold a [male bull] and a",
      "(standard input):2: CONTRADICTION: bought a [female ram].",
    ),
  );
  assert.deepEqual(node([example("animals.js")]), printed("TAUTOLOGY: male bull", "CONTRADICTION: female ram"));
  assert.deepEqual(node([example("events.js")]), printed("GUESSED_PASSWORD at event 5"));
  assert.deepEqual(node([example("purchases.js")]), printed("Maria Lopez -> small boat", "Acme -> factories"));
});

test("--json gives back a rule's data as it was written", () => {
  const data = { name: "cafe\u0301", codes: [1, 2] };
  const files = { "data.jsonl": jsonLines({ pattern: "tea", data }, { pattern: "milk" }) };
  const [tea, milk] = records(run(["-f", "data.jsonl", "--json"], files, "tea and milk").stdout);
  assert.deepEqual([tea.data, "data" in milk], [data, false]);
});

test("text is tagged if a rule needs it, and CoNLL-U and spaCy's JSON bring their own tags", () => {
  const word = (id, ...columns) => [id, ...columns, ..."______"].join("\t");
  const tokens = [
    { start: 0, end: 4, lemma: "buy" },
    { start: 5, end: 8, pos: "NOUN" },
  ];
  const files = {
    "a.txt": "Yes.\n\nShe bought boats.",
    treebank: `# text\n${word(1, "kauft", "buy", "VERB")}\n${word(2, "Brot", "Brot", "NOUN")}\n`,
    "doc.json": JSON.stringify({ text: "buys tea", tokens }, undefined, 2),
  };
  assert.deepEqual(
    run(["-e", '[lemma="buy"] what:[pos="NOUN"]', ...Object.keys(files)], files),
    printed(
      "a.txt:3: She [bought boats].  what=boats",
      "treebank:2: [kauft Brot]  what=Brot",
      "doc.json:1: [buys tea]  what=tea",
    ),
  );
});

test("--json gives the records of an event log, and a bad line is named after the matches before it", () => {
  const files = { "log.jsonl": `${jsonLines({ status: 200 }, { status: 401 }, { status: 200 })}\n{oops` };
  const { status, stdout, stderr } = run(["-e", "[status>=400] ok:[status=200]", "--json", "log.jsonl"], files);
  assert.deepEqual(JSON.parse(stdout), {
    ...{ path: "log.jsonl", line: 2, ruleIndex: 0, start: 1, end: 3 },
    records: [{ status: 401 }, { status: 200 }],
    captures: { ok: { start: 2, end: 3, records: [{ status: 200 }] } },
  });
  assert.match(stderr, /^hayrake: log\.jsonl:4: Not valid JSON/);
  assert.equal(status, 2);
});

test("a bad rule names its file, line and key", () => {
  const files = { "bad.json": '[\n {"pattern": "fine"},\n {"pattern": [{}, {"LOWER": {"IN": 1}}]}\n]' };
  assert.deepEqual(run(["-f", "bad.json"], files), {
    status: 2,
    stdout: "",
    stderr: "hayrake: bad.json:3: pattern[1].LOWER.IN: expected a list, not 1\n",
  });
  assert.match(run(["-e", "[pos=X]"]).stderr, /expected a quoted value.*\n {2}\[pos=X\]\n {7}\^\n$/);
});

test("--lint and --explain name the rule's line", () => {
  const files = { "r.jsonl": jsonLines({ pattern: "a b" }, { pattern: [{ LOWER: "A" }] }, { pattern: "a b" }) };
  assert.deepEqual(run(["-f", "r.jsonl", "--lint"], files), {
    ...printed(
      'r.jsonl:2: error: the LOWER value "A" has capitals; write "a"',
      "r.jsonl:3: warning: it repeats r.jsonl:1",
    ),
    status: 1,
  });
  assert.match(
    run(["-f", "r.jsonl", "--explain"], {}, "a\nc").stdout,
    /^\(standard input\):2: r\.jsonl:1: The rule takes token 0 \("a"\), then fails at token 1 \("c"\)/,
  );
});

test("rules that share a line and a label are told apart", () => {
  const files = { "one-line.json": JSON.stringify(["tea", "milk"].map((pattern) => ({ label: "DRINK", pattern }))) };
  const { stdout } = run(["-f", "one-line.json", "--explain"], files, "I like\nMilk");
  assert.match(
    stdout,
    /:1: one-line.json:1, rule 1 \(DRINK\): No token.*\n.*:2: one-line.json:1, rule 2 \(DRINK\): .*"Milk"/,
  );
  const bad = run(["-f", "bad.json"], { "bad.json": '[{"pattern": "a"}, {"pattern": 1}]' });
  assert.match(bad.stderr, /bad.json:1: rule 2: pattern: expected/);
});

test("what spaczz's rules do not get is said once for each kind, and under --strict before any output", () => {
  const rules = ["Earl Grey", "Lady Grey", "Assam"].map((pattern) => ({ pattern, type: "fuzzy" }));
  const { stdout, stderr } = run(["-f", "spaczz.jsonl"], { "spaczz.jsonl": jsonLines(...rules) }, "earl gray");
  assert.equal(stdout, "(standard input):1: [earl gray]\n");
  assert.match(stderr, /^hayrake: warning: spaczz.jsonl:1 and 1 more: spaczz's type "fuzzy" compares[^\n]*\n$/);
  const strict = run(["-f", "spaczz.jsonl", "--strict"], {}, "earl gray");
  assert.deepEqual([strict.status, strict.stdout], [2, ""]);
});

test("a search warns of missing fields and of rules that cannot match", () => {
  const { status, stderr } = run(["-e", '[sme="Human"]', "-e", '"New York"', "-e", '"York"'], {}, "New York");
  assert.match(stderr, /query 1: no token has the field "sme".*\n.*query 2: this rule cannot match: .* has a space/);
  assert.equal(status, 0);
});

test("--pack keyphrases ranks", () => {
  assert.deepEqual(
    run(["--pack", "keyphrases", "--top", "1"], {}, "We like rain.\nSolar panels are cheap, so buy a solar panel."),
    printed("(standard input):2: 1.00 Solar panels (2)"),
  );
});

test("accents match however the rules and the input were saved, and control characters stay text", () => {
  const files = {
    "r.jsonl": Buffer.from(`\ufeff${jsonLines({ pattern: "cafe\u0301" }, { pattern: "thé" })}\r\n`, "utf16le"),
    "a.txt": "café\x1b the\u0301",
    "b.jsonl": jsonLines({ text: "the\u0301" }),
  };
  assert.deepEqual(
    run(["-f", "r.jsonl", "a.txt", "b.jsonl"], files),
    printed("a.txt:1: [café]\\x1b thé", "a.txt:1: café\\x1b [thé]", "b.jsonl:1: [thé]"),
  );
});

test("a lexicon's cells are numbers and flags where a rule asks, and a near miss gets a warning", () => {
  const files = {
    "r.jsonl": jsonLines({ pattern: [{ _: { kg: { ">": 100 }, tame: true, sex: "Male", code: "1.10" } }] }),
    "l.csv": "Word;Kg;Tame;Sex;Code\nbull;900.50;TRUE;Male|Ox;1.10\nboar;150,5|1.200;no;male;1.1\n",
  };
  assert.deepEqual(run(["-f", "r.jsonl", "--lexicon", "l.csv"], files, "bull boar"), {
    ...printed("(standard input):1: [bull] boar"),
    stderr: [
      'The kg value "150,5" is read by a rule as a number. Write it as 1234.5 is written.',
      'The kg value "1.200" is read as 1.2. If 1200 was meant, leave out the point.',
      'The tame value "no" is read by a rule as a flag. Write true or false.',
      'The sex value "male" is not the "Male" that a rule asks for. Spell them alike.',
    ]
      .map((message) => `hayrake: warning: l.csv:3: ${message}\n`)
      .join(""),
  });
});

test("text in another script is not tagged as English without a warning", () => {
  const files = {
    "ja.txt": "私は iPhone を東京で買いました。",
    "ru.txt": "Мария купила лодку.",
    "en.txt": "We saw 東京 by night.",
  };
  const warned = (...flags) => run(["-e", '[pos="VERB"]', ...flags], files).stderr.match(/\w+\.txt(?=: .*--lang ja)/g);
  assert.deepEqual(
    Object.keys(files).map((name) => warned(name)),
    [["ja.txt"], ["ru.txt"], null],
  );
  assert.equal(warned("--tagger", "wink", "ja.txt"), null);
  assert.deepEqual(run(["-e", '"лодку"', "ru.txt"]), printed("ru.txt:1: Мария купила [лодку]."));
});

test("a damaged gzip file is named, and the other inputs are still read", () => {
  const files = { "cut.gz": gzipSync("some tea").subarray(0, 14), "a.txt": "tea" };
  const { status, stdout, stderr } = run(["-e", '"tea"', "cut.gz", "a.txt"], files);
  assert.match(stderr, /^hayrake: cut\.gz: The gzip data is damaged/);
  assert.deepEqual([status, stdout], [2, "a.txt:1: [tea]\n"]);
});

test("a bare pattern or query in a file is told the form of a rule", () => {
  for (const bare of ['[{"LOWER": "tea"}]', '[[{"LOWER": "tea"}]]', '[lemma="buy"]'])
    assert.match(run(["-f", "bare"], { bare }).stderr, /^hayrake: bare:1: .*\{"pattern": \[/);
});

test("--no-ignore reads what .gitignore excludes", () => {
  const { run } = folder({ ".gitignore": "log", log: "tea" });
  assert.equal(run('rules -e "tea" .').status, 1);
  assert.match(run('rules -e "tea" --no-ignore .').stdout, /log:1: \[tea\]/);
});

test("a missing tagger names the packages to install", () => {
  const copy = join(cwd, "installed");
  for (const path of ["dist", "package.json"]) cpSync(inProject(path), join(copy, path), { recursive: true });
  for (const name of Object.keys(JSON.parse(readFileSync(inProject("package.json"), "utf8")).dependencies)) {
    mkdirSync(join(copy, "node_modules", name, ".."), { recursive: true });
    symlinkSync(inProject(`node_modules/${name}`), join(copy, "node_modules", name), "junction");
  }
  const runCopy = (args, input) => node([join(copy, "dist/cli/main.js"), "rules", ...args], {}, input);
  const query = ["-e", '"boats" | [pos="NOUN"]'];
  const { status, stderr } = runCopy(query, "boats");
  assert.match(stderr, /npm install wink-nlp wink-eng-lite-web-model\nOr give tagged input.*--tagger none/);
  assert.equal(status, 2);
  assert.equal(runCopy([...query, "--tagger", "none"], "boats").status, 0);
  assert.equal(runCopy(query, '{"text": "ships", "pos": "NOUN"}').status, 0);
  // Neither of those is a way out if the tagger is to split the text.
  assert.match(runCopy([...query, "--tokenizer", "tagger"], "boats").stderr, /wink-eng-lite-web-model\n$/);
});

test("a rule that reads a tag changes neither the tokens nor the lexicon's matches of another", () => {
  const files = { t: "3D mice and C++", "words.csv": "word,sem\nmouse,Animal\n" };
  const args = ["-C", "0", "--lexicon", "words.csv", "-e", '"3D" [sem="Animal"] [] "C++"%l', "t"];
  for (const more of [[], ["-e", '[pos="INTJ"]']])
    assert.deepEqual(run([...more, ...args], files), printed("t:1: [3D mice and C++]"));
});

test("--tokenizer spacy combines with tags and phrases, and shows a line end as a space", () => {
  const files = {
    t: "She took\n500mg.\n\nNo",
    r: jsonLines({ pattern: "takes" }, { pattern: [{ TEXT: "\n\n" }, {}] }),
  };
  assert.deepEqual(
    run(["--tokenizer", "spacy", "--phrase-key", "LEMMA", "-f", "r", "-e", '[pos="NUM"] "mg"', "-C", "2", "t"], files)
      .stdout.split("\n")
      .map((line) => line.replace(/\s+/g, " ")),
    ["t:1: She [took] 500", "t:2: took [500mg].", "t:2: mg.[ No]", ""],
  );
  assert.match(run(["--tokenizer", "spacy", "--lang", "fr", "-e", '"a"']).stderr, /English and German, not --lang fr/);
});

test("a value that the tokenizer would split is no fault where the input brings its own tokens", () => {
  const files = { "t.jsonl": jsonLines({ text: "tea" }) };
  assert.deepEqual(run(["-e", '"tea|e-mail"', "t.jsonl"], files), printed("t.jsonl:1: [tea]"));
});
