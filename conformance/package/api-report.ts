// The public API of each entry, as API Extractor reports it from the built declarations.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, tool } from "./project.js";

export const SCRATCH = join(ROOT, ".cache/api");

export interface ApiReport {
  /** Where the report is committed. */
  path: string;
  text: string;
}

export function apiReports(): ApiReport[] {
  const manifest: { exports: Record<string, { default?: string }> } = JSON.parse(
    readFileSync(join(ROOT, "package.json"), "utf8"),
  );
  return Object.entries(manifest.exports).flatMap(([subpath, entry]) => {
    if (!entry.default) return [];
    const file = `${subpath.slice("./".length) || "hayrake"}.api.md`;
    return { path: join(ROOT, "api", file), text: extract(join(ROOT, entry.default.replace(/\.js$/, ".d.ts")), file) };
  });
}

export function extract(declarations: string, reportFileName: string): string {
  const silent = { default: { logLevel: "none" } };
  const config = {
    projectFolder: ROOT,
    mainEntryPointFilePath: declarations,
    newlineKind: "lf",
    compiler: {
      overrideTsconfig: { files: [declarations], compilerOptions: { module: "nodenext", strict: true, types: [] } },
    },
    apiReport: {
      enabled: true,
      reportFileName,
      reportFolder: SCRATCH,
      reportTempFolder: join(SCRATCH, "new"),
    },
    docModel: { enabled: false },
    dtsRollup: { enabled: false },
    tsdocMetadata: { enabled: false },
    messages: {
      tsdocMessageReporting: silent,
      // An entry must export every type that its public signatures name.
      extractorMessageReporting: { ...silent, "ae-forgotten-export": { logLevel: "error", addToApiReportFile: false } },
    },
  };
  mkdirSync(SCRATCH, { recursive: true });
  const configFile = join(SCRATCH, "api-extractor.json");
  writeFileSync(configFile, JSON.stringify(config));
  const args = [tool("@microsoft/api-extractor/bin/api-extractor"), "run", "--local", "--config", configFile];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`API Extractor failed on ${declarations}:\n${stdout}${stderr}`);

  // Whether a member has a comment is no part of the API.
  return readFileSync(join(SCRATCH, reportFileName), "utf8").replace(/^ *\/\/ (@public)? ?(\(undocumented\))?\n/gm, "");
}
