import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { folder, records, utf16 } from "./run.js";

/** Each phrase of one file with its line, in the order of the lines. */
function placed(name, content, flags = []) {
  const { stdout, stderr } = folder({ [name]: content }).run(["keyphrases", "--json", "--top", "99", ...flags, name]);
  assert.equal(stderr, "");
  return records(stdout)
    .sort((a, b) => a.line - b.line || a.phrase.localeCompare(b.phrase))
    .map(({ line, phrase }) => `${line} ${phrase}`);
}

test("prints text, JSON and CSV, and counts the forms of a phrase together", () => {
  const { run } = folder({ "=a.txt": "We like rain.\nThe regex is slow, as regexes are.\nSo are these regexes." });
  assert.equal(run("keyphrases --top 1 =a.txt").stdout, "=a.txt:2: 1.00 regex (3)\n");
  assert.deepEqual(records(run("keyphrases --top 1 --json =a.txt").stdout), [
    { path: "=a.txt", line: 2, phrase: "regex", score: 1, count: 3 },
  ]);
  assert.equal(run("keyphrases --top 1 --csv =a.txt").stdout, "path,line,phrase,score,count\n'=a.txt,2,regex,1,3\n");
});

test("the exit status is 1 without a phrase, and 2 if a file is missing", () => {
  const { run } = folder({ "a.txt": "We like rain." });
  assert.equal(run("keyphrases", "").status, 1);
  const { status, stdout } = run("keyphrases missing.txt a.txt");
  assert.deepEqual([status, stdout], [2, "a.txt:1: 1.00 rain (1)\n"]);
});

const MARKDOWN = `---
layout: wide page
title: "The sea wall"
---

- [Contents entry](#here)

It has a **salt** marsh, and the harbour \`code word\` pilot
sees [the lighthouse](http://example.com/hidden "hidden title"). ![alt picture](a.png)

\`\`\`js
const fenced = variable;
\`\`\`

    indented code

| The anchor | The buoy |
| --- | --- |
| The rope | {{ site.name }} |

<!-- a hidden comment -->
<div>The caf&eacute;</div>
`;
const MARKDOWN_PHRASES = [
  ...["3 sea wall", "8 harbour", "8 pilot", "8 salt marsh", "9 lighthouse"],
  ...["17 anchor", "17 buoy", "19 rope", "22 café"],
];

for (const [how, name, content] of [
  ["as it is", "a.md", MARKDOWN],
  ["without an extension", "README", MARKDOWN],
  ["as Windows saves it", "a.md", utf16(MARKDOWN.replaceAll("\n", "\r\n"))],
  ["under gzip", "a.md.gz", gzipSync(MARKDOWN)],
])
  test(`Markdown is read as its prose, ${how}`, () => assert.deepEqual(placed(name, content), MARKDOWN_PHRASES));

test("the indented text of a note is prose, and the imports of MDX are not", () => {
  assert.deepEqual(placed("a.md", '!!! note "Careful"\n\n    It is the tide.\n'), ["3 tide"]);
  assert.deepEqual(placed("a.mdx", 'import Tabs from "@theme/Tabs";\n\n:::tip\nIt is the tide.\n:::\n'), ["4 tide"]);
});

test("a span of code that is wrapped does not shift the lines after it", () => {
  assert.deepEqual(placed("a.md", "It is `a\nb` or `c` in the rain,\nand the tide.\n"), ["2 rain", "3 tide"]);
});

const HTML = `<!doctype html>
<html><head><title>The sea wall</title><style>body { color: red }</style>
<script>const hidden = "<p>script text</p>";</script></head>
<body><nav>The menu</nav><div>The banner</div>
<main><h1><a href="#top">The harbour</a></h1><p>boats are in the <b>salt</b>&nbsp;marsh,

and so is <a
href="x">the lighthouse</a>.<p hidden>The secret
<ul><li>The anchor<li>The buoy<li>Next: <a href="y">The following chapter</a></ul>
<pre>sample output</pre><svg><title>The icon</title></svg></main>
<footer>The copyright</footer>`;

