// Builds gitleaks from Go's module proxy, and runs it.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./data.js";

export const GITLEAKS_VERSION = "v8.30.1";
const MODULE = `github.com/zricethezav/gitleaks/v8@${GITLEAKS_VERSION}`;

export interface Gitleaks {
  program: string;
  /** The folder of its source, and its default rules there. */
  source: string;
  defaultConfig: string;
}

export interface GitleaksFinding {
  File: string;
  RuleID: string;
  Secret: string;
}

/** Its releases are built `withRe2`, which searches faster than Go's own regexes, but takes longer to build and to start. */
export function installGitleaks({ cache = join(ROOT, ".cache"), withRe2 = false } = {}): Gitleaks {
  const folder = join(cache, `gitleaks-${GITLEAKS_VERSION}${withRe2 ? "-re2" : ""}`);
  const go = (...args: string[]): string =>
    execFileSync("go", args, { env: { ...process.env, GOBIN: folder }, encoding: "utf8" });
  const program = join(folder, "gitleaks");
  if (!existsSync(program)) go("install", ...(withRe2 ? ["-tags=gore2regex"] : []), MODULE);
  const { Dir: source } = JSON.parse(go("mod", "download", "-json", MODULE)) as { Dir: string };
  return { program, source, defaultConfig: join(source, "config/gitleaks.toml") };
}

/** The arguments with which it prints the findings of a folder as JSON, without decoding base64 and the like. */
export function gitleaksArguments(config: string, folder: string): string[] {
  const report = ["--report-format=json", "--report-path=-", "--no-banner", "--log-level=error"];
  return ["dir", "--config", config, "--max-decode-depth=0", ...report, folder];
}
