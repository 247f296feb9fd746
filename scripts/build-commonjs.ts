// Translates the library in dist/ to CommonJS in dist/cjs/, file by file, so that its entries share one copy of each
// class, as they do in ESM. The declarations are the same text: the package.json beside them gives their format.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

const OUTPUT = "dist/cjs";
const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };

export function buildCommonJs(): void {
  const manifest: { exports: Record<string, { require?: string }> } = JSON.parse(readFileSync("package.json", "utf8"));
  const entries = Object.values(manifest.exports).flatMap((entry) => entry.require?.replace(`./${OUTPUT}/`, "") ?? []);

  // The set grows as it is walked, to all that the entries or their types import.
  const modules = new Set(entries.map((entry) => join(entry)));
  for (const module of modules) {
    const declarationFile = module.replace(/\.js$/, ".d.ts");
    const [code, declarations] = [module, declarationFile].map((file) => readFileSync(join("dist", file), "utf8"));
    write(module, ts.transpileModule(code, { compilerOptions }).outputText);
    write(declarationFile, declarations);
    for (const text of [code, declarations])
      for (const { fileName } of ts.preProcessFile(text).importedFiles)
        if (fileName.startsWith(".")) modules.add(join(dirname(module), fileName));
  }
  write("package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
}

function write(file: string, text: string): void {
  mkdirSync(dirname(join(OUTPUT, file)), { recursive: true });
  writeFileSync(join(OUTPUT, file), text);
}
