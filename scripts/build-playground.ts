// Bundles the playground into dist/playground: a folder of static files that any web server can host.

import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { playgroundLicenses } from "./playground-licenses.js";

const OUTPUT = "dist/playground";
const VIZ = "node_modules/@viz-js/viz/dist/viz.js";

/** Viz.js stays a file of its own, which `hayrake draw` imports too. So the package holds Graphviz once. */
const sharedGraphviz: Plugin = {
  name: "shared-graphviz",
  setup: (bundler) => bundler.onResolve({ filter: /^@viz-js\/viz$/ }, () => ({ path: "./viz.js", external: true })),
};

export async function buildPlayground(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      index: "playground/index.html",
      icon: "playground/icon.svg",
      style: "playground/style.css",
      main: "playground/main.ts",
      "keywords-worker": "playground/keywords/worker.ts",
      "race-worker": "playground/keywords/race-worker.ts",
      "regex-worker": "playground/regex/worker.ts",
      "rules-worker": "playground/rules/worker.ts",
      "signatures-worker": "playground/signatures/worker.ts",
      "algorithms-worker": "playground/algorithms/worker.ts",
    },
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: OUTPUT,
    bundle: true,
    // Workers share the readers of lists, and load those of YAML and workbooks only for such a file.
    splitting: true,
    chunkNames: "shared-[hash]",
    format: "esm",
    target: "es2022",
    minify: true,
    banner: { js: "/*! The licences of this code are in licenses.txt. */" },
    metafile: true,
    plugins: [sharedGraphviz],
  });
  copyFileSync(VIZ, join(OUTPUT, "viz.js"));
  writeFileSync(join(OUTPUT, "licenses.txt"), playgroundLicenses([...Object.keys(metafile.inputs), VIZ]));
}
