// The kinds of list that people publish, each in a small file of our own, with the right result.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readList } from "../../src/lists/index.js";
import { readReplacements } from "../../src/lists/keywords/replacements.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { folder } from "../cli/run.js";

const bytesOf = (content) =>
  new TextEncoder().encode(typeof content === "string" ? content : JSON.stringify(content, null, 1));
const textOf = (entry) => entry.pattern ?? entry;

function check({ found, warnings }, expected, warning) {
  assert.deepEqual(found, expected);
  assert.equal(warnings.length, warning ? 1 : 0, warnings.join("\n"));
  if (warning) assert.match(warnings[0], warning);
}

const indicator = (pattern, more) => ({ type: "indicator", id: "indicator--1", pattern, ...more });
const bundle = (...objects) => ({
  type: "bundle",
  objects: [{ type: "malware", id: "malware--1", name: "x" }, ...objects],
});
const attribute = (type, value, more) => ({ type, value, to_ids: false, ...more });
const event = (...Attribute) => ({
  Event: { info: "x", Attribute, Galaxy: [{ GalaxyCluster: [attribute("actor", "x")] }] },
});
const BLOCKLIST = { format: "blocklist" };
const ENV = { name: ".env" };

// Each case: what it shows, the content, the options, the keywords, and the one warning if one is due.
const keywordLists = [
  ["a STIX bundle", bundle(indicator("[url:value='http://a.example/it\\'s']")), {}, ["http://a.example/it's"]],
  [
    "STIX's operators",
    bundle(
      indicator("[file:hashes.'SHA-256' = 'ab12' OR file:name IN ('a).exe', 'b.exe')] START t'2020-01-01T00:00:00Z'"),
      indicator(
        "([network-traffic:dst_ref.type = 'ipv4-addr' AND network-traffic:dst_ref.value = '192.0.2.1/32' AND network-traffic:dst_port = 443])",
      ),
    ),
    { column: "pattern" },
    ["ab12", "a).exe", "b.exe", "192.0.2.1"],
  ],
  [
    "STIX comparisons that are no search for a text",
    bundle(
      indicator("[url:value LIKE '%a%']"),
      indicator("[url:value != 'b' AND url:value NOT = 'c' AND url:value = 'd']"),
    ),
    {},
    ["d"],
    /more than equality.*1 more/,
  ],
  [
    "a revoked indicator",
    bundle(indicator("[a:b='c']", { revoked: true }), indicator("[a:b='d']")),
    {},
    ["d"],
    /revoked/,
  ],
  ["YARA in STIX", bundle(indicator("rule a {}", { pattern_type: "yara" }), indicator("[a:b='d']")), {}, ["d"], /YARA/],
  [
    "STIX observables",
    bundle({ type: "file", id: "file--1", name: "a.exe", hashes: { MD5: "ab" } }),
    {},
    ["a.exe", "ab"],
  ],
  [
    "STIX, one to a line",
    ["[a:b='c']", "[a:b='d']"].map((it) => JSON.stringify(indicator(it))).join("\n"),
    {},
    ["c", "d"],
  ],
  ["another column of STIX", { type: "bundle", objects: [indicator("[a:b='c']")] }, { column: "id" }, ["indicator--1"]],
  [
    "MISP's composite types",
    event(
      attribute("domain|ip", "a.example|192.0.2.1"),
      attribute("ip-dst|port", "192.0.2.2|80"),
      attribute("url", "a|b"),
    ),
    {},
    ["a.example", "192.0.2.1", "192.0.2.2", "a|b"],
    /regular expression/,
  ],
  ["MISP's objects", [{ Event: { Object: [{ name: "file", Attribute: [attribute("md5", "ab")] }] } }], {}, ["ab"]],
  [
    "MISP's notes",
    event(attribute("link", "a"), attribute("comment", "b"), attribute("text", "c", { to_ids: "1" })),
    {},
    ["c"],
    /note.*1 more/,
  ],
  [
    "MISP's CSV",
    "type,value,to_ids\ndomain|ip,a.example|192.0.2.1,1",
    { header: true, name: "l.csv" },
    ["a.example", "192.0.2.1"],
  ],
  ["XML without a prolog", "<list>\n<a>b</a>\n</list>", {}, ["<list>", "<a>b</a>", "</list>"], /XML/],
  ["a YAML comment that touches a quote", "- 'a'# b", { name: "l.yml" }, ["a"]],
  ["final dots", "0.0.0.0 a.example.\n127.0.0.1 localhost.", {}, ["a.example"]],
  [
    "rules that block",
    [
      "payload:\n  - '+.a.example'\n  - DOMAIN-SUFFIX,b.example,REJECT\n  - IP-CIDR,192.0.2.1/32,no-resolve",
      "address=/c.example/d.example./0.0.0.0\nserver:\nlocal-zone: e.example always_nxdomain\n||f.example.^\n.g.example",
    ].join("\n"),
    BLOCKLIST,
    ["a.example", "b.example", "192.0.2.1", "c.example", "d.example", "e.example", "f.example", "g.example"],
  ],
  [
    "rules that allow",
    [
      "||a.example^\n@@||b.example^\n||c.example^$badfilter\nserver=/d.example/#\nserver=/e.example/192.0.2.1",
      'host,f.example,direct\nDOMAIN,g.example,Proxy\nlocal-zone: "h.example" always_transparent\ni.example CNAME rpz-passthru.',
    ].join("\n"),
    BLOCKLIST,
    ["a.example"],
    /^Line 2: .*7 more/,
  ],
  [
    "defanged forms",
    "hxxp[s]://a[.]example\nh**p[:]//b[[.]]example\n[hxxps]://c[ dot ]example\nd[.example\ne.]example\n2001:db8[::]1\nhttp://[::]/\nf(at)g{.}example\nHXXPS[://]h",
    { refang: true },
    [
      "https://a.example",
      "http://b.example",
      "https://c.example",
      "d.example",
      "e.example",
      "2001:db8::1",
      "http://[::]/",
      "f@g.example",
      "HTTPS://h",
    ],
  ],
  ["a defanged scheme alone", "http[s]://a.example", {}, ["http[s]://a.example"], /defanged/],
  ["$$ in .env", "A=pa$$word\nB=\"x$$y\"\nC='z$$'", ENV, ["pa$$word", "pa$word", "x$$y", "x$y", "z$$"]],
  [
    "# in .env",
    "A=long#tail\nB=a#b\nC=left #right\nD=one # note",
    ENV,
    ["long#tail", "long", "a#b", "left", "left #right", "one"],
  ],
  [
    "backslashes in .env",
    String.raw`A=a\ b` + "\n" + String.raw`B="c\td"`,
    ENV,
    ["a\\ b", "a b", "c\td", "c\\td", "ctd"],
  ],
  ["single quotes in .env", String.raw`A='it'\''s'` + "\n" + String.raw`B='a\'b'`, ENV, ["it's", "a\\'b", "a'b"]],
  ["colons in .env", "A: one\nB: 'two'\nC=x: y", ENV, ["one", "two", "x: y"]],
  ["the names of .env", "A=a$$b", { ...ENV, column: "name" }, ["A"]],
  ["rows of several lengths", "a,1\nb,2,3\nc", { column: 1, header: false }, ["a", "b", "c"]],
  ["rows that are wider than the header", "x,y\na,1,2\nb,1,2,3", { column: "x" }, ["a", "b"], /extra cells.*1 more/],
  ["a count that is far off", "900\nowl/S\ncod", { name: "l.dic", delimiter: "/", column: 1 }, ["owl", "cod"]],
  ["a number that is no count", "7\nowl/S\ncod", { delimiter: "/", column: 1, header: false }, ["7", "owl", "cod"]],
  [
    "synonyms",
    "# term,x\nsofa, couch => seat\n=>",
    { format: "commas", comments: true },
    ["sofa", "couch", "seat", "=>"],
  ],
  ["records under their names", { x: { keyword: "a" }, y: { keyword: "b" } }, {}, ["a", "b"]],
  [
    "YAML documents with the same fault",
    "- term: a\n- x: b\n---\n- term: c\n- x: d",
    { name: "l.yml" },
    ["a", "c"],
    /1 more/,
  ],
  ...[
    ["names", "Lee, Ann\nKing, Martin, Jr.\nAcme, Inc."],
    ["models", "Boeing 747\nWindows 10\nRoute 66"],
    ["paths", "C:\\data\\bin\\setup.exe\nC:\\windows\\system32\\a.dll"],
    ["questions", "why not?\n[OK]\nC++\n(c)\n/a?b=c"],
  ].map(([name, text]) => [`${name}, which only resemble other notations`, text, {}, text.split("\n")]),
];

