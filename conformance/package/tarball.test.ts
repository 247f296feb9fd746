// Packs the build, installs the tarball elsewhere, and uses it in every supported runtime.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { outputOf } from "./browser.js";
import { assertSmoke } from "./expected.js";
import { Project, ROOT, tool } from "./project.js";

const MAX_GZIPPED_BYTES = 52 * 1024;
/** Vite keeps the white space of a library. */
const MAX_LIBRARY_BYTES = 60 * 1024;
const NODES = { "Node 20": tool("node-20/bin/node"), "a current Node": tool("node-current/bin/node") };

const project = new Project();
const tarball = project.path(
  project.run("npm", "pack", "--silent", "--ignore-scripts", ROOT).trim().split("\n").pop()!,
);
project.install(tarball);

const node = (...args: string[]): string => project.run(process.execPath, ...args);
const bundle = (options: BuildOptions): ReturnType<typeof buildSync> =>
  buildSync({ absWorkingDir: project.folder, bundle: true, format: "esm", ...options });

describe("the tarball", () => {
  test("is clean under publint", () => void project.run(tool(".bin/publint"), "run", "--strict", tarball));

  test("is clean under arethetypeswrong", () => void project.run(tool(".bin/attw"), tarball));

  test("runs no script when it is installed, and neither do its dependencies", () => {
    const { packages } = JSON.parse(readFileSync(project.path("package-lock.json"), "utf8"));
    assert.ok(packages["node_modules/hayrake"]);
    assert.deepEqual(
      Object.keys(packages).filter((name) => packages[name].hasInstallScript),
      [],
    );
  });

  test("has types that carry data through to the match, in ESM and in CommonJS", () => {
    copyFileSync(project.path("types.ts"), project.path("types.cts"));
    const flags = ["--noEmit", "--strict", "--module", "node16", "--target", "es2022"];
    node(join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "types.ts", "types.cts");
  });

  test("has a command that loads every subcommand, and finds", () => {
    const hayrake = project.path("node_modules/.bin/hayrake");
    assert.match(project.run(hayrake, "--help"), /playground/);
    assert.equal(project.run(hayrake, "find", "-e", "Smoke test", "index.html"), "index.html:3:8: Smoke test\n");
  });

  test("installs globally under NODE_ENV=production, and runs the README's first search", () => {
    const user = new Project();
    user.env.NODE_ENV = "production";
    user.install("--global", "--prefix", user.path("global"), tarball);
    const examples = user.path("global/lib/node_modules/hayrake/examples/keywords");
    const args = ["find", "-i", "-w", "-f", join(examples, "birds.txt"), join(examples, "estuary.txt")];
    const expected = node(join(ROOT, "dist/cli/main.js"), ...args);
    assert.equal(user.run(user.path("global/bin/hayrake"), ...args), expected);
  });

  test("holds every file that the README links to", () => {
    const installed = project.path("node_modules/hayrake");
    const prose = readFileSync(join(installed, "README.md"), "utf8").replace(/^```.*?^```$|`[^`\n]*`/gms, "");
    const targets = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target]) => target);
    assert.ok(targets.includes("docs/keywords.md"));
    assert.deepEqual(
      targets.filter((target) => !existsSync(join(installed, target))),
      [],
    );
  });

  test("has no CommonJS module that needs an ES module", () => {
    const folder = project.path("node_modules/hayrake/dist/cjs");
    const modules = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
    const script = "for (const module of process.argv.slice(1)) require(module)";
    const paths = modules.map((name) => join(folder, name));
    project.run(NODES["Node 20"], "--no-experimental-require-module", "--eval", script, ...paths);
  });

  test("holds Graphviz once, with its licence, and draws with it", () => {
    const modules = project.path("node_modules");
    const scripts = readdirSync(modules, { recursive: true, encoding: "utf8" }).filter(
      (name) => /\.[cm]?js$/.test(name) && statSync(join(modules, name)).isFile(),
    );
    const hasGraphviz = (name: string): boolean => readFileSync(join(modules, name)).includes("agerrMessages");
    assert.deepEqual(scripts.filter(hasGraphviz), ["hayrake/dist/playground/viz.js"]);
    assert.match(readFileSync(join(modules, "hayrake/dist/playground/licenses.txt"), "utf8"), /viz.js holds Graphviz/);
    assert.match(
      project.run(join(modules, ".bin/hayrake"), "draw", "automaton", "-e", "he", "--format", "svg"),
      /<svg/,
    );
  });

  test(`bundles KeywordMatcher with esbuild to at most ${MAX_GZIPPED_BYTES} bytes gzipped, kernels included`, (context) => {
    const stdin = { contents: 'export { KeywordMatcher } from "hayrake";', resolveDir: project.folder };
    const [{ contents, text }] = bundle({ stdin, minify: true, write: false }).outputFiles!;
    const size = gzipSync(contents, { level: 9 }).length;
    context.diagnostic(`${size} bytes`);
    assert.ok(size <= MAX_GZIPPED_BYTES, `The bundle has ${size} bytes.`);
    assert.equal(
      text.match(/"AGFzbQ/g)?.length,
      1,
      "It must hold one WebAssembly module, and not the signatures' too.",
    );
  });

  test("bundles KeywordMatcher with Vite's defaults to the sizes that the manual gives", (context) => {
    const source = 'import { KeywordMatcher } from "hayrake"; globalThis.Matcher = KeywordMatcher;';
    const builds = [
      { name: "page", maxBytes: MAX_GZIPPED_BYTES, build: { assetsDir: "" } },
      {
        name: "library",
        maxBytes: MAX_LIBRARY_BYTES,
        build: { lib: { entry: "main.js", formats: ["es"], fileName: "a" } },
      },
    ];
    for (const { name, maxBytes, build } of builds) {
      mkdirSync(project.path(name));
      writeFileSync(project.path(`${name}/main.js`), source);
      writeFileSync(project.path(`${name}/index.html`), '<script type="module" src="main.js"></script>');
      writeFileSync(project.path(`${name}/vite.config.js`), `export default ${JSON.stringify({ build })};`);
      project.run(NODES["a current Node"], tool("vite/bin/vite.js"), "build", name);
      const script = readdirSync(project.path(`${name}/dist`)).find((file) => /\.m?js$/.test(file));
      const size = gzipSync(readFileSync(project.path(`${name}/dist/${script}`)), { level: 9 }).length;
      context.diagnostic(`${size} bytes as a ${name}`);
      assert.ok(size <= maxBytes, `The ${name} has ${size} bytes.`);
    }
  });
});

describe("the smoke test", () => {
  bundle({ entryPoints: ["smoke.js"], outfile: "smoke.cjs", format: "cjs", packages: "external" });

  for (const [name, program] of Object.entries(NODES)) {
    test(`passes on ${name}, imported`, () => assertSmoke(project.run(program, "main.js"), { wasm: true }));

    test(`passes on ${name}, required`, () => {
      const script = 'require("./smoke.cjs").smoke().then(console.log)';
      assertSmoke(project.run(program, "--no-experimental-require-module", "--eval", script), { wasm: true });
    });
  }

  test("passes on Node without WebAssembly", () => assertSmoke(node("--jitless", "main.js"), { wasm: false }));

  test("passes under Jest with jsdom, which hides TextDecoder, TextEncoder and TransformStream", () => {
    const config = {
      rootDir: project.folder,
      testRegex: "jsdom\\.cjs$",
      testEnvironment: tool("jest-environment-jsdom"),
    };
    copyFileSync(join(ROOT, "test/cli/cases/primers.xlsx"), project.path("primers.xlsx"));
    node(tool("jest/bin/jest.js"), "--no-cache", "--no-watchman", "--config", JSON.stringify(config));
    assertSmoke(readFileSync(project.path("jsdom.json"), "utf8"), { wasm: true });
  });

  test("passes on Bun", () => assertSmoke(project.run(tool(".bin/bun"), "main.js"), { wasm: true }));

  test("passes on Deno, with no permission", () =>
    assertSmoke(project.run(tool(".bin/deno"), "run", "main.js"), { wasm: true }));

  test("leaves out YAML on Deno, which reads it with the permission that the manual names", () => {
    const [permission] = /--allow-env=[\w,]+/.exec(readFileSync(join(ROOT, "docs/lists.md"), "utf8"))!;
    const script = `import { readList } from "hayrake/lists";
      console.log(...(await readList(new TextEncoder().encode("- owl"), { name: "a.yaml" })).patterns);`;
    writeFileSync(project.path("yaml.js"), script);
    assert.equal(project.run(tool(".bin/deno"), "run", permission, "yaml.js"), "owl\n");
  });

  test("passes on workerd", () => {
    // As Wrangler bundles: under the workerd condition, with each .wasm file as a module of its own.
    const asWrangler: BuildOptions = { conditions: ["workerd"], loader: { ".wasm": "copy" }, assetNames: "[name]" };
    bundle({ entryPoints: ["worker.js"], outdir: "bundled", ...asWrangler });
    assertSmoke(project.run(tool(".bin/workerd"), "test", "worker.capnp"), { wasm: true });
  });

  test("passes in Chromium, built by Vite", async (context) => {
    project.run(NODES["a current Node"], tool("vite/bin/vite.js"), "build", "--outDir", "site");
    const site = project.path("site");
    await context.test("on WebAssembly", async () =>
      assertSmoke(await outputOf(site, "script-src 'self' 'wasm-unsafe-eval'"), { wasm: true }),
    );
    await context.test("on the fallback, where the policy forbids WebAssembly", async () =>
      assertSmoke(await outputOf(site, "script-src 'self'"), { wasm: false }),
    );
  });
});

for (const [format, load] of Object.entries({ module: "await import", commonjs: "require" }))
  test(`the entries share their code, and so one WebAssembly memory (${format})`, () => {
    const script = `
      let memories = 0;
      WebAssembly.Memory = new Proxy(WebAssembly.Memory, { construct: (Memory, args) => (memories++, new Memory(...args)) });
      const { KeywordMatcher } = ${load}("hayrake");
      const { SignatureMatcher } = ${load}("hayrake/signatures");
      const matchers = [new KeywordMatcher(["cat"]), new SignatureMatcher(["4D 5A 90 00 03 00 00 00"])];
      console.log(...matchers.map(({ info }) => info.wasm), memories);`;
    assert.equal(node("--input-type", format, "--eval", script), "true true 1\n");
  });
