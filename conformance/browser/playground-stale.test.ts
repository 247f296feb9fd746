// Nothing on the page may pass for a result of inputs that have changed since.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  downloadOutput,
  editorText,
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

/** Holds back the page's next request to a worker, as if its search were slow. Returns what lets it go. */
async function holdSearch(page: Page): Promise<() => Promise<void>> {
  await page.evaluate(`{
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      Worker.prototype.postMessage = postMessage;
      window.release = () => this.postMessage(message);
    };
  }`);
  return async () => {
    await page.evaluate("release()");
    await settle(page);
  };
}

for (const tab of ["keywords", "regex", "rules", "signatures", "algorithms"])
  test(`${tab}: while a search runs, the last results are gone`, () =>
    playground.visit(tab, async (page) => {
      const release = await holdSearch(page);
      await startTyping(page, `${tab}-list`, "ab");
      assert.ok(await page.isDisabled(`#${tab}-copy`));
      await page.getByText("Searching…").waitFor();
      const results = page.locator(`#${tab}-panel`).locator("tbody tr, mark, u, .hex [class*=hue], svg, .attempt");
      assert.deepEqual(await results.allTextContents(), []);
      assert.equal(await editorText(page, `${tab}-code`), "");
      await release();
      assert.ok(await page.isEnabled(`#${tab}-copy`));
    }));

test("Download never saves the output of earlier inputs", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-text", "pin 1234");
    const release = await holdSearch(page);
    await startTyping(page, "keywords-list", "1234 => ####");
    assert.ok(await page.isDisabled("#keywords-download"));
    await page.getByText("Searching…").waitFor();
    assert.equal(await editorText(page, "keywords-output"), "");
    await release();
    assert.equal(await downloadOutput(page), "pin ####");

    await holdSearch(page);
    await startTyping(page, "keywords-list", "pin");
    await page.getByRole("button", { name: "Stop" }).click();
    await page.getByText("You stopped the search.").waitFor();
    assert.ok(await page.isDisabled("#keywords-download"));
    assert.deepEqual(await rows(page, "keywords-matches"), []);
  }));

const SLOW = {
  regex: { list: "cat\n(a+)+ \\1b", culprit: "The regex on line 2, (a+)+ \\1b, takes" },
  rules: { list: '"cat"\n"(a*)*b"', culprit: 'The rule on line 2, "(a*)*b", takes' },
};

for (const [tab, { list, culprit }] of Object.entries(SLOW))
  test(`${tab}: a search that takes too long is stopped, and its pattern is named`, () =>
    playground.visit(tab, async (page) => {
      await type(page, `${tab}-text`, `${"a".repeat(60)} b cat`);
      await type(page, `${tab}-list`, list);
      const status = await page.innerText(`#${tab}-status`);
      assert.ok(status.startsWith(`Stopped after 10 s of searching. ${culprit}`), status);

      await page.getByText("Try without a time limit").click();
      await page.getByText("Searching…").waitFor();
      await type(page, `${tab}-list`, list.split("\n")[0]);
      assert.equal(await headline(page, tab), "1 match");
    }));

test("an edit withdraws the race, whether it is over or still running", () =>
  playground.visit("keywords", async (page) => {
    await page.click("#race-start");
    await page.locator(".verdict").waitFor();
    await page.uncheck("[name=wholeWords]");
    assert.ok(await page.isHidden("#race"));
    await settle(page);

    await holdSearch(page);
    await page.click("#race-start");
    await type(page, "keywords-text", "Ann");
    assert.ok(await page.isHidden("#race"));
    await page.click("#race-start");
    await page.locator(".verdict").waitFor();
    for (const summary of await texts(page, ".summary")) assert.match(summary, / 1 match /);
  }));

test("an edit withdraws a shared link, and the news of a Reset", () =>
  playground.visit("regex", async (page) => {
    await page.click("#share");
    await page.locator("#notice input").waitFor();
    await type(page, "regex-text", "changed");
    assert.equal(await page.locator("#notice input").count(), 0);
    assert.match(await page.innerText("#notice"), /does not hold your latest edits/);

    await page.click("#reset");
    await settle(page);
    assert.match(await page.innerText("#notice"), /back at its example/);
    await type(page, "regex-text", "changed");
    assert.ok(await page.isHidden("#notice"));
  }));
