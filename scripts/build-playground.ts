// Bundles the playground into dist/playground: a folder of static files that any web server can host.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const OUTPUT = "dist/playground";

export async function buildPlayground(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      index: "playground/index.html",
      icon: "playground/icon.svg",
      style: "playground/style.css",
      main: "playground/main.ts",
      "keywords-worker": "playground/keywords/worker.ts",
      "race-worker": "playground/keywords/race-worker.ts",
      "rules-worker": "playground/rules/worker.ts",
      "signatures-worker": "playground/signatures/worker.ts",
      "algorithms-worker": "playground/algorithms/worker.ts",
    },
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: OUTPUT,
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    metafile: true,
  });
  writeFileSync(join(OUTPUT, "licenses.txt"), licenses(Object.keys(metafile.inputs)));
}

/** The licence of every package that went into the bundles. */
function licenses(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
    const heading = `${name} ${version} (${license})`;
    return [heading, ...(texts.length > 0 ? texts : banners(inputs, folder))].join("\n\n");
  });
  return notices.join(`\n\n${"-".repeat(80)}\n\n`);
}

/** A package with no licence file, such as Viz.js, names its authors and what it embeds in a comment. */
function banners(inputs: string[], folder: string): string[] {
  const sources = inputs.filter((path) => path.startsWith(`${folder}/`)).map((path) => readFileSync(path, "utf8"));
  return sources.flatMap((source) => /\/\*!(.*?)\*\//s.exec(source)?.[1].trim() ?? []);
}
