import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const forbidImports = (regex, message) => ({
  "no-restricted-imports": ["error", { patterns: [{ regex, message }] }],
});

export default defineConfig(
  { ignores: ["dist", "**/.cache", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**", "kernels/**", "scripts/**", "bench/**/*.ts", "conformance/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**"],
    ignores: ["src/cli/**"],
    rules: forbidImports("^[^.]|/cli/", "Library entries import no package, no node: module and no command."),
  },
  {
    // AssemblyScript puts decorators on functions, and its integers have 64 bits.
    files: ["kernels/**"],
    languageOptions: { parserOptions: { allowInvalidAST: true } },
    rules: { "no-loss-of-precision": "off" },
  },
);
