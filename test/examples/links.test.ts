import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

test("every link in the manual leads to a file, and to a heading in it", () => {
  const docs = readdirSync(join(ROOT, "docs")).flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : []));
  const proseOf = (page) => readFileSync(join(ROOT, page), "utf8").replace(/^```.*?^```$/gms, "");
  const anchorsOf = (page) =>
    Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );

  const broken = [];
  for (const page of ["README.md", "CONTRIBUTING.md", "examples/README.md", ...docs]) {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
    for (const [link, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))) broken.push(page + link);
    }
  }
  assert.deepEqual(broken, []);
});
