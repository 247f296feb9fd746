// The memory of a driver, which `runNode` lets collect garbage.

/** On the JavaScript heap and outside it, WebAssembly memory included. */
export function memoryInUse(): number {
  // Dead buffers are released after one collection, and leave the count with the next.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
