// Compiles programs against the built declarations as a user would: under `strict`, with and without the DOM library.
// They are the files in types/, and the code of the manual's pages.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { MANUAL, read, ROOT } from "../examples/pages.js";

const PROGRAMS = join(ROOT, "test/keywords/types");

const LIBRARIES = {
  "with the DOM library": ["es2023", "dom", "dom.iterable", "dom.asynciterable"],
  "with Node's types alone": ["es2023"],
};

/** A page's JavaScript, each line in its place. A line that shows a `TypeError` may be a mistake of types too. */
function codeOf(page: string): string {
  let isCode = false;
  return read(page)
    .split("\n")
    .map((line) => {
      if (line.startsWith("```")) isCode = line === "```js";
      return isCode && !/^```|\/\/ throws TypeError/.test(line) ? line : "";
    })
    .join("\n");
}

const pages = new Map(MANUAL.map((page) => [`${join(ROOT, page).replaceAll("\\", "/")}.ts`, codeOf(page)]));
const files = [...readdirSync(PROGRAMS).map((name) => join(PROGRAMS, name)), ...pages.keys()];

for (const [name, libraries] of Object.entries(LIBRARIES))
  test(`the manual and the programs compile ${name}`, () => {
    const options: ts.CompilerOptions = {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      lib: libraries.map((library) => `lib.${library}.d.ts`),
      types: ["node"],
      typeRoots: [join(ROOT, "node_modules/@types")],
    };
    const host = ts.createCompilerHost(options);
    host.readFile = (file) => pages.get(file) ?? ts.sys.readFile(file);
    const program = ts.createProgram(files, options, host);
    const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("/node_modules/"));
    assert.ok(ours.length > files.length, "hayrake's declarations were not read");
    const errors = ours.flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]);
    assert.equal(ts.formatDiagnostics(errors, host), "");
  });
