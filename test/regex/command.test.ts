// `find --regex` and `redact --regex`.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { regexSearcherOf } from "../../src/cli/regex/searcher.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { Goal } from "../../src/stream/search.js";
import { Random } from "../../support/random.js";
import { large } from "../size.js";
import { folder, records, utf16 } from "../cli/run.js";
import { naiveMatches } from "./naive.js";

test("a line needs no limit", () => {
  const input = Buffer.concat([Buffer.from("k1\nk2"), Buffer.alloc(65 << 20, "~"), Buffer.from("k4\nk3\n")]);
  const { status, bytes } = folder().run("redact --regex -e k\\d", input);
  assert.deepEqual(
    [status, bytes.length, `${bytes.subarray(0, 6)}${bytes.subarray(-7)}`],
    [0, input.length, "**\n**~~**\n**\n"],
  );
});

test("a stream of bytes, cut anywhere, gives the matches of a plain loop over its lines", () => {
  const random = new Random(1);
  const sources = ["^key=\\S+$", "é+x", "(?i)token.{0,9}😀", "a[^b]*c", "\\d\\d", "^$"];
  const pieces = ["key=", "é", "x", "TOKEN", "😀", "a", "c", "12", "\n", "\r\n", "\ufffd", "-".repeat(300)];
  for (let run = 0; run < 60; run++) {
    const patterns = random.sample(sources, 3);
    const regExps = new RegexMatcher(patterns).core.set.regexes.map(({ regExp }) => regExp);
    const text = Array.from({ length: 150 }, () => random.pick(pieces)).join("");
    // U+FFFD stands for a byte that is not UTF-8.
    const encode = (part) =>
      Buffer.from(Buffer.from(part).toString("latin1").replaceAll("\xef\xbf\xbd", "\xff"), "latin1");
    const expected = [...text.matchAll(/[^\n]*\n|[^\n]+/g)].flatMap(({ 0: line, index }) =>
      naiveMatches(regExps, line.replace(/\r?\n$/, "")).map(({ patternIndex, start, end }) => [
        patternIndex,
        ...[start, end].map((at) => encode(text.slice(0, index + at)).length),
      ]),
    );

    const search = regexSearcherOf({ entries: patterns.map((pattern) => ({ pattern, flags: "" })) }).openStream(
      Goal.All,
    );
    const found = [];
    const drain = () => {
      while (search.step()) {
        const { values, length, base } = search.matches;
        for (let at = 0; at < length; at += 3) found.push([values[at], base + values[at + 1], base + values[at + 2]]);
      }
    };
    const bytes = encode(text);
    for (let at = 0; at < bytes.length; drain()) search.write(bytes.subarray(at, (at += 1 + random.below(2000))));
    search.end();
    drain();
    assert.deepEqual(found, expected);
  }
});

test("find reads a column of a rule file, with its flags and data, and reports places in any encoding", () => {
  const { run } = folder({
    "rules.yaml": "rules:\n  - id: aws\n    regex: '^AKIA\\d+$'\n  - id: bot\n    regex: ' bot'\n    regex_flag: i\n",
    "in/a.txt": utf16("AKIA12\r\nrobot é BOT\r\n"),
    "in/b.txt": "x\rAKIA3\ry",
  });
  const { status, stdout, stderr } = run("find --regex -f rules.yaml --json in");
  assert.deepEqual([status, stderr], [0, ""]);
  assert.deepEqual(
    records(stdout).map(({ line, column, start, end, text, data }) => [line, column, start, end, text, data.id]),
    [
      [1, 1, 2, 14, "AKIA12", "aws"],
      [2, 8, 32, 40, " BOT", "bot"],
      [2, 1, 2, 7, "AKIA3", "aws"],
    ],
  );
});

test("find takes -i and --match, and prints the regex as it was given", () => {
  const { stdout } = folder().run("find --regex -i --match longest -e a\\d -e a\\d+", "xA12");
  assert.match(stdout, /^[^\n]*:1:2: a\\d\+\n$/);
});

test("threads change nothing", () => {
  const text = Array.from({ length: 9000 }, (_, line) => `é line ${line} key=${line % 7}\n`).join("");
  const { run } = folder({ text });
  const found = run("find --regex -e key=3$ -e ^é.line.1\\b --threads 2 text").stdout.trimEnd().split("\n");
  assert.deepEqual([found.length, found[0], found.at(-1)], [1287, "text:2:1: ^é.line.1\\b", "text:8999:13: key=3$"]);
  assert.equal(run("redact --regex -e key=\\d --threads 2 text").stdout, text.replace(/key=\d/g, "*****"));
});

