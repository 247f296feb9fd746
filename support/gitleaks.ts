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

export function installGitleaks(cache = join(ROOT, ".cache")): Gitleaks {
  const folder = join(cache, `gitleaks-${GITLEAKS_VERSION}`);
  const go = (...args: string[]): string =>
    execFileSync("go", args, { env: { ...process.env, GOBIN: folder }, encoding: "utf8" });
  const program = join(folder, "gitleaks");
  if (!existsSync(program)) go("install", MODULE);
  const { Dir: source } = JSON.parse(go("mod", "download", "-json", MODULE)) as { Dir: string };
  return { program, source, defaultConfig: join(source, "config/gitleaks.toml") };
}

/** The arguments with which it prints the findings of a folder as JSON, without decoding base64 and the like. */
export function gitleaksArguments(config: string, folder: string): string[] {
  const report = ["--report-format=json", "--report-path=-", "--no-banner", "--log-level=error"];
  return ["dir", "--config", config, "--max-decode-depth=0", ...report, folder];
}
