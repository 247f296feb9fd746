// The page and the command are given the same files, and must give the same results.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import type { Page } from "playwright-core";
import { workbook } from "../../support/workbook.js";
import {
  allRows,
  choose,
  column,
  downloadOutput,
  drop,
  editorText,
  hayrake,
  headline,
  jsonLines,
  rows,
  settle,
  startPlayground,
  texts,
  type,
} from "./playground-support.js";

const playground = await startPlayground();
after(playground.stop);

type Contents = string | Uint8Array;

interface Match {
  start: number;
  end: number;
  text: string;
  pattern: string;
  name: string;
  label: string;
  record: string;
  strand: string;
}

/** The options that the keywords tab opens with. */
const KEYWORD_FLAGS = ["-w", "-i", "--ignore-accents", "--collapse-spaces"];
const TEXT = "The Colour of the café,\r\nand its flavour: чай.\r\n";
const REPLACED = "The color of the bar,\r\nand its flavor: чай.\r\n";
const PAIRS = [
  ["colour", "color"],
  ["flavour", "flavor"],
  ["café", "bar"],
];
const table = (delimiter: string): string =>
  [["term", "replacement"], ...PAIRS].map((row) => `${row.join(delimiter)}\r\n`).join("");

const GLOSSARIES: Record<string, Contents> = {
  "plain.csv": table(","),
  "excel.csv": iconv.encode(table(";"), "windows-1252"),
  "unicode.txt": iconv.encode(table("\t"), "utf-16le", { addBOM: true }),
  "bare.txt": PAIRS.map((pair) => pair.join(",")).join("\n"),
  "packed.csv.gz": gzipSync(table(",")),
  "object.json": JSON.stringify(Object.fromEntries(PAIRS)),
  "rows.jsonl": PAIRS.map(([term, replacement]) => JSON.stringify({ term, replacement })).join("\n"),
  "rows.yaml": PAIRS.map(([term, replacement]) => `- term: ${term}\n  replacement: ${replacement}\n`).join(""),
  "book.xlsx": workbook({ Terms: [["term", "replacement"], ...PAIRS] }),
};

const problems = (page: Page, tab: string): Promise<string[]> => texts(page, `#${tab}-problems li`);

async function setOption(page: Page, tab: string, name: string, value: string): Promise<void> {
  await page.fill(`#${tab}-panel [name=list-${name}]`, value);
  await settle(page);
}

test("keywords: a glossary in any format replaces its terms, and has the command's warnings", () =>
  playground.visit("keywords", async (page) => {
    await drop(page, "keywords-text", "text.txt", TEXT);
    for (const [name, contents] of Object.entries(GLOSSARIES)) {
      const { stdout, stderr } = hayrake(
        { [name]: contents, "text.txt": TEXT },
        "replace",
        ...KEYWORD_FLAGS,
        "-f",
        name,
        "text.txt",
      );
      assert.equal(stdout, REPLACED, name);
      await drop(page, "keywords-list", name, contents);
      assert.equal(await downloadOutput(page), stdout, name);
      const warnings = [...(await problems(page, "keywords")), ...(await texts(page, "#keywords-list-note span"))];
      assert.equal(warnings.length, stderr.split("\n").length - 1, `${name}: ${warnings} ${stderr}`);
    }
    assert.match(await page.innerText("#keywords-list-workbook"), /^colour => color\n/);
    await page.reload();
    await settle(page);
    assert.deepEqual(column(await rows(page, "keywords-counts"), 0), ["colour", "café", "flavour"]);
  }));

test("keywords: a list without replacements redacts as the command does", () =>
  playground.visit("keywords", async (page) => {
    const text = "Doe, Jane saw bad.example, s3cret-value, a => b, and US in us";
    const lists = {
      "names.txt": "Doe, Jane\na => b\n",
      hosts: "# blocked\n0.0.0.0\tbad.example\n",
      ".env": "TOKEN=s3cret-value\n",
      "own-options.csv": "keyword,kind,source,ignoreCase\nUS,country,atlas,false\n",
    };
    await type(page, "keywords-text", text);
    await choose(page, "#keywords-action", "redact");
    for (const [name, contents] of Object.entries(lists)) {
      const { stdout } = hayrake({ [name]: contents, text }, "redact", ...KEYWORD_FLAGS, "-f", name, "text");
      assert.match(stdout, /\*/, name);
      await drop(page, "keywords-list", name, contents);
      assert.equal(await downloadOutput(page), stdout, name);
    }
  }));

