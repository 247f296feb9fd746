// Runs on Spark's driver as `prepare.js FILE FLAG…`. It reads the detectors that the flags name, as `find` and `redact`
// do, and writes what open.ts needs to FILE and beside it. The file is only for one job, and is no saved format.

import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { serialize } from "node:v8";
import { Command } from "commander";
import { addDetectorFlags, type DetectorFlags, loadPatterns } from "../detectors/flags.js";
import { addListFlags, addMatchingFlags } from "../keywords/flags.js";
import { reasonOf } from "../output/messages.js";
import { addRegexFlag } from "../regex/flag.js";
import type { Prepared } from "./open.js";

/** The only package that a search imports. */
const REGEX_PARSER = "@eslint-community/regexpp";

const [path, ...args] = process.argv.slice(2);
const command = addMatchingFlags(addDetectorFlags(addRegexFlag(addListFlags(new Command()))));
const flags = command.option("--labels").option("--show-secrets").parse(args, { from: "user" }).opts<DetectorFlags>();
try {
  const { recipe, hidesText = false } = await loadPatterns({ ...flags, isSecret: true }, command, []);
  writeFileSync(path, serialize({ recipe: recipe(), hidesText, hasLabels: flags.labels ?? false } satisfies Prepared));
  const parser = dirname(createRequire(import.meta.url).resolve(`${REGEX_PARSER}/package.json`));
  cpSync(parser, join(dirname(path), "node_modules", REGEX_PARSER), { recursive: true, dereference: true });
} catch (error) {
  console.error(reasonOf(error));
  process.exitCode = 2;
}
