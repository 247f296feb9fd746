// The regexes of three npm packages, and real user agents to try them on.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { list as isbotSources } from "isbot";
import { parse } from "yaml";

/** A regex in JavaScript's syntax. */
export interface Source {
  readonly source: string;
  readonly flags: "" | "i";
}

const require = createRequire(import.meta.url);
const crawlers: { pattern: string; instances: string[] }[] = require("crawler-user-agents");

/** The browser, system and device regexes of uap-core, in the order of its file. */
export function uapCore(): Source[] {
  const text = readFileSync(require.resolve("uap-core/regexes.yaml"), "utf8");
  const sections: Record<string, { regex: string; regex_flag?: "i" }[]> = parse(text);
  return Object.values(sections).flatMap((rules) =>
    rules.map(({ regex, regex_flag }) => ({ source: regex, flags: regex_flag ?? "" })),
  );
}

export function crawlerUserAgents(): Source[] {
  return crawlers.map(({ pattern }) => ({ source: pattern, flags: "" }));
}

export function isbot(): Source[] {
  return isbotSources.map((source) => ({ source, flags: "i" }));
}

/** The user agents that crawler-user-agents has recorded. Many pose as a browser on a phone or a desktop. */
export function userAgents(): string[] {
  return [...new Set(crawlers.flatMap(({ instances }) => instances))];
}
