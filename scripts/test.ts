// Runs test/*/*.test.ts, or the files that are named. With --large, it runs in full those that import test/size.ts.
//
// Node starts a process for each file. Under tsx, each would take half a second to load its modules one by one, so each
// file is first bundled with the source that it imports.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build, type Plugin, transform } from "esbuild";

/** Leaves the built package out of the bundles, and keeps each `import.meta.url` at its own file. */
const inPlace: Plugin = {
  name: "in-place",
  setup(bundler) {
    bundler.onResolve({ filter: /^(\.\.\/)+dist\// }, ({ path, resolveDir }) => ({
      path: pathToFileURL(resolve(resolveDir, path)).href,
      external: true,
    }));
    bundler.onResolve({ filter: /^hayrake(\/|$)/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes("import.meta.url")) return undefined;
      const define = { "import.meta.url": JSON.stringify(pathToFileURL(path).href) };
      const { code } = await transform(source, { loader: "ts", define, sourcemap: "inline", sourcefile: path });
      return { contents: code };
    });
  },
};

function everyTestFile(): string[] {
  const names = readdirSync("test", { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".test.ts")).map((name) => join("test", name).replaceAll(sep, "/"));
}

const { values, positionals } = parseArgs({ options: { large: { type: "boolean" } }, allowPositionals: true });
mkdirSync(".cache", { recursive: true });
const outdir = mkdtempSync(".cache/test-");
process.on("exit", () => rmSync(outdir, { recursive: true }));

const { metafile } = await build({
  entryPoints: positionals.length > 0 ? positionals : everyTestFile(),
  outdir,
  outbase: "test",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
  plugins: [inPlace],
});
const bundles = Object.entries(metafile.outputs)
  .filter(([, { entryPoint, inputs }]) => entryPoint && (!values.large || "test/size.ts" in inputs))
  .map(([path]) => path);

// No test opens a TLS connection, and extra certificates would add 40 ms to the start of each of some hundred processes.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...(values.large && { HAYRAKE_LARGE: "1" }) };
const flags = ["--enable-source-maps", "--test", `--test-concurrency=${availableParallelism()}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...bundles], { env, stdio: "inherit" }).status ?? 1;