test("redact changes only the matches, in place, in bytes that are not UTF-8, and in JSON values", () => {
  const { run, path } = folder({ log: Buffer.from("\xff pw=a\xfeb c\r\npw=\r\n", "latin1") });
  assert.equal(run("redact --regex -e (?<=pw=)\\S* --mask # --in-place log").status, 0);
  assert.equal(readFileSync(path("log"), "latin1"), "\xff pw=# c\r\npw=\r\n");
  const { stdout } = run("redact --regex --jsonl -e ^pw=.+", '{"m": "é\\npw=\\u00e9\\nz", "n": 1.50}\n');
  assert.equal(stdout, '{"m": "é\\n****\\nz", "n": 1.50}\n');
});

test("redact passes a line of a live pipe on once it is whole", async () => {
  const child = folder().start("redact --regex -e k\\d+");
  child.stdin.write("a k12\nk3");
  assert.equal(String((await once(child.stdout, "data"))[0]), "a ***\n");
  child.stdin.end("4");
  assert.equal(String((await once(child.stdout, "data"))[0]), "***");
});

test("a bad regex is placed, and under redact not quoted", () => {
  const { run } = folder({ list: "fine\n\nab\\p{Hunter2}\n" });
  assert.match(run("find --regex -i -f list").stderr, /list:3: This regex is refused at its column 3: .* Hunter2/);
  const { status, stderr } = run("redact --regex -f list");
  assert.equal(status, 2);
  assert.match(stderr, /list:3: This regex is refused at its column 3\. To see why/);
  assert.doesNotMatch(stderr, /Hunter/);
});

test("find reads rules that are each wrapped in an object", () => {
  const { run } = folder({ "db.yml": "patterns:\n  - pattern:\n      name: key\n      regex: k\\d\n" });
  assert.deepEqual(
    records(run("find --regex -f db.yml --json", "key k1").stdout).map(({ text }) => text),
    ["k1"],
  );
});

for (const [args, files, status, message] of [
  ["-w -e a", {}, 2, /--whole-words is for keywords, and does not apply to --regex/],
  ["-f list.csv", { "list.csv": "regex,wholeWords\na,true\n" }, 2, /list.csv:2: This row has a setting for keywords/],
  ["-f rules", { rules: "[[rules]]\nregex = '''a'''\n" }, 2, /rules: rules number 1: This rule has no id/],
  ["-f list", { list: "# keys\na \n" }, 0, /list:1: This line is read as a regex[^]*list:2: .* without the spaces/],
  ["-f list.json", { "list.json": '{"Name": "a"}' }, 1, /Pass --column regex to confirm that, --column data/],
])
  test(`find --regex ${args} says what it cannot do, or had to guess`, () => {
    const result = folder(files).run(`find --regex ${args}`, "a");
    assert.match(result.stderr, message);
    assert.equal(result.status, status);
  });

const BLOCK = "BEGIN[\\s\\S]+?END";

for (const [name, lineEnd] of Object.entries({ LF: "\n", CRLF: "\r\n", CR: "\r" }))
  test(`--multiline crosses lines that end in ${name}, and keeps ^ and $ at their edges`, () => {
    const lines = (...texts) => texts.map((text) => text + lineEnd).join("");
    const text = lines("a BEGIN", "é", "END b", "key:", "v1", "z");
    const { run } = folder({ text, wide: utf16(text) });
    for (const file of ["text", "wide"]) {
      const found = run(`find --regex --multiline --json -e ${BLOCK} -e ^key:$\\n^.+$ ${file}`);
      assert.deepEqual(
        records(found.stdout).map(({ line, column, text }) => [line, column, text]),
        [
          [1, 3, `${lines("BEGIN", "é")}END`],
          [4, 1, `${lines("key:")}v1`],
        ],
      );
    }
    const { stdout, stderr } = run(`redact --regex --multiline --mask X -e ${BLOCK} -e ^v.+$ text`);
    assert.deepEqual([stdout, stderr], [lines("a X b", "key:", "X", "z"), ""]);
  });

