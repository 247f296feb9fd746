// Removes half-written files when the run is interrupted, and then lets the signal end the process.
//
// Once a signal has a handler, it no longer ends the process by itself, and the handler runs only when the event loop
// polls. Our reads and writes block, so the loop must be given a turn, or the signal would be lost.

import { rmSync } from "node:fs";
import { setImmediate } from "node:timers/promises";

const unfinished = new Set<string>();
let isWatching = false;

export function removeIfInterrupted(path: string): void {
  if (!isWatching) watch();
  unfinished.add(path);
}

export function forget(path: string): void {
  unfinished.delete(path);
}

/** Ends the process if a signal has come. The first turn may be what is left of one that has already polled. */
export async function admitSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

function watch(): void {
  isWatching = true;
  process.once("exit", removeUnfinished);
  process.once("beforeExit", admitSignals);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => {
      removeUnfinished();
      process.kill(process.pid, signal);
    });
}

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}