for (const [name, content, options, expected, warning] of keywordLists)
  test(`keywords: ${name}`, async () => {
    const { patterns, warnings } = await readList(bytesOf(content), options);
    check({ found: patterns.map(textOf), warnings }, expected, warning);
  });

test("one regex among many plain keywords is reported", async () => {
  const plain = Array.from({ length: 500 }, (_, index) => `word${index}`);
  for (const regex of ["(?:a|b) c", "colou?r", "\\bcat", "[Cc]at", "(big|small) cat", "id\\d+"])
    assert.match(
      (await readList(bytesOf([...plain, regex].join("\n")))).warnings.join(),
      /Line 501: .*regular expression/,
    );
});

const COMMENTS = { comments: true, name: "t.csv" };
const PAIRS = { header: false, delimiter: "\t" };
const CHOICES = "a\tbear, bare,\n发\t發 髮\nc\tx|y\nd\tone";

// Each case: what it shows, the content, the options, each keyword and its replacement, and the warning.
const replacementTables = [
  ["a comment under --no-header", "# old,new\ncat,dog", { ...COMMENTS, header: false }, ["cat dog"]],
  ["two comments that could be the header", "# find,replace\n# old,new\ncat,dog", COMMENTS, ["cat dog"]],
  ["a comment above the header", "# keyword,to\nkeyword,replacement\ncat,dog", COMMENTS, ["cat dog"]],
  ["a comment without --comments", "# old,new\ncat,dog", { header: false }, ["# old new", "cat dog"], /comment/],
  ["alternatives", CHOICES, PAIRS, ["a bear, bare,", "发 發 髮", "c x|y", "d one"], /alternatives.*2 more/],
  ["the first alternative", CHOICES, { ...PAIRS, alternatives: "first" }, ["a bear", "发 發", "c x", "d one"]],
  ["skipped alternatives", CHOICES, { ...PAIRS, alternatives: "skip" }, ["d one"]],
  ["alternatives in an array", [{ keyword: "a", to: ["b", "c"] }], { alternatives: "first" }, ["a b"]],
  [
    "commas that list nothing",
    "a\tAcme, Inc.\nb\tby the way,\nc\t1, 2",
    PAIRS,
    ["a Acme, Inc.", "b by the way,", "c 1, 2"],
  ],
  ["keywords that are listed again", "a\tb\na\tc\na\td", PAIRS, ["a b", "a c", "a d"], /again.*1 more/],
  ["a regex as a keyword", "(?:a|b)\tc", PAIRS, ["(?:a|b) c"], /regular expression/],
];

