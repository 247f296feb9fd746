// The playground's state: kept over a reload, and carried by a link.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { drop, editorText, rows, settle, startPlayground, startTyping, type } from "./playground-support.js";

const playground = await startPlayground();
after(playground.stop);

const linkData = (json: string): string => deflateSync(json).toString("base64url");
const notice = (page: Page): Promise<string> => page.innerText("#notice span");

async function reload(page: Page): Promise<void> {
  await page.reload();
  await settle(page);
}

/** Follows a link in the page that is open, and returns the notice. */
async function follow(page: Page, fragment: string): Promise<string> {
  await page.locator("#notice").evaluate((bar) => bar.replaceChildren());
  await page.goto(`${playground.url}#${fragment}`);
  const message = await notice(page);
  await settle(page);
  return message;
}

/** All that a tab shows of its inputs. The code has the patterns, the input and the options. */
function shown(page: Page, tab: string): Promise<string> {
  return editorText(page, `${tab}-code`);
}

const EDITS: Record<string, (page: Page) => Promise<unknown>> = {
  async keywords(page) {
    await type(page, "keywords-list", "кот\n😀 => +/");
    await type(page, "keywords-text", "Кот 😀");
    await page.uncheck("[name=wholeWords]");
    await page.selectOption("[name=match]", "first");
    await page.fill("[name=except]", "one\ntwo");
    await page.selectOption("#keywords-action", "redact");
    await page.fill("#keywords-substitute", "#");
  },
  async rules(page) {
    await type(page, "rules-list", 'PET = "cat"');
    await type(page, "rules-text", "a cat");
    await page.selectOption("#rules-match", "entities");
  },
  async regex(page) {
    await type(page, "regex-list", "c[ao]t\\d");
    await type(page, "regex-text", "cat1 cot2");
  },
  async signatures(page) {
    await type(page, "signatures-list", "FF ?? FE");
    await drop(page, "signatures-view", "a:b.bin", Uint8Array.of(0, 0xff, 0x80, 0xfe));
  },
  async algorithms(page) {
    await type(page, "algorithms-list", "he\nshe");
    await page.selectOption("#algorithms-method", "sum");
    await page.fill("#algorithms-text", "ushers");
  },
};

for (const [tab, edit] of Object.entries(EDITS))
  test(`${tab}: edits survive a reload, travel in a link, and give way to Reset`, () =>
    playground.visit(
      tab,
      async (page) => {
        const example = await shown(page, tab);
        await edit(page);
        await settle(page);
        const edited = await shown(page, tab);
        assert.notEqual(edited, example);
        await reload(page);
        assert.equal(await shown(page, tab), edited);

        await page.click("#share");
        const link = await page.inputValue("#notice input");
        assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);
        await playground.visit(new URL(link).hash.slice(1), async (other) => {
          assert.equal(await notice(other), "This set-up comes from a link.");
          assert.equal(await shown(other, tab), edited);
        });

        await page.click("#reset");
        await settle(page);
        assert.equal(await shown(page, tab), example);
      },
      { permissions: ["clipboard-read", "clipboard-write"] },
    ));

const EXAMPLE_BUTTONS: Record<string, string[]> = {
  keywords: ["keywords-small", "keywords-large"],
  regex: ["regex-secrets", "regex-agents"],
  rules: ["rules-queries", "rules-spacy"],
  signatures: ["signatures-hex", "signatures-dna"],
  algorithms: [],
};

async function bringBack(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Bring back my edits" }).click();
  await settle(page);
}

for (const [tab, edit] of Object.entries(EDITS))
  test(`${tab}: edits come back after each example, and after several Resets`, () =>
    playground.visit(tab, async (page) => {
      await page.click("#reset");
      assert.equal(await page.getByRole("button", { name: "Bring back my edits" }).count(), 0);
      await edit(page);
      await settle(page);
      const edited = await shown(page, tab);
      const examples = EXAMPLE_BUTTONS[tab];
      for (const clicks of [...examples.map((id) => [id]), [...examples, "reset", "reset"]]) {
        for (const id of clicks) await page.click(`#${id}`);
        await settle(page);
        assert.notEqual(await shown(page, tab), edited);
        await bringBack(page);
        assert.equal(await shown(page, tab), edited, clicks.join());
      }
    }));

test("every piece of work comes back in turn, also after another tab and a reload", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", "first");
    await page.click("#race-start");
    await page.click("#race-large");
    await page.click("#reset");
    await type(page, "keywords-list", "second");
    await drop(page, "keywords-list", "list.txt", "third");
    await page.click("#regex-tab");
    await page.click("#keywords-tab");
    await reload(page);
    for (const expected of ["second", "first", "third", "second"]) {
      await bringBack(page);
      assert.equal(await editorText(page, "keywords-list"), expected);
    }
  }));

test("a file that is too large to store still comes back after Reset", () =>
  playground.visit("signatures", async (page) => {
    const file = { name: "large.bin", mimeType: "", buffer: Buffer.alloc(2_000_000) };
    await page.getByLabel("Open a file to search").setInputFiles(file);
    await page.getByText("2,000,000 bytes").waitFor();
    await page.click("#reset");
    await bringBack(page);
    assert.match(await page.innerText("#signatures-status"), /2,000,000 bytes/);
  }));

