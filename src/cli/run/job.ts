// What a command hands to the pool: the work on one file, or on one range of whole lines in it.

import type { Range } from "../input/files/chunks.js";
import { readText, type Text, type TextOptions } from "../input/text/read-text.js";
import type { Source } from "../input/files/walk.js";
import { reasonOf } from "../output/messages.js";
import type { Output } from "../output/output.js";

export interface Part {
  source: Source;
  /** Absent for a whole file. The last range of a file ends at `Infinity`. */
  range?: Range;
}

/** A job's way to the outside. Line numbers count from 1 at the start of the part, and messages omit the path. */
export interface JobContext {
  output: Output;
  /** Under `--strict` this throws, and so ends the file. */
  warn(message: string): void;
  /** Reports an error that the job outlives. One that it throws ends the whole file. */
  error(message: string, line?: number): void;
  afterRead(byteCount: number): void;
}

export interface PartResult {
  /** The line ends in the part. A job that never names a line may leave it at 0. */
  lineCount: number;
}

export interface Job<Result extends PartResult, Totals = undefined> {
  run(part: Part, context: JobContext): Promise<Result>;
  /** What the job has added up over all its parts. It is asked once on each thread. */
  totals?(): Totals;
}

/** What a worker imports. `setup` has been through `structuredClone`. */
export interface JobModule {
  createJob(setup: unknown): Job<PartResult, unknown>;
}

/** An error at a line of the file, or of the part that was being read. */
export class LineError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Runs a part, and gives `undefined` if it failed. */
export async function attempt<Result extends PartResult>(
  job: Job<Result, unknown>,
  part: Part,
  context: JobContext,
): Promise<Result | undefined> {
  try {
    return await job.run(part, context);
  } catch (error) {
    context.error(reasonOf(error), error instanceof LineError ? error.line : undefined);
    return undefined;
  }
}

/** Reads a part as UTF-8. Before a read that may wait, as on a pipe, all output so far is sent on. */
export function readPart<Result>(
  { source, range }: Part,
  context: JobContext,
  options: TextOptions,
  use: (text: Text) => Promise<Result>,
): Promise<Result> {
  const beforeRead = source.size === undefined ? () => context.output.flush() : undefined;
  return readText(source, { ...options, range, beforeRead, afterRead: context.afterRead, warn: context.warn }, use);
}
