// A table's rows are objects, so a table can fill the JavaScript heap long before it reaches the limit on a list.
// Node would then abort with a stack trace. This refuses the table first.

import { createRequire } from "node:module";

const MAX_SHARE_OF_HEAP = 0.7;

export function memoryShortage(): string | undefined {
  // Loading node:v8 takes some milliseconds, which a small table should not pay.
  const heap = (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).getHeapStatistics();
  if (heap.used_heap_size <= MAX_SHARE_OF_HEAP * heap.heap_size_limit) return undefined;
  return (
    "This table has too many rows for the memory that Node allows. " +
    "Save it with one keyword a line, or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES."
  );
}