test("HTML is read as its title and its main content", () => {
  const phrases = ["2 sea wall", "5 boats", "5 harbour", "5 salt marsh", "8 lighthouse", "9 anchor", "9 buoy"];
  assert.deepEqual(placed("a.html", HTML), phrases);
  assert.deepEqual(placed("saved.txt", HTML), phrases);
  assert.ok(placed("a.html", HTML.replaceAll("main>", "div>")).includes("4 banner"));
  assert.ok(placed("a.html", HTML, ["--format", "text"]).includes("11 copyright"));
});

test("a page is read in the encoding that it declares, unless it has become UTF-8", () => {
  assert.deepEqual(placed("a.html", '<meta charset="gb2312"><p>The café'), ["1 café"]);
  assert.deepEqual(placed("a.html", Buffer.from('<meta charset="ISO-8859-1"><p>The café', "latin1")), ["1 café"]);
});

test("template tags are no prose", () => {
  assert.deepEqual(placed("a.html", "{% set class =\n main menu %}<p>The tide {{ page title }}"), ["2 tide"]);
  assert.deepEqual(placed("a.md", 'The tide {{< figure src="a.png" >}}'), ["1 tide"]);
});

test("a page without prose, and a file that is no text, get a warning", () => {
  const { run } = folder({ "a.html": "<pre>The sea wall</pre>", "b.txt": "\x01\0\0\0\x02\0\x03\x04" });
  assert.match(run("keyphrases a.html").stderr, /a\.html: This has no prose.*--format text/);
  assert.match(run("keyphrases b.txt").stderr, /b\.txt: This is not a text file/);
});

test("a text that is plainly not English gets a warning, and a list of English terms gets none", () => {
  const warning = (text) => folder().run("keyphrases", text).stderr;
  for (const text of [
    "Der Deich schützt die Küste vor dem Meer, und er wird in jedem Jahr geprüft, weil sich sonst niemand sicher fühlt.",
    "La digue protège la côte contre la mer, et on la vérifie chaque année avant les grandes marées.",
    "Дамба защищает берег от моря.",
  ])
    assert.match(warning(text), /does not seem to be English/, text);
  assert.equal(warning("sea wall\nsalt marsh\nstorm wave\n".repeat(20)), "");
  assert.equal(warning("The café at Düsseldorf serves crème brûlée to all of the guests who ask for it by name."), "");
});

const SITE = {
  "site/a.md": "It is the privacy policy. It is the sea wall.",
  "site/b.html": "<p>It is the privacy policy. It is the salt marsh.",
  "site/c.txt": "It is the privacy policy.\nIt is the storm wave.",
  "site/style.css": "body { font: large serif }",
};

test("a phrase that all documents have counts for less, and other files of a folder are named", () => {
  const { run } = folder(SITE);
  const best = ({ stdout }) => records(stdout).map(({ phrase }) => phrase);
  assert.deepEqual(best(run("keyphrases --top 1 --json site/a.md")), ["privacy policy"]);
  const all = run("keyphrases --top 1 --json site");
  assert.deepEqual(best(all), ["sea wall", "salt marsh", "storm wave"]);
  assert.match(all.stderr, /^hayrake: Passed over site\/style\.css\. [^\n]*\n$/);
});

test("--across ranks the collection, and points to the document in which a phrase scores best", () => {
  const { run } = folder({
    "a.txt": "It is rain on the sea wall.",
    "b.txt": "\nSea walls are high. We like sea walls.",
  });
  assert.equal(run("keyphrases --across --top 1 .").stdout, "./b.txt:2: 1.00 Sea walls (3 in 2 documents)\n");
  assert.equal(
    run("keyphrases --across --top 1 --csv a.txt b.txt").stdout,
    "path,line,phrase,score,count,documents\nb.txt,2,Sea walls,1,3,2\n",
  );
});

test("the help of rules leaves key phrases to their own command", () => {
  assert.doesNotMatch(folder().run("rules --help").stdout, /--pack|--top/);
});