for (const [name, content, options, expected, warning] of replacementTables)
  test(`replacements: ${name}`, async () => {
    const warnings = [];
    const file = {
      bytes: bytesOf(content),
      options,
      reporter: { warn: (it) => warnings.push(it), spell: JSON.stringify },
    };
    const { patterns } = await readReplacements(file, undefined, options.alternatives);
    check({ found: patterns.map(({ pattern, data }) => `${pattern} ${data}`), warnings }, expected, warning);
  });

const YAML = { name: "r.yml" };
const flagged = (flags) => [{ regex: "a.b", flags }];

// Each case: what it shows, the content, the options, the regexes, and the warning.
const regexLists = [
  ["slashes and flags", "/a b/i\n/c\\/d/\n/e://f/gi", {}, ["(?i)a b", "c\\/d", "(?i)e://f"]],
  ["slashes alone", "/a+b?/\n/c/", {}, ["a+b?", "c"], /delimiters.*1 more/],
  ["slashes among plain regexes", "a\n/b/i", {}, ["a", "(?i)b"], /Line 2: .*delimiters/],
  ["slashes that may be delimiters", "a\n/b\\d/", {}, ["a", "/b\\d/"], /searched for too/],
  [
    "comments",
    "# a\nb  # c\n\\(d ; e // f\ng #\\d+\n(h # i)",
    { comments: true },
    ["b", "\\(d ; e // f", "g #\\d+", "(h # i)"],
  ],
  [
    "names before the regexes",
    "YEAR \\d+\nday = \\d\nAny word: \\w",
    {},
    ["YEAR \\d+", "day = \\d", "Any word: \\w"],
    /name/,
  ],
  ["regexes in .env", "A=a\\d", ENV, ["a\\d"]],
  ["paths", "/admin/\n/usr/bin\n/a/s", {}, ["/admin/", "/usr/bin", "/a/s"]],
  ...["IGNORECASE", "re.I", "Pattern.CASE_INSENSITIVE", "gi", ["i"], { ignoreCase: true, multiline: false }].map(
    (flags) => [`the flags ${JSON.stringify(flags)}`, flagged(flags), {}, ["(?i)a.b"]],
  ),
  ["several flags", flagged("re.DOTALL | re.M, U"), {}, ["(?smU)a.b"]],
  ["an unknown letter", flagged("iA"), {}, ["(?i)a.b"], /not known.*"A"/],
  ["flags as a number", flagged(2), {}, ["a.b"], /not known.*"2"/],
  ["a column for case", "regex,Case sensitive\na,no\nb,yes", {}, ["(?i)a", "b"]],
  ["a setting of the file", "ignorecase: true\ntokens:\n- a", { ...YAML, column: "tokens" }, ["(?i)a"]],
  ["flags beside a wrapped regex", "- pattern:\n    regex: a\n    flags: i", YAML, ["(?i)a"]],
  ["flags beside the array", { flags: "-HniE", patterns: ["a"] }, {}, ["(?i)a"]],
  ["a file that is one rule", { flags: "-w", pattern: "a" }, {}, ["a"], /not known/],
  ["several regexes in a rule", [{ id: 1, patterns: ["a", "b"] }], {}, ["a", "b"]],
  [
    "YAML blocks",
    "- regex: |\n    a\n- regex: >\n    b\n- regex: |\n    (?x) c\n    d\n",
    YAML,
    ["a", "b", "(?x) c\nd"],
  ],
  ["a line break in a block", "- regex: |\n    a\n    b\n", YAML, ["a\nb"], /line break/],
  ["\\b in double quotes", '["\\ba"]', {}, ["\ba"], /backspace/],
  [
    "rules under their names",
    "rules:\n  A:\n    regex: a\n  B:\n    regex: b\n  C:\n    x: y",
    YAML,
    ["a", "b"],
    /r.yml:7: .*skipped/,
  ],
  ["regexes under their names", { One: "a\\d", Two: "[bc]" }, {}, ["a\\d", "[bc]"]],
  [
    "single regexes and arrays under their names",
    { A: "a\\d", B: ["b", "c"], D: "[de]" },
    {},
    ["a\\d", "b", "c", "[de]"],
  ],
  ["\\b beside Han", "\\b密码\\b", {}, ["\\b密码\\b"], /ASCII/],
  ["a letter that is not beside \\b", "\\bnaïve\\b", {}, ["\\bnaïve\\b"]],
];

