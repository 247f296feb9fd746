// Data and reference counts are slow to make, so they are kept in bench/.cache.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE } from "./paths.js";

/** The path of a file or folder in the cache. `make` creates it under a temporary name, so it is never half there. */
export function cachePath(name: string, make: (path: string) => void): string {
  const path = join(CACHE, name);
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    rmSync(`${path}.part`, { recursive: true, force: true });
    make(`${path}.part`);
    renameSync(`${path}.part`, path);
  }
  return path;
}

/** The result of `compute`, which is kept as JSON. */
export function cacheValue<Value>(name: string, compute: () => Value): Value {
  const path = cachePath(`${name}.json`, (path) => writeFileSync(path, JSON.stringify(compute())));
  return JSON.parse(readFileSync(path, "utf8"));
}

/** A short hash, for the name of what is made from `inputs`. */
export function fingerprint(inputs: readonly string[]): string {
  return createHash("sha256").update(inputs.join("\0")).digest("hex").slice(0, 12);
}
