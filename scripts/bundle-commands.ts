// Replaces the entries of the keyword and signature commands with bundles. Node takes about a millisecond for each ES
// module, and these commands have some seventy. Workers and tests still import the modules one by one.

import { readFileSync } from "node:fs";
import { basename, relative, resolve, sep } from "node:path";
import { build, type Plugin } from "esbuild";

/** Lets a bundle leave out Commander if it uses none of it, and keeps each `import.meta.url` at its own file. */
const plugin: Plugin = {
  name: "commands",
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:.*|commander)$/ }, ({ path }) => ({
      path,
      external: true,
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const way = relative(resolve(bundler.initialOptions.outdir!), path).replaceAll(sep, "/");
      const url = `new URL(${JSON.stringify(way)}, import.meta.url).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", url) };
    });
  },
};

/** These modules hold state that program.js sets too, such as `--strict`, so a bundle must not have its own copy. */
const sharedState: Plugin = {
  name: "shared-state",
  setup(bundler) {
    bundler.onResolve({ filter: /\/(messages|progress|safe-text)\.js$/ }, ({ path }) => ({
      path: `../output/${basename(path)}`,
      external: true,
    }));
  },
};

async function bundleInPlace(outdir: string, names: string[], plugins: Plugin[]): Promise<void> {
  await build({
    entryPoints: names.map((name) => `${outdir}/${name}.js`),
    outdir,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    plugins,
  });
}

export async function bundleCommands(): Promise<void> {
  await bundleInPlace("dist/cli/grep", ["start"], [plugin]);
  await bundleInPlace("dist/cli/commands", ["find", "replace", "redact"], [plugin, sharedState]);
  await bundleInPlace("dist/cli/commands", ["signatures"], [plugin, sharedState]);
}