for (const [name, content, options, expected, warning] of regexLists)
  test(`regexes: ${name}`, async () => {
    const { patterns, warnings } = await readList(bytesOf(content), { ...options, regex: true });
    check({ found: patterns.map(textOf), warnings }, expected, warning);
  });

for (const [regex, text, expected] of [
  ["\\bкот\\b", "кот, скот, коты", ["кот"]],
  ["\\b(?:cat|кот)\\b", "cat кот catя", ["cat", "кот"]],
  ["(?i)\\bкот\\w*", "КОТЫ скот", ["КОТЫ"]],
  ["\\bcafé\\b", "café cafés", ["café"]],
  ["\\b[α-ω]{2}\\b", "αβ αβγ", ["αβ"]],
  ["\\b\\p{L}+\\b", "été", ["été"]],
  ["\\b\\u00e9[\\w-]+", "été-là", ["été-là"]],
])
  test(`regexes: ${regex} has the word edges of its script`, async () => {
    const { patterns, warnings } = await readList(bytesOf(regex), { regex: true });
    const found = new RegexMatcher(patterns).findAll(text).map(({ start, end }) => text.slice(start, end));
    check({ found, warnings }, expected);
  });

test("the command shows a regex as it was written, and checks it", () => {
  const { run } = folder({ l: "/\\bкот\\b/i\n", bad: "a\n\\bкот\\b(\n" });
  assert.equal(run("list --regex l").stdout, "(?i)\\bкот\\b\n");
  assert.match(run("list --regex bad").stderr, /bad:2: .* at its column 8/);
  assert.match(run("find --regex -e \\bкот\\b", "скот кот").stdout, /^[^\n]*1:6: \\bкот\\b\n$/);
});

test("alternatives are chosen in a table, and reported in a compiled file", () => {
  const { run } = folder({ "t.tsv": "keyword\tto\nbaer\tbear, bare,\n" });
  assert.equal(run("replace --strict --alternatives first -f t.tsv", "a baer").stdout, "a bear");
  run("compile -f t.tsv -o saved");
  assert.match(run("replace -f saved", "a baer").stderr, /alternatives/);
  assert.equal(run("replace --strict --alternatives keep -f saved", "a baer").stdout, "a bear, bare,");
  assert.equal(run("replace --alternatives first -f saved", "a baer").status, 2);
});
