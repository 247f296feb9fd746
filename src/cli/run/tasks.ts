// Shares the input out in tasks of about equal cost: a range of a large file, or a batch of small files.

import { closeSync, readSync } from "node:fs";
import { openSource } from "../input/files/chunks.js";
import type { Source } from "../input/files/walk.js";
import type { Part } from "./job.js";

/** Opening a file takes about as long as searching this many bytes. */
const FILE_COST = 32 * 1024;
const PROBE_BYTES = 16 * 1024;

export interface Task {
  parts: Part[];
  cost: number;
  /** Whether the main thread must run it. A pipe cannot be handed to a worker. */
  isLocal: boolean;
}

export function costOf(source: Source): number {
  return FILE_COST + (source.size ?? 0);
}

export function* planTasks(
  sources: readonly Source[],
  taskCost: number,
  canSplit: (source: Source) => boolean,
): Generator<Task> {
  let batch: Task = { parts: [], cost: 0, isLocal: false };
  for (const source of sources) {
    const isSmall = source.size !== undefined && source.size < 2 * taskCost;
    if (batch.parts.length > 0 && (!isSmall || batch.cost >= taskCost)) {
      yield batch;
      batch = { parts: [], cost: 0, isLocal: false };
    }
    if (isSmall) {
      batch.parts.push({ source });
      batch.cost += costOf(source);
    } else if (source.size === undefined) {
      yield { parts: [{ source }], cost: costOf(source), isLocal: true };
    } else {
      let start = 0;
      for (const end of cutsOf(source, source.size, taskCost, canSplit)) {
        yield { parts: [{ source, range: { start, end } }], cost: end - start, isLocal: false };
        start = end;
      }
      const range = start > 0 ? { start, end: Infinity } : undefined;
      yield { parts: [{ source, range }], cost: costOf(source) - start, isLocal: false };
    }
  }
  if (batch.parts.length > 0) yield batch;
}

/** A line start shortly after each multiple of `step`. A very long line is never cut, and goes to one thread. */
function* cutsOf(source: Source, size: number, step: number, canSplit: (source: Source) => boolean): Generator<number> {
  let descriptor: number | undefined;
  try {
    if (!canSplit(source)) return;
    descriptor = openSource(source);
    const probe = Buffer.allocUnsafe(PROBE_BYTES);
    for (let at = step; at + step / 2 < size; at += step) {
      const cut = firstLineStart(probe.subarray(0, readSync(descriptor, probe, 0, Math.min(step, PROBE_BYTES), at)));
      if (cut !== undefined) yield at + cut;
    }
  } catch {
    // The job will meet the same error, and report it in its turn.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A combining mark belongs to the character before it, even a line feed, so such a line is no place to cut. */
function firstLineStart(bytes: Buffer): number | undefined {
  for (let at = bytes.indexOf(0x0a) + 1; at > 0 && at + 4 <= bytes.length; at = bytes.indexOf(0x0a, at) + 1)
    if (!/^[\p{M}\p{DI}\uff9e\uff9f]/u.test(bytes.toString("utf8", at, at + 4))) return at;
  return undefined;
}