test("keywords: an encoded keyword is counted once, though several of its encodings fold alike", () =>
  playground.visit("keywords", async (page) => {
    const files = { list: "p@ss/word", text: "GET /?a=p%40ss%2Fword&b=p%40ss%2fword" };
    await type(page, "keywords-list", files.list);
    await type(page, "keywords-text", files.text);
    await page.check("[name=encoded]");
    await settle(page);
    const found = jsonLines<Match>(
      hayrake(files, "find", ...KEYWORD_FLAGS, "--encoded", "--json", "-f", "list", "text"),
    );
    assert.equal(found.length, 2);
    assert.deepEqual(
      column(await rows(page, "keywords-matches"), 3),
      found.map(({ start, end }) => `${start}–${end}`),
    );
  }));

test("keywords: what the reader cannot tell is said, and the control that it names settles it", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-text", "green tea");
    await drop(page, "keywords-list", "terms.csv", "term,French,German\ntea,thé,Tee\n");
    assert.equal(await headline(page, "keywords"), "1 match");
    assert.match((await problems(page, "keywords"))[0], /Set “Replacement column” with one of "French", "German"/);
    assert.ok(await page.isDisabled("#keywords-download"));
    await setOption(page, "keywords", "replacementColumn", "German");
    assert.equal(await downloadOutput(page), "green Tee");

    await setOption(page, "keywords", "column", "Dutch");
    assert.match(await page.innerText("#keywords-status"), /^Nothing was searched/);
    assert.match((await problems(page, "keywords"))[0], /Dutch/);

    await type(page, "keywords-list", "term\treplacement\ngreen\tvert");
    assert.equal(await downloadOutput(page), "vert tea");

    await drop(page, "keywords-list", "typos.csv", 'term,replacement\ntea,"team, teal,"\n');
    assert.match((await problems(page, "keywords"))[0], /Set “Alternatives: first”/);
    await choose(page, "#keywords-panel [name=list-alternatives]", "first");
    assert.equal(await downloadOutput(page), "green team");
  }));

test("keywords: a list and a text in another code page open once it is named", () =>
  playground.visit("keywords", async (page) => {
    const files = { list: "чайник,kettle\n", text: "Новый чайник\n" };
    for (const [editor, contents] of Object.entries(files)) {
      await drop(page, `keywords-${editor}`, `${editor}.csv`, iconv.encode(contents, "windows-1251"));
      const note = page.locator(`#keywords-${editor}-note`);
      assert.match(await note.innerText(), /UTF-8.*“Encoding”/);
      await note.getByLabel("Encoding").fill("windows-1251");
      await page.keyboard.press("Enter");
      await note.getByText("is read as windows-1251").waitFor();
    }
    await settle(page);
    assert.equal(await downloadOutput(page), "Новый kettle\n");
  }));

test("regex: a list in any format finds the command's matches, line by line", () =>
  playground.visit("regex", async (page) => {
    const text = "KEY=12\nkey=3 end\n\nend\nkey=45\n";
    const lists: Record<string, Contents> = {
      "lines.txt": "^key=\\d+$\nend$\n^$\nend\\s+key\n",
      "rules.csv": 'name,regex,flags\nKey,"key=\\d{1,2}",i\n',
      "rules.json": JSON.stringify([
        { id: "key", regex: "key=\\d" },
        { id: "end", regex: " end" },
      ]),
      "rules.yml": "patterns:\n  - pattern:\n      name: Key\n      regex: key=\\d+\n",
      "rules.xlsx": workbook({
        Rules: [
          ["name", "regex"],
          ["End", "^end"],
        ],
      }),
    };
    await drop(page, "regex-text", "text", text);
    for (const [name, contents] of Object.entries(lists)) {
      const found = jsonLines<Match>(
        hayrake({ [name]: contents, text }, "find", "--regex", "--json", "-f", name, "text"),
      );
      assert.notEqual(found.length, 0, name);
      await drop(page, "regex-list", name, contents);
      assert.deepEqual(
        column(await rows(page, "regex-matches"), 2),
        found.map(({ start, end }) => `${start}–${end}`),
        name,
      );
    }
    assert.deepEqual(column(await rows(page, "regex-matches"), 0), ["^endEnd, line 2"]);
  }));

const MOTIFS = "EcoRI: GAATTC\nBsaI: GGTCTC\n";
const SEQUENCES = {
  fasta: ">one has GAATTC in its header\nCCGAA\nTTCAAGAG\nACCGAA\n>two\nTTCggtctc\n",
  fastq: "@read GAATTC\nAGAATTCA\n+\n@GAATTCI\n",
  bare: "ccgaa ttcaa\ngagacc",
};

function commandHits(sequences: Contents, list = MOTIFS): string[] {
  const printed = hayrake({ list, sequences }, "signatures", "--syntax", "dna", "--json", "-f", "list", "sequences");
  const found = jsonLines<Match>(printed);
  assert.notEqual(found.length, 0);
  return found.map(
    ({ name, strand, record, start, end }) =>
      `${name} (${strand}) | ${record === "sequences" ? "" : `${record} `}${start}–${end}`,
  );
}

