// Finds secrets by their shape, and prints the text without them.
//
//   node examples/find-secrets.js [FILE]

import { readFileSync } from "node:fs";
import { RegexMatcher } from "hayrake/regex";

const secrets = new RegexMatcher([
  { pattern: /\bAKIA[0-9A-Z]{16}\b/, data: "an AWS key" },
  { pattern: /\bgh[pousr]_[A-Za-z0-9]{36}\b/, data: "a GitHub token" },
  { pattern: /(?<=:\/\/\w+:)[^@\s]+(?=@)/, data: "a password in an address" },
  // A string may be copied from a rule file that was written for Go, Rust or Python.
  { pattern: "(?i)bearer [[:graph:]]{16,}", data: "a bearer token" },
]);

const SAMPLE = `uploading with AKIAEXAMPLEEXAMPLE00
connecting to postgres://shop:not-a-real-one@db.example/orders`;
const text = process.argv[2] ? readFileSync(process.argv[2], "utf8") : SAMPLE;

for (const { data, start } of secrets.iterate(text)) console.log(`${data} at offset ${start}`);
console.log(secrets.redact(text, { mask: "[hidden]" }));
