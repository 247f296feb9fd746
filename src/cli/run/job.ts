// What a command hands to `runJob`: the work on one file, or on one range of whole lines in it.

import { FormatError } from "../../formats/lines.js";
import type { ByteRange, ReadOptions } from "../input/files/chunks.js";
import type { Source } from "../input/files/walk.js";
import { readText, type DecodedText, type TextOptions } from "../input/text/read-text.js";
import { reasonOf } from "../output/messages.js";
import type { Output } from "../output/output.js";

export interface Part {
  source: Source;
  /** Absent for a whole file. The last range of a file ends at `Infinity`. */
  range?: ByteRange;
}

/** Where a job sends its output, messages and progress. Line numbers count from 1 at the start of the part, and messages omit the path. */
export interface JobContext {
  output: Output;
  /**
   * The warnings of one `kind`, which by default is the message, share one line for all files. Under `--strict` this
   * throws, and so ends the file.
   */
  warn(message: string, kind?: string): void;
  /** Reports an error after which the job goes on. To give up on the whole file, throw instead. */
  error(message: string, line?: number): void;
  afterRead(byteCount: number): void;
}

export interface PartResult {
  /** The number of line ends in the part. A job that never splits files, or never names a line, may leave it at 0. */
  lineCount: number;
}

export interface Job<Result extends PartResult, Totals = undefined> {
  run(part: Part, context: JobContext): Promise<Result>;
  /** What the job has added up over all its parts. It is asked once on each thread. */
  totals?(): Totals;
}

/** What a worker imports. `setup` has been through `structuredClone`. */
export interface JobModule {
  createJob(setup: unknown): Job<PartResult, unknown> | Promise<Job<PartResult, unknown>>;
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

/** An error that every later file would meet again, so it ends the whole run. */
export class FatalError extends Error {}

/** Runs a part. If that fails, it reports the error and returns `undefined`. */
export async function attempt<Result extends PartResult>(
  job: Job<Result, unknown>,
  part: Part,
  context: JobContext,
): Promise<Result | undefined> {
  try {
    return await job.run(part, context);
  } catch (error) {
    if (error instanceof FatalError) throw error;
    if (error instanceof FormatError) context.error(error.reason, error.line);
    else context.error(reasonOf(error), error instanceof LineError ? error.line : undefined);
    return undefined;
  }
}

/** How to read a part: each read counts as progress, and output is flushed before one that may wait, as on a pipe. */
export function readOptionsOf({ source, range }: Part, context: JobContext): ReadOptions {
  const beforeRead = source.size === undefined ? () => context.output.flush() : undefined;
  return { range, beforeRead, afterRead: context.afterRead };
}

/** Reads a part as UTF-8, and warns if it seems to be in another encoding. */
export function readPart<Result>(
  part: Part,
  context: JobContext,
  options: TextOptions,
  use: (text: DecodedText) => Promise<Result>,
): Promise<Result> {
  // Spreading two objects into one is slow enough to show in a tree of small files.
  return readText(part.source, Object.assign(readOptionsOf(part, context), options, { warn: context.warn }), use);
}
