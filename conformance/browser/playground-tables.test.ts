// Every result can be reached, and traced to its pattern.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { allRows, column, drop, editorText, rows, startPlayground, texts, type } from "./playground-support.js";

const playground = await startPlayground();
after(playground.stop);

const WORDS = Array.from({ length: 450 }, (_, index) => `w${String(index).padStart(3, "0")}`);

test("keywords: every match and every count is on some page", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", WORDS.join("\n"));
    await type(page, "keywords-text", WORDS.join("\n"));
    assert.deepEqual(column(await allRows(page, "keywords-counts"), 0), WORDS);
    assert.deepEqual(column(await allRows(page, "keywords-matches"), 1), WORDS);

    const pager = page.locator("#keywords-matches-pager");
    await pager.getByLabel("Page", { exact: true }).fill("2");
    await page.keyboard.press("Enter");
    await pager.getByText("201–400 of 450").waitFor();
    await page.locator("#keywords-matches button").last().click();
    await page.keyboard.insertText("here");
    assert.match(await editorText(page, "keywords-text"), /w398\nhere\nw400/);
  }));

test("regex: every match and every regex is on some page, and a match names its regex", () =>
  playground.visit("regex", async (page) => {
    const regexes = WORDS.map((word) => `w(${word.slice(1)})`);
    await type(page, "regex-list", `\n${regexes.join("\n")}`);
    await type(page, "regex-text", WORDS.join(" "));
    const labels = regexes.map((regex, index) => `${regex}line ${index + 2}`);
    assert.deepEqual(column(await allRows(page, "regex-regexes"), 0), labels);
    const matches = await allRows(page, "regex-matches");
    assert.deepEqual(column(matches, 0), labels);
    assert.equal(matches.at(-1), "w(449)line 451 | w4491: 449 | 2245–2249");
  }));

test("rules: every match, token and rule can be reached", () =>
  playground.visit("rules", async (page) => {
    await type(page, "rules-list", WORDS.map((word) => `WORD = "${word}"`).join("\n"));
    await type(page, "rules-text", WORDS.join(" "));
    assert.deepEqual(column(await allRows(page, "rules-matches"), 1), WORDS);
    const tokens = await allRows(page, "rules-tokens");
    assert.deepEqual(column(tokens, 1), WORDS);
    assert.match(tokens[449], /^449 \| w449 \| w449 \| [A-Z]+ \| WORD$/);
    await page.selectOption("#rules-explained", "449");
    await page.getByText('The rule matches token 449 ("w449")').waitFor();
  }));

test("signatures: every hit is on some page", () =>
  playground.visit("signatures", async (page) => {
    await type(page, "signatures-list", "W: 77 3?");
    await drop(page, "signatures-view", "words.bin", WORDS.join(""));
    const starts = column(await allRows(page, "signatures-hits"), 2).map((offsets) => parseInt(offsets, 16));
    assert.deepEqual(
      starts,
      WORDS.map((_, index) => 4 * index),
    );
  }));

test("rules of one label are told apart, in the menu and by the cursor", () =>
  playground.visit("rules", async (page) => {
    await type(page, "rules-text", "I like green tea.");
    await type(page, "rules-list", 'DRINK = "green" "tea"\n\nDRINK = "green" "juice"\nDRINK = "like" "milk"');
    assert.deepEqual(await texts(page, "#rules-explained option"), [
      'DRINK, line 1 (1 match): "green" "tea"',
      'DRINK, line 3 (0 matches): "green" "juice"',
      'DRINK, line 4 (0 matches): "like" "milk"',
    ]);
    assert.deepEqual(column(await rows(page, "rules-matches"), 0), ["DRINKline 1"]);
    assert.equal(await page.innerText(".refused"), "tea");
    await page.locator("#rules-list .cm-line").last().click();
    await page.getByText('expected text="milk"').waitFor();
    assert.equal(await page.inputValue("#rules-explained"), "2");
  }));
