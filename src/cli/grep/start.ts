import { readFileSync } from "node:fs";
import { standardOutput } from "../output/output.js";
import { grep } from "./run.js";
import { parseSettings } from "./args/settings.js";

/** Runs a command line. Returns false, having done nothing, if it asks for the help. */
export async function startGrep(args: string[]): Promise<boolean> {
  const settings = parseSettings(args);
  if (settings === "help") return false;
  if (settings === "version") printVersion();
  else process.exitCode = await grep(settings, standardOutput());
  return true;
}

function printVersion(): void {
  const manifest = readFileSync(new URL("../../../package.json", import.meta.url), "utf8");
  console.log(`hayrake grep ${(JSON.parse(manifest) as { version: string }).version}`);
}
