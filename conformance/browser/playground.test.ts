// Each tab of the playground, used as a visitor would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  choose,
  downloadOutput,
  drop,
  headline,
  rows,
  settle,
  startPlayground,
  startTyping,
  texts,
  type,
} from "./playground-support.js";

const playground = await startPlayground();
after(playground.stop);

const output = async (page: Page): Promise<string> => (await texts(page, "#keywords-output .cm-line")).join("\n");
const withClipboard = { permissions: ["clipboard-read", "clipboard-write"] };

/** Copies a tab's code, runs it in Node against the built package, and returns what it prints. */
async function runCopiedCode(page: Page, tab: string): Promise<string> {
  await page.getByText("Copied").waitFor({ state: "hidden" });
  await page.click(`#${tab}-copy`);
  await page.getByText("Copied").waitFor();
  const input = await page.evaluate(() => navigator.clipboard.readText());
  return execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
}

test("keywords: typos are found with their distance, and the copied code finds them too", () =>
  playground.visit(
    "keywords",
    async (page) => {
      await page.check("[name=spelledOut]");
      await page.check("[name=fuzzy]");
      await page.check("[name=anyOrder]");
      await page.fill("[name=oneTypo]", "4");
      await type(page, "keywords-list", "OKONKWO, Chidi\nde la Cruz, Juan");
      await type(page, "keywords-text", "Chidi Okonkvo met Joan de la Cruz");
      await settle(page);
      const found = await rows(page, "keywords-matches");
      assert.deepEqual(
        found.map((row) => row.split(" | ")[1]),
        ["Chidi Okonkvo (distance 1)", "Joan de la Cruz (distance 1)"],
      );
      assert.ok(await page.isDisabled("[name=spelledOut]"));
      assert.equal((await runCopiedCode(page, "keywords")).match(/distance: 1/g)?.length, 2);
    },
    withClipboard,
  ));

test("keywords: it opens on an example, and the options change it", () =>
  playground.visit("keywords", async (page) => {
    assert.equal(await headline(page, "keywords"), "10 matches");
    assert.match(await page.innerText("#keywords-status"), /on WebAssembly/);
    assert.deepEqual((await texts(page, "#keywords-text mark")).slice(0, 2), ["zoe muller", "ACME CORP"]);
    assert.ok((await rows(page, "keywords-counts")).includes("Project Firefly | 2"));
    assert.match(await output(page), /^From: \[buyer\], \[client\]\n/);

    const changes: [change: () => Promise<unknown>, expected: string][] = [
      [() => page.selectOption("[name=ignoreCase]", ""), "5 matches"],
      [() => page.uncheck("[name=ignoreAccents]"), "9 matches"],
      [() => page.uncheck("[name=collapseSpaces]"), "8 matches"],
      [() => page.uncheck("[name=wholeWords]"), "12 matches"],
      [() => page.fill("[name=except]", ""), "11 matches"],
      [() => page.selectOption("[name=engine]", "lattice"), "10 matches"],
    ];
    for (const [change, expected] of changes) {
      await page.click("#keywords-small");
      await change();
      await settle(page);
      assert.equal(await headline(page, "keywords"), expected, String(change));
    }
    assert.match(await page.innerText("#keywords-status"), /lattice engine/);
  }));

test("keywords: selection, normalization and invisibles", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", "new\nnew york\nvip");
    await type(page, "keywords-text", "new york ｖｉｐ v\u200bip");
    assert.deepEqual(await rows(page, "keywords-counts"), ["new | 1", "new york | 1", "vip | 1"]);
    await page.check("[name=ignoreInvisible]");
    await choose(page, "[name=match]", "longest");
    assert.deepEqual(await rows(page, "keywords-counts"), ["vip | 2", "new york | 1"]);
    await choose(page, "[name=normalize]", "");
    await choose(page, "[name=match]", "first");
    assert.deepEqual(await rows(page, "keywords-counts"), ["new | 1", "vip | 1"]);
  }));

