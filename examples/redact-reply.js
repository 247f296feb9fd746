// Redacts a language model's reply while it streams. Only text that could begin a secret is held back.

import { setTimeout } from "node:timers/promises";
import { KeywordMatcher } from "hayrake";

const secrets = new KeywordMatcher(["Project Bluebird", "Ann Lee", "Lee Street"], {
  ignoreCase: true,
  collapseSpaces: true,
});

/** Stands in for a model, which sends a few characters at a time. */
async function* reply() {
  const text = "The project plan is ready. Project  BLUEBIRD moves to the Ann Lee Street office in May.\n";
  for (let at = 0; at < text.length; at += 3) yield setTimeout(15, text.slice(at, at + 3));
}

const redacted = ReadableStream.from(reply()).pipeThrough(secrets.redactStream({ mask: "[hidden]" }));
for await (const piece of redacted) process.stdout.write(piece);
