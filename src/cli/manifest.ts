import { readFileSync } from "node:fs";

/** What the package says of itself in its package.json. */
export function readManifest(): { name: string; description: string; version: string } {
  return JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
}
