// Runs the JavaScript of the manual, each page as one program. `code; // => value` and `code; // throws Error: text`
// become assertions. The comment may stand on the next line.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGES = ["keywords", "streams", "saved-format", "limits", "migration"].map((name) => `docs/${name}.md`);

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms")), (match) => match[1]);

function withAssertions(code) {
  return code
    .replace(/^(\S.*);\s+\/\/ => (.*)$/gm, "assert.deepEqual($1, $2);")
    .replace(
      /^(\S.*);\s+\/\/ throws (.*)$/gm,
      (_, call, text) => `assert.throws(() => ${call}, (error) => String(error).startsWith(${JSON.stringify(text)}));`,
    );
}

for (const page of ["README.md", ...PAGES])
  test(`the code of ${page} does what it says`, (context) => {
    const program = withAssertions(blocksOf(page, "js").join("\n"));
    assert.match(program, /^assert\./m);
    assert.doesNotMatch(program, /\/\/ (=>|throws)/, "a claim was not turned into an assertion");

    // Inside the package, "hayrake" names the package itself.
    mkdirSync(join(ROOT, ".cache"), { recursive: true });
    const cwd = mkdtempSync(join(ROOT, ".cache", "manual-"));
    context.after(() => rmSync(cwd, { recursive: true }));
    writeFileSync(join(cwd, "page.js"), `import assert from "node:assert/strict";\n${program}`);
    const { status, stderr } = spawnSync(process.execPath, ["page.js"], { cwd, encoding: "utf8" });
    assert.equal(status, 0, stderr);
  });

test("the README's first command finds the birds", () => {
  const [install, command] = blocksOf("README.md", "sh")[0].split(" && ");
  assert.equal(install, "npm ci");
  const { status, stdout } = spawnSync(command, { cwd: ROOT, encoding: "utf8", shell: true });
  assert.equal(status, 0);
  assert.equal(stdout.split("\n")[0], "examples/keywords/estuary.txt:4:34: dunlin");
});
