// Serves the playground's static files on loopback. They are read once, at the start, and a request only ever picks
// among them, so no path can reach another file.

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Command } from "commander";
import { wholeNumber } from "../flags.js";

const HOST = "127.0.0.1";
const USUAL_PORT = 4747;
const FOLDER = new URL("../../../dist/playground/", import.meta.url);

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

export function define(command: Command): void {
  command
    .description("try keywords, rules, signatures and the algorithms in a browser")
    .option(
      "-p, --port <number>",
      `the port, or 0 for any (default: ${USUAL_PORT}, or any if that is taken)`,
      wholeNumber(0, 65535),
    )
    .addHelpText(
      "after",
      `
The page is served to this machine only, and sends nothing out. Stop with Ctrl+C.

Examples:
  hayrake playground
  hayrake playground --port 8080`,
    )
    .action(run);
}

async function run({ port }: { port?: number }): Promise<void> {
  if (!existsSync(FOLDER)) throw new Error("The playground has not been built. Run: npm run build");
  const { createServer } = await import("node:http");
  const server = createServer(responder());
  try {
    await listen(server, port ?? USUAL_PORT);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    if (port !== undefined)
      throw new Error(
        `Port ${port} is ${code === "EACCES" ? "not allowed" : "in use"}. Choose another, or leave out --port.`,
      );
    await listen(server, 0);
  }
  console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, HOST), "listening");
}

function responder(): (request: IncomingMessage, response: ServerResponse) => void {
  const files = new Map(readdirSync(FOLDER).map((name) => [`/${name}`, readFileSync(new URL(name, FOLDER))]));
  // The page has its Content-Security-Policy in a meta tag, which works on any host. Workers need it as a header.
  const [, policy] = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(String(files.get("/index.html")))!;

  return ({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const body = files.get(path);
    if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (!body) return void response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES[extname(path)] ?? "text/plain; charset=utf-8",
      "Content-Length": body.length,
      "Content-Security-Policy": `${policy}; frame-ancestors 'none'`,
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": "no-cache",
    });
    response.end(body);
  };
}