test("keywords: disguises, edges and encodings, and the code that is shown for them", () =>
  playground.visit(
    "keywords",
    async (page) => {
      await type(page, "keywords-list", "darn => gosh\np@ss word => x\nbad.example => y");
      await type(page, "keywords-text", "D4rn daaarn d.a.r.n _darn_ dаrn %20p%40ss+word not-bad.example");
      const changes: [change: () => Promise<unknown>, expected: string][] = [
        [() => page.check("[value=leet]"), "2 matches"],
        [() => page.check("[name=ignoreRepeats]"), "3 matches"],
        [() => page.check("[name=spelledOut]"), "4 matches"],
        [() => page.fill("[name=remove]", "_"), "5 matches"],
        [() => page.check("[value=lookAlikes]"), "6 matches"],
        [() => page.check("[name=encoded]"), "7 matches"],
        [() => page.selectOption("[name=edges]", "address"), "6 matches"],
        [() => page.check("#keywords-keep-case"), "6 matches"],
      ];
      for (const [change, expected] of changes) {
        await change();
        await settle(page);
        assert.equal(await headline(page, "keywords"), expected, String(change));
      }
      const replaced = "Gosh gosh gosh _gosh_ gosh %20x not-bad.example";
      assert.equal(await output(page), replaced);
      assert.deepEqual(await rows(page, "keywords-counts"), ["darn | 5", "p@ss word | 1"]);
      assert.ok((await runCopiedCode(page, "keywords")).endsWith(`${replaced}\n`));
    },
    withClipboard,
  ));

test("keywords: blanks, suffixes, doubles and languages, and the code that is shown for them", () =>
  playground.visit(
    "keywords",
    async (page) => {
      await type(page, "keywords-list", "darn\nдурак\nغبي");
      await type(page, "keywords-text", "darn d*rn darned daarn дypaк غـبـي d.4.r.n");
      const changes = [
        () => page.fill("[name=blanks]", "*"),
        () => page.fill("[name=suffixes]", "s, ed"),
        () => page.check("[name=ignoreDoubles]"),
        () => page.check("[value=cyrillic]"),
        () => page.selectOption("[name=language]", "ar"),
        () => page.check("[name=disguises]"),
      ];
      for (const [index, change] of changes.entries()) {
        await change();
        await settle(page);
        assert.equal(await headline(page, "keywords"), `${index + 2} matches`, String(change));
      }
      assert.ok((await runCopiedCode(page, "keywords")).endsWith(`${await output(page)}\n`));
    },
    withClipboard,
  ));

test("keywords: the matches are listed with their offsets, and each leads to its place", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", "cafe\nnew york");
    await type(page, "keywords-text", "😀 CAFÉ\nin New  York");
    assert.deepEqual(await rows(page, "keywords-matches"), [
      "cafe | CAFÉ | 1 | 3–7",
      "new york | New  York | 2 | 11–20",
    ]);
    await page.locator("#keywords-matches button").last().click();
    await page.keyboard.insertText("Rome");
    assert.deepEqual(await texts(page, "#keywords-text .cm-line"), ["😀 CAFÉ", "in Rome"]);
  }));

test("keywords: dropped files, redaction and the download", () =>
  playground.visit("keywords", async (page) => {
    await drop(page, "keywords-list", "list.txt", Buffer.from("\ufeffcafé\r\n\r\ntea\r\n", "utf16le"));
    await drop(page, "keywords-text", "text.txt", Buffer.from("Tea or café?", "latin1"));
    await choose(page, "#keywords-action", "redact");
    assert.equal(await output(page), "*** or ****?");
    assert.equal(await downloadOutput(page), "*** or ****?");

    await page
      .getByLabel("Open a text")
      .first()
      .setInputFiles({ name: "a.zip", mimeType: "", buffer: Buffer.alloc(9) });
    await page.getByText("Cannot open a.zip. This is not a text file").waitFor();
    assert.deepEqual(await texts(page, "#keywords-text .cm-line"), ["Tea or café?"]);
  }));

test("keywords: the copied code prints what the page shows", () =>
  playground.visit(
    "keywords",
    async (page) => {
      await type(page, "keywords-list", `"a" => \${b}\n\\ => it's`);
      await type(page, "keywords-text", 'say "a" `${c}`\n\\ \\n');
      assert.equal(await output(page), "say ${b} `${c}`\nit's \\n");
      assert.ok((await runCopiedCode(page, "keywords")).endsWith(`${await output(page)}\n`));
    },
    withClipboard,
  ));

