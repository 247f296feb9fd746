// Translates the library in dist/ to CommonJS in dist/cjs/, file by file, so that its entries share one copy of each
// class, as they do in ESM. The declarations are the same text: the package.json beside them gives their format.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";

const OUTPUT = "dist/cjs";
const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
/** These dependencies offer only ESM, which Jest and Node before 20.19 cannot require. So each is translated too. */
const ESM_ONLY = ["saxen"];

export function buildCommonJs(): void {
  const manifest: { exports: Record<string, { require?: string }> } = JSON.parse(readFileSync("package.json", "utf8"));
  const entries = Object.values(manifest.exports).flatMap((entry) => entry.require?.replace(`./${OUTPUT}/`, "") ?? []);

  for (const [module, code] of reachableFrom(entries, ".js"))
    write(module, withTranslatedPackages(module, ts.transpileModule(code, { compilerOptions }).outputText));
  for (const [file, declarations] of reachableFrom(entries, ".d.ts")) write(file, declarations);
  ESM_ONLY.forEach(translatePackage);
  write("package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
}

/** The name and text of each file of one kind in dist/ that the entries import, directly or not. */
function* reachableFrom(entries: string[], extension: ".js" | ".d.ts"): Generator<[name: string, text: string]> {
  // The set grows as it is walked.
  const modules = new Set(entries.map((entry) => join(entry)));
  for (const module of modules) {
    const name = module.replace(/\.js$/, extension);
    const text = readFileSync(join("dist", name), "utf8");
    yield [name, text];
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith(".")) modules.add(join(dirname(module), fileName));
  }
}

function translatePackage(name: string): void {
  const banner = { js: `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/` };
  buildSync({ entryPoints: [name], outfile: `${OUTPUT}/packages/${name}.js`, bundle: true, format: "cjs", banner });
}

function withTranslatedPackages(module: string, code: string): string {
  const packages = relative(dirname(module), "packages").replaceAll(sep, "/");
  return code.replace(/require\("([^"]+)"\)/g, (call, name) =>
    ESM_ONLY.includes(name) ? `require("./${packages}/${name}.js")` : call,
  );
}

function write(file: string, text: string): void {
  mkdirSync(dirname(join(OUTPUT, file)), { recursive: true });
  writeFileSync(join(OUTPUT, file), text);
}
