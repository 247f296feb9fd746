import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL("..", import.meta.url));
export const ROOT = join(BENCH, "..");
/** For all that can be made again: workloads, compiled drivers, draft results. */
export const CACHE = join(BENCH, ".cache");

/** The built checkout of hayrake that is measured. quick.ts sets the variable to compare several. */
export const checkout = (): string => process.env.HAYRAKE_CHECKOUT ?? ROOT;