test("keywords: both sides of the race count the same", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", "a.b\n(c)\ncat\ncat food");
    await type(page, "keywords-text", "a.b axb (c) Cat food concat");
    await page.click("#race-start");
    assert.match(await page.innerText(".verdict"), /searched .*× as fast/);
    for (const summary of await texts(page, ".summary")) assert.match(summary, / 3 matches /);
  }));

test("keywords: 100,000 keywords in 10 MB, with only what is in view drawn", () =>
  playground.visit("keywords", async (page) => {
    await page.click("#keywords-large");
    await settle(page);
    assert.match(await page.innerText("#keywords-status"), /100,000 keywords.*10,000,0\d\d characters/s);
    const count = async (): Promise<number> => Number((await headline(page, "keywords")).replace(/\D/g, ""));
    const before = await count();
    const [keyword] = await texts(page, "#keywords-list .cm-line");

    await page.locator("#keywords-text .cm-content").focus();
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.type(` ${keyword}`);
    await settle(page);
    assert.equal(await count(), before + 1);
    assert.equal((await texts(page, "#keywords-text mark")).at(-1), keyword);
    assert.ok((await page.locator("#keywords-text .cm-line").count()) < 500);
  }));

test("rules: tags, matches, captures, and why a rule does not match", () =>
  playground.visit(
    "rules",
    async (page) => {
      assert.equal((await rows(page, "rules-tokens"))[3], "3 | acquired | acquire | VERB | DEAL");
      assert.ok(
        (await rows(page, "rules-matches")).includes(
          "FOUNDERline 4 | founded by Maria Jensen | who Maria Jensen | 121–144tokens 23–27",
        ),
      );
      assert.ok((await texts(page, "#rules-text u")).includes("Northwind"));
      assert.equal(await page.innerText(".refused"), "new");
      assert.match(await page.innerText("#rules-explanation"), /expected pos="NOUN", but pos is "ADJ"/);
      await choose(page, "#rules-explained", "1");
      await page.getByText(/The rule matches .*4 million euros/).waitFor();

      const printed = await runCopiedCode(page, "rules");
      assert.equal(`${printed.match(/ruleIndex/g)?.length} matches`, await headline(page, "rules"));
    },
    withClipboard,
  ));

test("rules: errors and lint are marked in place, and the other rules go on matching", () =>
  playground.visit("rules", async (page) => {
    const marked = (severity: string): Promise<string[]> => texts(page, `#rules-list .cm-lintRange-${severity}`);
    await type(page, "rules-list", 'A = "bakery"\nB = [pos="NOUN" ~]\n{"pattern":[{"LOWR":"a"}]}\n{"pattern":,}');
    assert.deepEqual(await marked("error"), ["~]", '"LOWR":"a"', ","]);
    const problems = await texts(page, "#rules-problems li");
    assert.deepEqual(
      problems.map((problem) => problem.split(":")[0]),
      ["Line 2", "Line 3", "Line 4"],
    );
    assert.equal(await headline(page, "rules"), "2 matches");

    await page.click("#rules-spacy");
    await settle(page);
    assert.match((await marked("warning")).join(""), /RIVAL/);
    assert.ok((await rows(page, "rules-matches")).includes("YEARline 4 | in 1987 |  | 145–152tokens 27–29"));
  }));

test("rules: a job that never ends gives way to the next edit", () =>
  playground.visit("rules", async (page) => {
    await type(page, "rules-text", `${"a".repeat(60)} cat`);
    await startTyping(page, "rules-list", '"(a*)*b"');
    await page.waitForTimeout(1000);
    assert.equal(await page.getAttribute("#rules-panel", "aria-busy"), "true");
    await type(page, "rules-list", '"cat"');
    assert.equal(await headline(page, "rules"), "1 match");
  }));

