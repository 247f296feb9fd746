// Starts `hayrake playground` and Chromium for a test file, and opens pages that must stay free of errors.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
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
export async function drop(page: Page, target: string, name: string, contents: string | Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(contents)]] as const,
  );
  await page.dispatchEvent(`#${target}`, "drop", { dataTransfer });
  await page.locator(".card[aria-busy]").waitFor({ state: "detached" });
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

export function column(lines: string[], index: number): string[] {
  return lines.map((line) => line.split(" | ")[index]);
}

/** The rows of every page of a table. */
export async function allRows(page: Page, table: string): Promise<string[]> {
  const pager = page.locator(`#${table}-pager`);
  const next = pager.getByLabel("Next page");
  const found = await rows(page, table);
  while ((await next.isVisible()) && (await next.isEnabled())) {
    await next.click();
    await pager.getByText(new RegExp(`^${(found.length + 1).toLocaleString("en-US")}–`)).waitFor();
    found.push(...(await rows(page, table)));
  }
  return found;
}

export function headline(page: Page, tab: string): Promise<string> {
  return page.innerText(`#${tab}-status strong`);
}

/** The lines of an editor that are in view. */
export async function editorText(page: Page, editor: string): Promise<string> {
  await page.locator(`#${editor}`).scrollIntoViewIfNeeded();
  return (await texts(page, `#${editor} .cm-line`)).join("\n");
}

export async function choose(page: Page, selector: string, value: string): Promise<void> {
  await page.selectOption(selector, value);
  await settle(page);
}

export async function downloadOutput(page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#keywords-download")]);
  return readFileSync(await download.path(), "utf8");
}

/** Runs the built command in a folder that holds `files`. */
export function hayrake(
  files: Record<string, string | Uint8Array>,
  ...args: string[]
): { stdout: string; stderr: string } {
  const cwd = mkdtempSync(join(tmpdir(), "hayrake-playground-"));
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
    return spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...args], { cwd, encoding: "utf8" });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function jsonLines<Value>({ stdout }: { stdout: string }): Value[] {
  return stdout.split("\n").flatMap((line) => (line === "" ? [] : JSON.parse(line)));
}
