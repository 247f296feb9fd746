import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { apiReports, extract, SCRATCH } from "./api-report.js";

for (const { path, text } of apiReports())
  test(`api/${basename(path)} is the API as built (npm run api accepts a change)`, () =>
    assert.equal(text, readFileSync(path, "utf8")));

test("an entry that names a type without exporting it is refused", () => {
  const entry = join(SCRATCH, "forgetful.d.ts");
  writeFileSync(entry, "interface Hidden {}\nexport declare function find(): Hidden;\nexport {};\n");
  assert.throws(() => extract(entry, "forgetful.api.md"), /"Hidden" needs to be exported/);
});
