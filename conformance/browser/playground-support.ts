// Starts `hayrake playground` and Chromium for a test file, and opens pages that must stay free of errors.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "./chromium.js";

export interface Playground {
  url: string;
  /** Runs `use` on a new page at a tab. It fails if the page logs an error, or asks another origin for anything. */
  visit(tab: string, use: (page: Page) => Promise<void>, options?: BrowserContextOptions): Promise<void>;
  stop(): Promise<void>;
}

export async function startPlayground(): Promise<Playground> {
  const browser = await launchChromium();
  const server = spawn(process.execPath, ["dist/cli/main.js", "playground", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const stop = async (): Promise<void> => {
    server.kill();
    await browser.close();
  };
  const [greeting] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const url = /http:\S+/.exec(String(greeting))?.[0];
  if (!url) {
    await stop();
    throw new Error("hayrake playground did not start. Run npm run build.");
  }

  return {
    url,
    stop,
    async visit(tab, use, options) {
      const context = await browser.newContext({ viewport: { width: 1280, height: 860 }, ...options });
      const faults: string[] = [];
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("request", (request) => request.url().includes(url) || faults.push(`asked for ${request.url()}`));
      try {
        const page = await context.newPage();
        await page.goto(`${url}#${tab}`);
        await settle(page);
        await use(page);
        assert.deepEqual(faults, []);
      } finally {
        await context.close();
      }
    },
  };
}

/** Waits until the open tab shows the results for its inputs. */
export async function settle(page: Page): Promise<void> {
  await page.locator('[role=tabpanel][aria-busy="false"]:not([hidden])').waitFor({ timeout: 90_000 });
}

/** Replaces an editor's text, as by a paste. */
export async function startTyping(page: Page, editor: string, text: string): Promise<void> {
  await page.locator(`#${editor} .cm-content`).focus();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(text);
}

/** Replaces an editor's text, and waits for the results. */
export async function type(page: Page, editor: string, text: string): Promise<void> {
  await startTyping(page, editor, text);
  await settle(page);
}

/** Drops a file on an editor or view, and waits for the panel to take it. */
export async function drop(page: Page, target: string, name: string, bytes: Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      document.querySelector("[role=tabpanel]:not([hidden])")!.removeAttribute("aria-busy");
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await page.dispatchEvent(`#${target}`, "drop", { dataTransfer });
  await settle(page);
}

export function texts(page: Page, selector: string): Promise<string[]> {
  return page.locator(selector).allTextContents();
}

/** A table's rows, with " | " between the cells. */
export function rows(page: Page, table: string): Promise<string[]> {
  return page
    .locator(`#${table} tbody tr`)
    .evaluateAll((lines) => lines.map((line) => [...line.children].map((cell) => cell.textContent).join(" | ")));
}