test("--multiline never lets threads cut a match, and reaches into JSON values", () => {
  const { run } = folder({ text: `BEGIN\n${"filler\n".repeat(50_000)}END\n` });
  assert.equal(run(`redact --regex --multiline --mask X -e ${BLOCK} --threads 2 text`).stdout, "X\n");
  const { stdout } = run(`redact --regex --multiline --mask X --jsonl -e ${BLOCK}`, '{"m":"a BEGIN\\nEND"}\n');
  assert.equal(stdout, '{"m":"a X"}\n');
});

test("--multiline holds back only the open match of a live pipe", async () => {
  const child = folder().start(`redact --regex --multiline --mask X -e ${BLOCK}`);
  child.stdin.write("a\nBEGIN\nsecret\n");
  assert.equal(String((await once(child.stdout, "data"))[0]), "a\n");
  child.stdin.write("END b\n");
  assert.equal(String((await once(child.stdout, "data"))[0]), "X b\n");
  child.stdin.end();
});

for (const flags of ["--regex", "--regex --multiline", "--regex --ignore-ansi --except k12x"])
  test(`find ${flags} prints the matches of each line of a live pipe once it is whole`, async () => {
    const child = folder().start(`find ${flags} -e k\\d+$`);
    for (const line of [1, 2]) {
      child.stdin.write("a k12\n");
      assert.equal(String((await once(child.stdout, "data"))[0]), `(standard input):${line}:3: k\\d+$\n`);
    }
    child.stdin.end();
  });

const CROSSING = String.raw`
  a\nb  a\r?\nb  a\n  \n+  a[\r\n]+b  a\x0Ab  a[\s\S]*b  a[\w\W]+  a[\d\D]{1,9}?b  (?s)a.*b  a(?s:.)b  a(?:.|\n)*
  a(?:.|\s)+b  a(?:\s|\S)+b  KEY[A-Z\n]+  a(?:\n|\\n)b  a(?:\r\n|\n)  a(?=\n)  (?<=a\n)b  x|a\nb  (?i)(?:\w+\n){2,}
  KEY-\s*(?:[a-z+/=\s]|\\n){50,}-END`;
const NOT_CROSSING = String.raw`
  a[^\n]*  a[^\r\n]+b  a\s+b  a[^"]*b  a[^é]b  a.*b  (?s)ab  (?m)^a$  a\\nb  a[\\n\s]b  a\Bb  (a+)\1  a(?!\n)  a\r?$  a\n?
  a(?:[\s;]|\\[nr]|$)  a(?:['"\n\r\s;]|$)  a(?:\r?\n|$)  (?:^|\n)a  (a[\n;])  a(?=\r?\n|$)  a[\r\n]*  \ba(?:\n|,)\b
  a[\w\s]+b  a[^"]{50,}`;

for (const [regexes, isWarned] of [
  [CROSSING, true],
  [NOT_CROSSING, false],
])
  for (const regex of regexes.trim().split(/\s+/))
    test(`${regex} gets ${isWarned ? "a" : "no"} warning that names --multiline`, () => {
      const { stderr } = folder().run(["find", "--regex", "-e", regex]);
      assert.match(stderr, isWarned ? /-e number 1: .* Pass --multiline/ : /^$/);
    });

test("one line warns of all the regexes that cross lines, and quotes none", () => {
  const { run } = folder({ list: "a\nhunter\\n2\nb[\\s\\S]c\n" });
  const { stderr } = run("redact --regex -f list");
  assert.match(stderr, /^hayrake: warning: list:2: [^\n]*--multiline[^\n]*\(And 1 more like this\.\)\n$/);
  assert.doesNotMatch(stderr, /hunter/);
  assert.equal(run("redact --regex --strict -f list", "text").stdout, "");
  assert.equal(run("redact --regex --multiline -f list").stderr, "");
});

test("--multiline places what it refuses, before any output", () => {
  const { run } = folder({ list: "a\n(?<=hunter\\s*)b\n", bad: "ab++\n" });
  const { status, stdout, stderr } = run("redact --regex --multiline -f list", "a\n");
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /list:2: This regex may look behind without limit/);
  assert.doesNotMatch(stderr, /hunter/);
  assert.equal(run("redact --regex -f list", "hunter b\n").stdout, "hunter *\n");
  assert.match(run("find --regex --multiline -i -f bad").stderr, /bad:1: This regex is refused at its column 3/);
  for (const command of ["find", "redact", "replace"])
    assert.match(run(`${command} --multiline -f list`).stderr, /--multiline needs --regex/);
});

