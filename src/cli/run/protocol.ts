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

/** What a part did, in order. The main thread replays it when the part's turn comes. */
export type PartEvent =
  /** `gaps` has pairs: an offset in `bytes`, and the line number that belongs there. */
  | { kind: "output"; bytes: Uint8Array; gaps: Float64Array }
  | { kind: "warning"; message: string }
  | { kind: "error"; message: string; line: number | undefined }
  | { kind: "end"; result: PartResult | undefined };

export type Reply = { events: PartEvent[]; bytesRead: number; isTaskDone: boolean } | { totals: unknown };

/** What an event adds to the backlog. */
export function weightOf(event: PartEvent): number {
  return 256 + (event.kind === "output" ? event.bytes.length + event.gaps.byteLength : 0);
}