test("regex: each regex shows its literals, whether it ran and whether it backtracks, and a bad one is marked", () =>
  playground.visit(
    "regex",
    async (page) => {
      assert.equal(await headline(page, "regex"), "4 matches");
      assert.equal((await runCopiedCode(page, "regex")).match(/patternIndex/g)?.length, 4);
      await type(page, "regex-text", "cat1 a");
      await type(page, "regex-list", "c[ao]t(\\d)\n(?i)dog.*bone\nab++\n$\n(at)\\1");
      assert.deepEqual(await rows(page, "regex-regexes"), [
        'c[ao]t(\\d)line 1 | "cat0" or "cat1" or "cat2" or "cat3" or "cat4" or "cat5" or 14 more | near hits | linear | 1',
        '(?i)dog.*boneline 2 | "dog", in any case | no | linear | 0',
        "$line 4 | none, so it always runs | everywhere | linear | 1",
        '(at)\\1line 5 | "at" | near hits | backtracks | 0',
      ]);
      assert.match(await page.innerText("#regex-status"), /3 of 4 regexes ran.*1 regex backtracks/s);
      assert.deepEqual(await rows(page, "regex-matches"), [
        "c[ao]t(\\d)line 1 | cat11: 1 | 0–4",
        "$line 4 | (empty) | 6–6",
      ]);
      assert.deepEqual(await texts(page, "#regex-list .cm-lintRange-error"), ["++"]);
    },
    { permissions: ["clipboard-read", "clipboard-write"] },
  ));

test("signatures: a dropped file, its hits and a bad line", () =>
  playground.visit("signatures", async (page) => {
    assert.equal(await headline(page, "signatures"), "8 hits");
    const bytes = Buffer.alloc(5000);
    bytes.write("PK\x03\x04", 0x1234);
    await drop(page, "signatures-view", "archive.bin", bytes);
    await type(page, "signatures-list", "ZIP: 50 4B ?? 04\nBad: 50 XY");
    assert.deepEqual(await rows(page, "signatures-hits"), ["ZIP | 50 4B 03 04 | 0x1234–0x1238"]);
    assert.deepEqual(await texts(page, "#signatures-list .cm-lintRange-error"), ["XY"]);
    await page.click("#signatures-hits button");
    assert.equal((await texts(page, ".chosen")).join(""), "50 4B 03 04PK··");

    await page.click("#signatures-dna");
    await settle(page);
    assert.ok((await rows(page, "signatures-hits")).some((row) => /^BsaI \| GAGACC \(-\) /.test(row)));
  }));

test("signatures: the copied code of each example runs, and finds the same hits", () =>
  playground.visit(
    "signatures",
    async (page) => {
      for (const example of ["hex", "dna"]) {
        await page.click(`#signatures-${example}`);
        await settle(page);
        const printed = await runCopiedCode(page, "signatures");
        assert.equal(`${printed.match(/patternIndex/g)?.length} hits`, await headline(page, "signatures"), example);
      }
    },
    withClipboard,
  ));

test("signatures: mismatches find a mutated site, also in the copied code, and mark a motif that is too short", () =>
  playground.visit(
    "signatures",
    async (page) => {
      assert.equal(await page.isVisible("#signatures-mismatches"), false);
      await page.click("#signatures-dna");
      await type(page, "signatures-list", "Primer: GGACTACTAGTC\nEcoRI: GAATTC");
      await type(page, "signatures-sequence", ">s\nTTGGACTA\nCAAGTCTT");
      assert.equal(await headline(page, "signatures"), "0 hits");
      await choose(page, "#signatures-mismatches", "2");
      assert.deepEqual(await rows(page, "signatures-hits"), ["Primer | GGACTACAAGTC (+, 1 mismatch) | s 2–14"]);
      assert.match(await page.innerText("#signatures-problems"), /needs at least 8 bases/);
      assert.match(await runCopiedCode(page, "signatures"), /mismatches: 1/);
    },
    withClipboard,
  ));

test("algorithms: every method steps to the same matches", () =>
  playground.visit(
    "algorithms",
    async (page) => {
      await choose(page, "#algorithms-method", "automaton");
      await page.click("#algorithms-next");
      assert.match(await page.innerText("#algorithms-status"), /Step 2 of 10\s+In state 1, .* went to state 4/);
      assert.deepEqual(await texts(page, ".node.active text"), ["4"]);

      for (const method of ["lattice", "automaton", "latticeAutomaton", "sum", "oddSum", "splice"]) {
        await choose(page, "#algorithms-method", method);
        await page.press("#algorithms-step", "End");
        const expected = ["aabc | 0–4", "abc | 1–4", "abc | 5–8", "abcc | 5–9"];
        assert.deepEqual(await rows(page, "algorithms-matches"), expected, method);
      }
      assert.match(await runCopiedCode(page, "algorithms"), /patternIndex: 2, start: 5, end: 9/);
    },
    withClipboard,
  ));
