import { readManifest } from "../manifest.js";
import { standardOutput } from "../output/output.js";
import { parseOptions } from "./args/options.js";
import { grep } from "./run.js";

/** Runs a command line. Returns false, having done nothing, if it asks for the help. */
export async function startGrep(args: string[]): Promise<boolean> {
  const options = parseOptions(args);
  if (options === "help") return false;
  if (options === "version") console.log(`hayrake grep ${readManifest().version}`);
  else process.exitCode = await grep(options, standardOutput());
  return true;
}