test("--multiline places the regex whose match stays open too long, and writes none of it", large, () => {
  const { run } = folder({ list: `zz\nyy\n${BLOCK}\n` });
  const input = Buffer.concat([Buffer.from("BEGIN"), Buffer.alloc(70e6, "x")]);
  for (const [flags, place] of [
    [`-e zz -e ${BLOCK}`, "-e number 2"],
    ["-f list", "list:3"],
  ]) {
    const { status, stdout, stderr } = run(`redact --regex --multiline ${flags}`, input);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, new RegExp(`the regex at ${place} .* after 64 MiB`));
  }
});

test("--stats counts regexes", () => {
  assert.match(folder().run("find --regex --stats -e a -e b", "a").stderr, /^regexes {3}2, of which 1 found\n/);
});

test("colour codes are skipped under --ignore-ansi, and are warned of only where they hide a match", () => {
  const { run } = folder();
  const hidden = "k1\x1b[1m2 \x1b[0m\n";
  assert.match(
    run("redact --regex -e k\\d\\d", hidden).stderr,
    /A regex is missed .* colour codes\. Pass --ignore-ansi/,
  );
  assert.equal(run("redact --regex -e k\\d\\d", "\x1b[1mk12\x1b[0m\n").stderr, "");
  const { stdout, stderr } = run("redact --regex --ignore-ansi --mask X -e k\\d\\d", hidden);
  assert.deepEqual([stdout, stderr], ["X \x1b[0m\n", ""]);
});

test("--except and --except-file drop matches, in any case under -i", () => {
  const { run } = folder({ allowed: "k2 test\n", text: "k1 demo, k2 test, k2 TEST, k3\n" });
  const args = ["redact", "--regex", "-e", "k\\d", "--except", "k1 demo", "--except-file", "allowed", "text"];
  assert.equal(run(args).stdout, "k1 demo, k2 test, ** TEST, **\n");
  assert.equal(run([...args, "-i", "--threads", "2"]).stdout, "k1 demo, k2 test, k2 TEST, **\n");
});

const csv = (...rows) => ({ "t.csv": ["regex,replacement", ...rows, ""].join("\n") });

for (const [name, files, flags, input, output] of [
  ["groups", csv("(a)(x)?(?<n>b),$0|$2|${n}|${1}0|$$1|$ $"), "", "ab\n", "ab||b|a0|$1|$ $\n"],
  ["one pass", csv("a(\\d),b$1", "b(\\d),a$1"), "", "a1 b2", "b1 a2"],
  ["spaces", csv(" +$,", "; *,; ", "=, = "), "", "a;b=c  \r\n", "a; b = c\r\n"],
  ["commas", csv('(\\w+) (\\w+),"$2, $1,"'), "", "Ann Lee", "Lee, Ann,"],
  ["empty matches", csv("^,> ", "$,;"), "", "a\r\nb", "> a;\r\n> b;"],
  ["the last line end", csv("^,> "), "", "a\nb\n", "> a\n> b\n"],
  ["the last line end, across lines", csv("^,> "), "--multiline", "a\nb\n", "> a\n> b\n"],
  ["the last CRLF, across lines", csv("^,> "), "--multiline", "a\r\n\r\n", "> a\r\n> \r\n"],
  ["no header", { "t.tsv": "\\d+\t\n" }, "--no-header", "a12b", "ab"],
  ["a JSON object", { "t.json": '{"a(b)": "$1!", "c(d)": "$1?"}' }, "", "ab cd", "b! d?"],
  ["a column of flags", { "t.yaml": "- regex: a(b)\n  flags: i\n  to: <$1>\n" }, "", "AB", "<B>"],
  ["a chosen column", { "t.csv": "find,en,fr\n\\d,N,Nº$0\n" }, "--replacement-column fr", "1", "Nº1"],
  ["capitals", csv("colou(r\\w*),colo$1"), "-i --keep-case", "Colours COLOUR", "Colors COLOR"],
  ["JSON values", csv('é(.),"""$1"'), "--jsonl", '{"k": "\\u00e9\\t", "n": 1.0}\n', '{"k": "\\"\\t", "n": 1.0}\n'],
  ["line ends", csv('(a\\nb) ,"$1\n"'), "--multiline", "x\r\na\r\nb c\r\n", "x\r\na\r\nb\r\nc\r\n"],
  ["colour codes", csv("k(\\d+),$1"), "--ignore-ansi", "\x1b[1mk1\x1b[0m2", "\x1b[1m12"],
  ["a real U+FFFD", csv("<(.)>,$1"), "", "<\ufffd>", "\ufffd"],
])
  test(`replace --regex: ${name}`, () => {
    const { run } = folder({ ...files, input });
    const { status, stdout, stderr } = run(`replace --regex -f ${Object.keys(files)[0]} input ${flags}`.trim());
    assert.deepEqual([status, stdout, stderr], [0, output, ""]);
  });

