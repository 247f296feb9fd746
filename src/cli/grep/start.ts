import { standardOutput } from "../output/output.js";
import { grep } from "./run.js";
import { parseSettings } from "./settings.js";

/** Runs a command line. Returns false, having done nothing, if it asks for the help. */
export async function startGrep(args: string[]): Promise<boolean> {
  const settings = parseSettings(args);
  if (settings !== "help") process.exitCode = await grep(settings, standardOutput());
  return settings !== "help";
}
