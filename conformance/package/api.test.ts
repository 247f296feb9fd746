import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { apiReports } from "./api-report.js";

for (const { path, text } of apiReports())
  test(`api/${basename(path)} is the API as built (npm run api accepts a change)`, () =>
    assert.equal(text, readFileSync(path, "utf8")));
