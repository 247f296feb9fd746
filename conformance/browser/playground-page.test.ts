// What holds on every tab of the playground, and its server.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { after, test } from "node:test";
import { settle, startPlayground, type } from "./playground-support.js";

const TABS = ["keywords", "regex", "rules", "signatures", "algorithms"];
const playground = await startPlayground();
after(playground.stop);

test("the server gives only its own files", async () => {
  for (const path of ["/../../package.json", "/%2e%2e/index.js", "/..%2findex.js", "//package.json", "/%"]) {
    const [response] = await once(get(playground.url, { path, agent: false }), "response");
    assert.equal(response.resume().statusCode, 404, path);
  }
  assert.equal((await fetch(playground.url, { method: "POST" })).status, 405);
});

test("the page and its workers get a policy that allows no connection", async () => {
  for (const file of ["", "rules-worker.js"]) {
    const policy = (await fetch(playground.url + file, { method: "HEAD" })).headers.get("Content-Security-Policy");
    assert.match(String(policy), /^default-src 'none';/);
    assert.doesNotMatch(String(policy), /connect-src|'unsafe-|\*/);
  }
});

test("the licences hold ours, and those of the packages and of what they embed", async () => {
  const notices = (await (await fetch(`${playground.url}licenses.txt`)).text()).split(/\n+=+\n+/);
  const noticeOf = (name: string): string => notices.find((notice) => notice.startsWith(`${name} `)) ?? "";
  const embedded = ["Expat", "Emscripten's", "musl", "buffer-es6"];
  for (const name of ["hayrake", "@viz-js/viz", "@codemirror/view", "wink-nlp", "csv-parse", "fflate", ...embedded])
    assert.match(noticeOf(name), /Copyright.*Permission is hereby granted.*WITHOUT WARRANTY/s, name);
  const { graphvizVersion } = await import("@viz-js/viz");
  assert.match(
    noticeOf("Graphviz"),
    /source code of Graphviz is available.*Eclipse Public License - v 2\.0.*NO WARRANTY/s,
  );
  assert.ok(noticeOf("Graphviz").includes(`/graphviz-${graphvizVersion}.tar.gz`));
});

test("a port in use is named", () => {
  const { port } = new URL(playground.url);
  const { status, stderr } = spawnSync(process.execPath, ["dist/cli/main.js", "playground", "--port", port], {
    encoding: "utf8",
    timeout: 30_000,
  });
  assert.equal(status, 2);
  assert.match(stderr, new RegExp(`Port ${port} is in use`));
});

test("markup in a list stays text", () =>
  playground.visit("keywords", async (page) => {
    const markup = "<blink>hi</blink>";
    const cases = [
      { tab: "keywords", list: `Ann => ${markup}`, view: "output" },
      { tab: "rules", list: JSON.stringify({ label: markup, pattern: "bakery" }), view: "matches" },
      { tab: "regex", list: `(?:${markup})?`, view: "regexes" },
      { tab: "signatures", list: `${markup}: 4D 5A`, view: "hits" },
      { tab: "algorithms", list: markup, view: "picture" },
    ];
    for (const { tab, list, view } of cases) {
      await page.click(`#${tab}-tab`);
      await type(page, `${tab}-list`, list);
      assert.ok((await page.locator(`#${tab}-${view}`).getByText(markup).count()) > 0, tab);
      assert.equal(await page.locator("blink").count(), 0, tab);
    }
  }));

test("the keyboard reaches every tab, and passes through the editors", () =>
  playground.visit("keywords", async (page) => {
    await page.keyboard.press("Tab");
    for (const tab of [...TABS.slice(1), TABS[0]]) {
      await page.keyboard.press("ArrowRight");
      assert.ok(await page.isVisible(`#${tab}-panel`), tab);
    }
    const reached: string[] = [];
    for (let press = 0; press < 70; press++) {
      await page.keyboard.press("Tab");
      reached.push(await page.evaluate(() => document.activeElement!.id));
    }
    for (const id of ["race-start", "keywords-list", "keywords-text", "keywords-copy"])
      assert.ok(reached.includes(id), id);
  }));

test("every option is explained, without hovering", () =>
  playground.visit("keywords", async (page) => {
    const options = ":is(input, select, textarea):not([type=file], [data-transient], [data-help])";
    assert.deepEqual(await page.locator(options).evaluateAll((found) => found.map((it) => it.outerHTML)), []);
    const help = page.locator(".card:has(#keywords-options) .help");
    await help.locator("summary").click();
    assert.match(await help.innerText(), /Whole words\s+Drops a match that is part of a longer word, so Ann is not/);
    assert.equal(await help.locator("dt").count(), await page.locator("#keywords-options [name]").count());
  }));

test("at phone width, in the dark, nothing sticks out", () =>
  playground.visit(
    "keywords",
    async (page) => {
      assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 20, 19)");
      for (const tab of TABS) {
        await page.click(`#${tab}-tab`);
        await settle(page);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, tab);
      }
    },
    { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
  ));
