// The messages between the main thread and a worker.

import type { Part, PartResult } from "./job.js";

export interface WorkerData {
  /** The URL of a `JobModule`. */
  module: string;
  setup: unknown;
  /** Whether a warning ends its file, as an error does. */
  isStrict: boolean;
  /** One shared number: the bytes that this worker has sent and the main thread has yet to write. */
  backlog: Int32Array;
}

/** The parts of a task, or the request for the job's totals. */
export type Request = Part[] | "totals";

/** One thing that a job did in a worker. The main thread replays these once all earlier parts are written. */
export type PartEvent =
  /** `gaps` has pairs: an offset in `bytes`, and the line number that belongs there. */
  | { kind: "output"; bytes: Uint8Array; gaps: Float64Array }
  | { kind: "warning"; message: string; warningKind: string | undefined }
  | { kind: "error"; message: string; line: number | undefined }
  | { kind: "end"; result: PartResult | undefined };

export type Reply = { events: PartEvent[]; bytesRead: number; isTaskDone: boolean } | { totals: unknown };

/** Roughly the memory that an event takes, in bytes. The backlog is the sum of these. */
export function weightOf(event: PartEvent): number {
  return 256 + (event.kind === "output" ? event.bytes.length + event.gaps.byteLength : 0);
}
