// A table's rows are objects, so a table can fill the JavaScript heap long before it reaches the limit on a list.
// Node would then abort with a stack trace. This refuses the table first.

import { createRequire } from "node:module";
import type { ListMessages } from "./list-messages.js";

const ROWS_BETWEEN_CHECKS = 1 << 14;
const MAX_SHARE_OF_HEAP = 0.7;

/** Call this for each row that is kept, with their count so far. */
export function checkMemory(rowCount: number, messages: ListMessages): void {
  if (rowCount === 0 || rowCount % ROWS_BETWEEN_CHECKS !== 0) return;
  // Loading node:v8 takes some milliseconds, which a small table should not pay.
  const heap = (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).getHeapStatistics();
  if (heap.used_heap_size > MAX_SHARE_OF_HEAP * heap.heap_size_limit)
    throw messages.error(
      undefined,
      "This table has too many rows for the memory that Node allows. " +
        "Save it with one keyword a line, or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES.",
    );
}