test("replace --regex treats alternatives as replace does", () => {
  const { run } = folder({
    ...csv("kill|abort,stop|exit|end", "hang(s?),stall$1|wait$1", '(\\d)-(\\d),"$2, $1"', "a\\|b,c|d"),
    "t.json": '[{"regex": "kill", "to": ["stop", "end"]}, {"regex": "hang", "to": ["stall"]}]',
    text: "kill hangs 1-2 a|b",
  });
  const warned = run("replace --regex -f t.csv text");
  assert.equal(warned.stdout, "stop|exit|end stalls|waits 2, 1 c|d");
  assert.match(warned.stderr, /t.csv:2: .* several alternatives .* --alternatives first/);
  for (const [choice, output] of Object.entries({
    first: "stop stalls 2, 1 c|d",
    skip: "kill hangs 2, 1 c|d",
    keep: warned.stdout,
  })) {
    const { stdout, stderr } = run(`replace --regex -f t.csv --alternatives ${choice} text`);
    assert.deepEqual([stdout, stderr], [output, ""]);
  }
  assert.match(run("replace --regex -f t.json text").stderr, /several alternatives/);
  assert.equal(run("replace --regex -f t.json --alternatives first text").stdout, "stop stalls 1-2 a|b");
});

test("replace --regex shows a diff, and rewrites in place, in any encoding and on threads", () => {
  const lines = "é 12-24\n".repeat(9000);
  const { run, path } = folder({ ...csv("(é) (\\d+)-(\\d+),$3/$2 $1"), a: "x\né 1-2\n", b: utf16("é 1-2"), lines });
  assert.match(run("replace --regex -f t.csv --diff a").stdout, /\n x\n-é 1-2\n\+2\/1 é\n$/);
  assert.equal(run("replace --regex -f t.csv --threads 2 lines").stdout, "24/12 é\n".repeat(9000));
  assert.equal(run("replace --regex -f t.csv --in-place b").status, 0);
  assert.deepEqual(readFileSync(path("b")), utf16("2/1 é"));
  const { bytes } = run("replace --regex -f t.csv --encoding latin1", Buffer.from("é 1-2", "latin1"));
  assert.equal(bytes.toString("latin1"), "2/1 é");
});

test("replace --regex never damages an invalid byte in a group", () => {
  const text = Buffer.from("<caf\xe9> \xff\n", "latin1");
  for (const row of ["<(.*)>,[$1]", "<(?=(.*)>),$1"]) {
    const { run, path } = folder({ ...csv(row), text });
    const { status, stderr } = run("replace --regex -f t.csv --in-place text");
    assert.deepEqual([status, readFileSync(path("text"))], [2, text]);
    assert.match(stderr, /\$1 has a byte that is not valid/);
  }
  const { run } = folder({ ...csv("<(caf).>,$1"), "all.csv": "regex,to\n<(.*)>,[$1]\n", text });
  assert.equal(run("replace --regex -f t.csv text").bytes.toString("latin1"), "caf \xff\n");
  assert.equal(run("replace --regex -f all.csv --encoding latin1 text").bytes.toString("latin1"), "[caf\xe9] \xff\n");
});

for (const [row, status, message] of [
  ["(a),$2", 2, /t.csv:3: This replacement has \$2, but its regex has only \$1\./],
  ["(a),$10", 2, /\$\{1\} for a group that a digit follows/],
  ["(?<x>a),${y}", 2, /has \$\{y\}, but its regex has only \$\{x\}/],
  ["a,US$5", 2, /has no groups\. Write \$\$/],
  ["(a),${1", 2, /has \$\{ without \}/],
  ["a", 2, /t.csv:3: This regex needs one replacement/],
  ["(a),\\1", 0, /t.csv:3: .* another program's way/],
  ["(?<x>a),$x", 0, /another program's way/],
  ["a,$HOME\\1", 0, /^$/],
])
  test(`replace --regex checks the row ${row} before it writes`, () => {
    const result = folder(csv("b,c", row)).run("replace --regex -f t.csv", "b");
    assert.match(result.stderr, message);
    assert.deepEqual([result.status, result.stdout], [status, status === 0 ? "c" : ""]);
  });