test("a link does not cost the edits before it, nor the edits after it", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", "mine");
    await follow(page, `keywords=${linkData('{"list":"theirs"}')}).`);
    assert.equal(await editorText(page, "keywords-list"), "theirs");
    await page.getByText("Bring back my edits").click();
    assert.equal(await editorText(page, "keywords-list"), "mine");

    await startTyping(page, "keywords-list", "typed just now");
    await reload(page);
    assert.equal(await editorText(page, "keywords-list"), "typed just now");
  }));

test("a link in today's format opens, and an option that it lacks is off", () => {
  const state = { list: "cat", text: "Cat, cat, concat, cát", ignoreCase: "true", "wholeWords=true": "on" };
  return playground.visit(`keywords=${linkData(JSON.stringify(state))}`, async (page) => {
    assert.deepEqual(await rows(page, "keywords-matches"), ["cat | Cat | 1 | 0–3", "cat | cat | 1 | 5–8"]);
  });
});

test("links from before the readers of lists mean what they meant", async () => {
  const open = (tab: string, state: object, table: string, expected: string[]): Promise<void> =>
    playground.visit(`${tab}=${linkData(JSON.stringify(state))}`, async (page) => {
      assert.equal(await notice(page), "This set-up comes from a link.");
      assert.deepEqual(await rows(page, table), expected);
    });
  await open("keywords", { list: "keyword,x", text: "keyword,x" }, "keywords-counts", ["keyword,x | 1"]);
  await open("regex", { list: '["a"]\\n ', text: "a\n " }, "regex-matches", ['["a"]\\n line 1 | a\n  | 0–3']);
  const file = `${Buffer.from("CCGGTCTC").toString("base64url")}:sample.txt`;
  await open("signatures", { list: "BsaI: GGTCTC", syntax: "dna", file }, "signatures-hits", [
    "BsaI | GGTCTC (+) | 2–8",
  ]);
});

test("a damaged or huge link gets a message, and changes nothing", () =>
  playground.visit("keywords", async (page) => {
    await type(page, "keywords-list", "mine");
    const good = linkData('{"list":"theirs","text":"some text to make it longer"}');
    const altered = good.slice(0, 20) + (good[20] === "A" ? "B" : "A") + good.slice(21);
    const notStates = ["not JSON", "null", "[]", '{"list":1}', '{"list":{"length":1}}'].map(linkData);
    for (const data of ["", "%%%", good.slice(0, -4), altered, ...notStates])
      assert.match(await follow(page, `keywords=${data}`), /^This link is damaged/, data);
    for (const data of ["A".repeat(500_000), linkData(JSON.stringify({ list: "a".repeat(30_000_000) }))])
      assert.match(await follow(page, `keywords=${data}`), /^This link is too large to open/);
    assert.match(await follow(page, `future=${good}`), /a tab that this version of the playground does not have/);
    assert.equal(await editorText(page, "keywords-list"), "mine");
  }));

test("markup in a link stays text, and what cannot be used is named", () =>
  playground.visit("keywords", async (page) => {
    const markup = "<blink>hi</blink>";
    const state = { list: markup, text: markup, engine: markup, [markup]: "on" };
    const message = await follow(page, `keywords=${linkData(JSON.stringify(state))}`);
    assert.ok(message.includes(`cannot use its “${markup}”, “engine”`), message);
    assert.deepEqual(await rows(page, "keywords-matches"), [`${markup} | ${markup} | 1 | 0–17`]);

    assert.match(await follow(page, `signatures=${linkData('{"file":"not base64:x"}')}`), /cannot use its “file”/);
    await follow(page, `signatures=${linkData(JSON.stringify({ file: `AA:${markup}` }))}`);
    assert.equal(await page.innerText("#signatures-file"), markup);
    assert.equal(await page.locator("blink").count(), 0);
  }));

test("what is too large to keep or to share is said so, and the rest is kept", () =>
  playground.visit("signatures", async (page) => {
    await type(page, "signatures-list", "4D 5A");
    const file = { name: "large.bin", mimeType: "", buffer: Buffer.alloc(2_000_000) };
    await page.getByLabel("Open a file to search").setInputFiles(file);
    await page.getByText("Too large to keep over a reload: “file”").waitFor();
    await page.click("#share");
    assert.match(await notice(page), /^This tab holds too much for a link/);
    await reload(page);
    assert.match(await notice(page), /except for “file”/);
    assert.equal(await editorText(page, "signatures-list"), "4D 5A");
  }));

test("without storage the page works, and says that edits are not kept", () =>
  playground.visit("keywords", async (page) => {
    await page.addInitScript(
      "Object.defineProperty(window, 'sessionStorage', { get() { throw new Error('denied'); } })",
    );
    await reload(page);
    await type(page, "keywords-list", "Friday");
    assert.deepEqual(await rows(page, "keywords-counts"), ["Friday | 1"]);
    await page.getByText("A reload will lose these edits").waitFor();
  }));
