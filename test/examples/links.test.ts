import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { MANUAL, read, ROOT } from "./pages.js";

const PAGES = [...MANUAL, "CONTRIBUTING.md", "bench/README.md", "examples/README.md"];

const proseOf = (page) => read(page).replace(/^```.*?^```$/gms, "");

test("every link in the manual leads to a file, and to a heading in it", () => {
  const anchorsOf = (page) =>
    Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );

  const broken = [];
  for (const page of PAGES) {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
    for (const [link, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))) broken.push(page + link);
    }
  }
  assert.deepEqual(broken, []);
});

test("every source file and folder that the manual names exists", () => {
  const missing = PAGES.flatMap((page) =>
    Array.from(proseOf(page).matchAll(/`((?:src|kernels|test|conformance|support)\/[a-z\d./-]*)`/g))
      .filter(([, path]) => !existsSync(join(ROOT, path)))
      .map(([, path]) => `${page}: ${path}`),
  );
  assert.deepEqual(missing, []);
});
