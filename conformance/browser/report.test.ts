// The layout of `hayrake find --html`, on long paths and keywords that offer no place to break a line.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchChromium } from "./chromium.js";

const root = mkdtempSync(join(tmpdir(), "hayrake-report-"));
const browser = await launchChromium();
after(() => browser.close());
after(() => rmSync(root, { recursive: true }));

const hash = "0123456789abcdef".repeat(4);
const folder = join(root, "services/payment_gateway/src/main/java/com/example/internal/reconciliation");
mkdirSync(folder, { recursive: true });
writeFileSync(
  join(folder, "SettlementBatchReconciliationServiceImpl.java"),
  `// TODO: drop the key ${hash} from here\n`,
);
const args = ["dist/cli/main.js", "find", "--html", "-e", "TODO", "-e", hash, root];
const report = execFileSync(process.execPath, args, { encoding: "utf8" });

for (const [width, leastShare] of [
  [320, 0.85],
  [768, 0.5],
  [1280, 0.5],
])
  test(`at ${width} pixels nothing sticks out, and the context has most of the width`, async () => {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    await page.setContent(report);
    await page.click("summary");
    assert.deepEqual(await page.locator("mark").allTextContents(), ["TODO", hash]);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    const overflowing = await page
      .locator("td")
      .evaluateAll((cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((it) => it.textContent));
    assert.deepEqual(overflowing, []);
    assert.ok((await page.locator(".context").first().boundingBox())!.width >= leastShare * width);
  });
