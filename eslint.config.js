import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of the library, each with those that it may import. src/cli may import them all. */
const LAYERS = {
  stream: ["text"],
  wasm: [],
  saved: ["text"],
  substitutes: [],
  text: ["wasm"],
  engines: ["stream", "wasm"],
  keywords: ["engines", "saved", "stream", "text", "wasm"],
  signatures: ["engines", "saved", "stream", "text", "wasm"],
  fuzzy: ["keywords", "stream", "text", "wasm"],
  translate: [],
  regex: ["engines", "keywords", "stream", "text", "translate", "wasm"],
  redact: ["keywords", "regex", "stream", "text", "translate"],
  rules: ["fuzzy", "stream", "translate"],
  reference: ["text"],
  decode: ["text"],
  formats: ["decode", "rules", "signatures", "text"],
  lists: ["decode", "formats", "keywords", "regex", "saved", "signatures", "text"],
  draw: ["reference", "rules"],
  workerd: ["fuzzy", "index", "redact", "regex", "signatures", "wasm"],
};

/** Forbids `files` every package but the `packages`, every node: module, and every folder of src that is not `allowed`. */
function mayImport(files, allowed, ...packages) {
  const forbidden = [...Object.keys(LAYERS), "cli"].filter((folder) => !allowed.includes(folder));
  const patterns = [
    {
      regex: `^(?!(${packages.join("|")})$)[^.]`,
      message: "The library imports no package and no node: module.",
    },
    { regex: `^(\\.\\.?/)+(${forbidden.join("|")})/`, message: "Imports point one way: see docs/design.md." },
  ];
  if (!allowed.includes("index"))
    patterns.push({ regex: "^(\\.\\./)+index\\.js$", message: "Import the module itself." });
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function mayNotImport(folder, other) {
  const patterns = [{ regex: `^(\\.\\./)+${other}/`, message: "Move what both need to support/." }];
  return { files: [`${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "**/.cache", "**/target", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**", "kernels/**", "{scripts,bench,conformance,playground,support}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  mayImport("src/**", []),
  mayImport("src/index.ts", ["engines", "keywords", "stream"]),
  Object.entries(LAYERS).map(([folder, allowed]) => mayImport(`src/${folder}/**`, [folder, ...allowed])),
  mayImport("src/regex/**", ["regex", ...LAYERS.regex], "@eslint-community/regexpp"),
  mayImport("src/decode/**", ["decode", ...LAYERS.decode], "fflate", "iconv-lite"),
  mayImport("src/lists/**", ["lists", ...LAYERS.lists], "csv-parse/sync", "numfmt", "saxen", "yaml"),
  { files: ["src/{decode,lists}/**"], rules: { "no-restricted-globals": ["error", "Buffer", "console", "process"] } },
  { files: ["src/cli/**"], rules: { "no-restricted-imports": "off" } },
  mayNotImport("bench", "conformance"),
  mayNotImport("conformance", "bench"),
  {
    // AssemblyScript puts decorators on functions, and its integers have 64 bits.
    files: ["kernels/**"],
    languageOptions: { parserOptions: { allowInvalidAST: true } },
    rules: { "no-loss-of-precision": "off" },
  },
);
