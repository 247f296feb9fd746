// One redactor, with the shapes of personal data and a list of names, on text that it has not seen.
// Usage: redaction.ts string|bytes|redact-pii WARM_UP UNSEEN

import { readFileSync } from "node:fs";
import type * as hayrake from "../../dist/redact/index.js";
import { importBuilt } from "../harness/built.js";
import { emit, timeOnce } from "../harness/timing.js";
import { surnames } from "../workloads/redaction.js";

const WARM_UP_SECONDS = 1;

/** Writes a label between two control characters for each finding. */
type Redact = (text: hayrake.Text) => hayrake.Text;

const tag = (label: string): string => `\0${label.toLowerCase()}\x01`;

async function ours(): Promise<Redact> {
  const { KeywordMatcher } = await import("./keyword-matcher.js");
  const { personalData, Redactor } = await importBuilt<typeof hayrake>("redact/index.js");
  const names = { label: "NAME", matcher: new KeywordMatcher(surnames(), { wholeWords: true }) };
  const redactor = new Redactor([...personalData, names]);
  const tags = new Map([...personalData, names].map(({ label }) => [label, tag(label)]));
  return (text) => redactor.redact(text, { mask: ({ label }) => tags.get(label)! });
}

async function redactPii(): Promise<Redact> {
  const { SyncRedactor } = await import("@dawn-analytics/redact-pii");
  const others = "streetAddress zipcode usSocialSecurityNumber username password credentials digits url names";
  const names = { regexpPattern: new RegExp(`\\b(?:${surnames().join("|")})\\b`, "g"), replaceWith: tag("NAME") };
  const { redact } = new SyncRedactor({
    builtInRedactors: {
      ...Object.fromEntries(others.split(" ").map((name) => [name, { enabled: false }])),
      emailAddress: { replaceWith: tag("EMAIL") },
      creditCardNumber: { replaceWith: tag("CARD") },
      phoneNumber: { replaceWith: tag("PHONE") },
      ipAddress: { replaceWith: tag("IP") },
    },
    customRedactors: { after: [names] },
  });
  return (text) => redact(text as string);
}

const [mode, ...paths] = process.argv.slice(2);
const [warmUp, unseen] = paths.map((path) => (mode === "bytes" ? readFileSync(path) : readFileSync(path, "utf8")));
const redact = await (mode === "redact-pii" ? redactPii() : ours());

for (let spent = 0; spent < WARM_UP_SECONDS;) spent += timeOnce(() => redact(warmUp)).seconds;
// The detectors keep their automata for the life of the process, so only one pass is over unseen text.
const { value, seconds } = timeOnce(() => redact(unseen));

const extra: Record<string, number> = {};
const labels =
  Buffer.from(value)
    .toString()
    .match(/(?<=\0)[a-z]+/g) ?? [];
for (const label of labels) extra[label.toUpperCase()] = (extra[label.toUpperCase()] ?? 0) + 1;
emit({ size: Buffer.byteLength(unseen), count: labels.length, seconds, runs: 1, extra });