async function pageHits(page: Page): Promise<string[]> {
  return (await allRows(page, "signatures-hits")).map((row) => row.replace(/\| \w+ /, ""));
}

test("signatures: pasted sequences give the command's hits, at base positions", () =>
  playground.visit("signatures", async (page) => {
    await choose(page, "#signatures-syntax", "dna");
    await type(page, "signatures-list", MOTIFS);
    for (const text of Object.values(SEQUENCES)) {
      await type(page, "signatures-sequence", text);
      assert.deepEqual(await pageHits(page), commandHits(text));
    }

    await type(page, "signatures-sequence", SEQUENCES.fasta);
    assert.match(await page.innerText("#signatures-status"), /28 bases in 2 records/);
    await page.locator("#signatures-hits button").first().click();
    await page.keyboard.insertText("-");
    assert.match(await editorText(page, "signatures-sequence"), /header\nCC-AAGAG\n/);

    await type(page, "signatures-sequence", "GAATTC\n1 GAATTC");
    assert.match(await page.innerText("#signatures-status"), /^2 hits.*Line 2: This is not FASTA/s);
  }));

test("signatures: a FASTA file gives the command's hits, whether it or the syntax is chosen first", () =>
  playground.visit("signatures", async (page) => {
    const file = SEQUENCES.fasta.replaceAll("\n", "\r\n");
    await drop(page, "signatures-view", "a.fa", file);
    assert.match(await page.innerText("#signatures-status"), /To search its bases, choose DNA/);
    const motifs = ">EcoRI\nGAATTC\n";
    await drop(page, "signatures-list", "motifs.fa", motifs);
    assert.deepEqual(await pageHits(page), commandHits(file, motifs));

    const packed = gzipSync(SEQUENCES.fastq);
    await drop(page, "signatures-sequence", "reads.fq.gz", packed);
    assert.deepEqual(await pageHits(page), commandHits(packed, motifs));
  }));

test("signatures: anchored primers give the command's hits", () =>
  playground.visit("signatures", async (page) => {
    const motifs = "first: ^AACCGT\nlast: GGATTC$\nfree: TTTTT\n";
    const text = ">a\nAACCGTAACCGTTTTTGGATTCGGA\nTTC\n>b\nGAATCCGAATCCACGGTTACGGTT\n>c\nCAACCGTGGATTCC\n";
    await choose(page, "#signatures-syntax", "dna");
    await type(page, "signatures-list", motifs);
    await type(page, "signatures-sequence", text);
    const hits = commandHits(text, motifs);
    assert.equal(hits.length, 5);
    assert.deepEqual(await pageHits(page), hits);
  }));

const YARA = "rule archive {\n  strings:\n    $zip = { 50 4B 03 04 }\n  condition:\n    $zip\n}\n";

test("signatures: a list in any format finds the command's hits", () =>
  playground.visit("signatures", async (page) => {
    const file = "MZ..PK\x03\x04";
    const lists: Record<string, Contents> = {
      "rules.yar": YARA,
      "magic.csv": 'description,signature\n"Zip, plain",50 4B 03 04\n',
      "magic.json": JSON.stringify([{ name: "DOS", hex: "4D 5A" }]),
      "magic.xlsx": workbook({
        Magic: [
          ["name", "signature"],
          ["DOS", "4D 5A"],
        ],
      }),
      "userdb.txt": iconv.encode("[Café]\r\nsignature = 4D 5A\r\nep_only = false\r\n", "windows-1252"),
    };
    await drop(page, "signatures-view", "file", file);
    for (const [name, contents] of Object.entries(lists)) {
      const found = jsonLines<Match>(hayrake({ [name]: contents, file }, "signatures", "--json", "-f", name, "file"));
      assert.notEqual(found.length, 0, name);
      await drop(page, "signatures-list", name, contents);
      assert.deepEqual(
        column(await rows(page, "signatures-hits"), 0),
        found.map((hit) => hit.name),
        name,
      );
    }
  }));

test("signatures: a YARA rule beside typed signatures leaves them on", () =>
  playground.visit("signatures", async (page) => {
    const file = "MZ..PK\x03\x04";
    await drop(page, "signatures-view", "file", file);
    const unclosed = YARA.replace(/\}\n$/, "");
    const section = "strings:\n  $zip = { 50 4B 03 04 }\n";
    const braces = YARA.replace("  strings:", '  meta:\n    hash = "4D5A"\n    note = "}"\n  strings:');
    for (const yara of [YARA, `import "pe"\n${braces}`, section, unclosed]) {
      const ruleHits = jsonLines<Match>(hayrake({ yara, file }, "signatures", "--json", "-f", "yara", "file"));
      for (const list of [`DOS: 4D 5A\n${yara}`, `${yara}DOS: 4D 5A`]) {
        await type(page, "signatures-list", list);
        assert.deepEqual(column(await rows(page, "signatures-hits"), 0), ["DOS", ruleHits[0].name], list);
        assert.deepEqual(await texts(page, "#signatures-problems .error"), [], list);
      }
    }
  }));

