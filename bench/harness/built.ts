// hayrake as it is built in the checkout that is being measured.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout } from "./paths.js";

/** `path` is relative to dist/. */
export function importBuilt<Module>(path: string): Promise<Module> {
  return import(pathToFileURL(join(checkout(), "dist", path)).href);
}

/** The command line that runs `hayrake` with these arguments. */
export function hayrakeCommand(...args: string[]): string[] {
  return [process.execPath, join(checkout(), "dist/cli/main.js"), ...args];
}
