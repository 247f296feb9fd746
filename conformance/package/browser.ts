import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { chromium } from "playwright-core";

/** Serves a built site on loopback under a Content-Security-Policy, and returns the `<output>` that Chromium shows. */
export async function outputOf(site: string, policy: string): Promise<string> {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url!, "http://127.0.0.1");
    const type = pathname.endsWith(".js") ? "text/javascript" : "text/html";
    readFile(join(site, pathname)).then(
      (body) => response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": policy }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`);
    return (await page.locator("output").textContent({ timeout: 90_000 }))!;
  } finally {
    await browser.close();
    server.close();
  }
}