test("rules: the tokens and the matches are the command's, with either tokenizer", () =>
  playground.visit("rules", async (page) => {
    const text = "Mr. Dvořák can't write C++ at the cafe\u0301.\n\nHe bought well-made e-mail books.\n";
    const list = [
      "// Any layout that the command reads",
      '{"label": "NAME", "pattern": "Mr. Dvořák"} {"label": "CODE", "pattern": [{"ORTH": "C++"}]}',
      '{\n  "label": "PLACE",\n  "pattern": "café"\n}',
      '{"label": "BUY", "pattern": [{"LEMMA": "buy"}, {}]}',
    ].join("\n");
    await drop(page, "rules-text", "text.txt", text);
    await drop(page, "rules-list", "list.jsonl", list);
    for (const tokenizer of ["spacy", "hayrake"]) {
      const run = (...args: string[]): Match[] =>
        jsonLines(hayrake({ list, text }, "rules", "--json", "--tokenizer", tokenizer, ...args, "text"));
      await choose(page, "#rules-tokenizer", tokenizer);
      // The command prints no text for a token of white space.
      assert.deepEqual(
        column(await rows(page, "rules-tokens"), 1).map((shown) => shown.replace(/^"(\\n)+"$/, "")),
        run("-e", "[]").map((token) => token.text),
      );
      assert.deepEqual(
        (await rows(page, "rules-matches")).map((row) => row.replace(/line \d.*tokens/, "")),
        run("-f", "list").map(({ label, start, end }) => `${label} ${start}–${end}`),
      );
    }
    const words = column(await rows(page, "rules-tokens"), 1);
    for (const word of ["Mr.", "Dvořák", "C++"]) assert.ok(words.includes(word), word);
    assert.equal(await headline(page, "rules"), "4 matches");
  }));

test("rules: input that the command reads as tokens is not taken for text in silence", () =>
  playground.visit("rules", async (page) => {
    for (const text of ["# text = Hi\n1\tHi\thi\tINTJ\t_\t_\t0\troot\t_\t_\n", '{"event": "login"}']) {
      await type(page, "rules-text", text);
      assert.match((await problems(page, "rules")).join(), /looks like CoNLL-U or JSON/);
    }
  }));

test("rules: a slip in a JSON array costs only its own rule", () =>
  playground.visit("rules", async (page) => {
    const [first, last] = ["a", "c"].map((word) => `{"label": "${word}", "pattern": "${word}"}`);
    const slips = [
      '{"label": "b" "pattern": "b"}',
      '{"label": "b, "pattern": "b"}',
      '{"label": "b", "pattern": [{"LOWER": "b"}}',
      '{"label": "b", "pattern": [{"LOWER": "b"]}',
      '{"label": "b", "pattern": [{"LOWER": "b"}]',
      '"label": "b", "pattern": [{"LOWER": "b"}]}',
      "{'label': 'b', 'pattern': 'b'}",
      '{\n    "label": "b",\n    "pattern": [\n      {"IS_ALPHA": True},\n      {"LOWER": "b"}\n    ]\n  }',
      "null",
    ];
    await type(page, "rules-text", "a b c");
    for (const slip of slips)
      for (const between of [",\n  ", ", "]) {
        await type(page, "rules-list", `[\n  ${[first, slip, last].join(between)}\n]`);
        assert.deepEqual(column(await rows(page, "rules-matches"), 1), ["a", "c"], slip);
        assert.equal((await problems(page, "rules")).length, 1, slip);
      }

    await type(page, "rules-list", `[${first} ${last},]\nB = "b"`);
    assert.equal(await headline(page, "rules"), "3 matches");
    await type(page, "rules-list", `[${first}, ${last}`);
    assert.equal(await headline(page, "rules"), "2 matches");
    assert.match((await problems(page, "rules"))[0], /never closed/);
  }));

test("rules: the nearest miss is blamed, and not the first word", () =>
  playground.visit("rules", async (page) => {
    await type(page, "rules-text", "Last week Contoso bought the mill.");
    for (const [list, word] of [
      ['"contoso"', "Contoso"],
      ['"bougth" "the"', "bought"],
      ['"a" "mill"', "the"],
    ]) {
      await type(page, "rules-list", list);
      assert.equal(await page.innerText(".refused"), word, list);
    }
  }));
