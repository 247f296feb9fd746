// Builds a RuleMatcher and runs it over ready-made tokens.
// Usage: rules.ts PATTERNS.jsonl TOKENS.json

import { createReadStream, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Rule, Token } from "../../dist/rules/index.js";
import { importBuilt } from "../harness/built.js";
import { emit, time, timeOnce } from "../harness/timing.js";

const { RuleMatcher } = await importBuilt<typeof import("../../dist/rules/index.js")>("rules/index.js");

const rules: Rule[] = [];
for await (const line of createInterface({ input: createReadStream(process.argv[2]) }))
  rules.push({ label: "MATCH", pattern: JSON.parse(line) as object[] });
const tokens = JSON.parse(readFileSync(process.argv[3], "utf8")) as Token[];

globalThis.gc?.();
const before = process.memoryUsage.rss();
const { value: matcher, seconds: buildSeconds } = timeOnce(() => new RuleMatcher(rules));
emit({ buildSeconds, memoryBytes: process.resourceUsage().maxRSS * 1024 - before, size: tokens.length });

const timing = time(() => matcher.findAll(tokens).length);
// spaCy reports a span once for a label, however many of its patterns match there.
emit({ ...timing, count: new Set(matcher.findAll(tokens).map(({ start, end }) => `${start} ${end}`)).size });
