// The loop over files that every command uses. It runs a job on one thread or several, with the same output either
// way, shows progress, and reports the errors of each file.
//
// Unless told how many threads to use, the main thread starts alone and times itself. It starts workers only if the
// remaining work would repay the cost. File sizes alone cannot tell that, since speed depends on the list and the text.

import { availableParallelism } from "node:os";
import { isatty } from "node:tty";
import type { Source } from "../input/files/walk.js";
import { areWarningsErrors, located, reportError } from "../output/messages.js";
import type { Output } from "../output/output.js";
import { hideProgress, Progress } from "../output/progress.js";
import { FileWarnings } from "./file-warnings.js";
import { attempt, type Job, type JobContext, type Part, type PartResult } from "./job.js";
import type { PartEvent } from "./protocol.js";
import { costOf, planTasks, type Task } from "./tasks.js";
import type { WorkerPool } from "./worker-pool.js";

export const MAX_THREADS = 256;
const MIN_TASK_COST = 16 << 10;
const MAX_TASK_COST = 4 << 20;
const TRIAL_MS = 30;
/** Workers take about 100 ms to start and warm up. */
const WORTHWHILE_MS = 300;
/** The code that opens files takes much longer to warm up than a search does, in each thread anew. */
const MANY_FILES = 256;
const MANY_FILES_WARM_UP_MS = 250;
/** A large matcher must also be saved, copied and loaded. */
const SETUP_MS_PER_MEGABYTE = 8;

export interface Run<Result extends PartResult, Totals> {
  sources: readonly Source[];
  output: Output;
  /** By default all cores are used, but only if the work is long enough to gain from them. */
  threads?: number;
  job: Job<Result, Totals>;
  /**
   * How a worker makes the same job: `createJob(setup())` from `module`. `setupBytes` is the rough size of the setup.
   * `warmUpMs` is the processor time that each thread spends on building automata and compiling code, if that is long.
   * Without this, the job runs on the main thread only.
   */
  worker?: { module: URL; setup(): unknown; setupBytes?: number; warmUpMs?: number };
  /** Whether the job gives the same output for this file when it is cut into ranges of whole lines. */
  canSplit?(source: Source): boolean;
  /** Called before any output of a file. */
  beginFile?(source: Source): void;
  /** Called after the output of each part that ended well. */
  endPart?(result: Result): void;
  /** Called after all output of a file, with the result of each of its parts that ended well. */
  endFile?(source: Source, results: Result[], hasFailed: boolean): void;
  /** Once this holds, the main thread opens no more files. */
  isFinished?(): boolean;
  /** Takes the errors of files. The default reports the message and makes the exit status 2. */
  onError?(message: string): void;
}

/** Returns the job's totals from each thread that took part, the main one first. */
export async function runJob<Result extends PartResult, Totals>(run: Run<Result, Totals>): Promise<Totals[]> {
  const { sources, job, worker, canSplit } = run;
  const threads = worker ? (run.threads ?? availableParallelism()) : 1;
  const totalCost = sources.reduce((sum, source) => sum + costOf(source), 0);
  const evenShare = Math.max(MIN_TASK_COST, Math.ceil(totalCost / threads / 8));
  const taskCost = Math.min(MAX_TASK_COST, run.threads === undefined ? Math.max(evenShare, 1 << 20) : evenShare);
  const tasks = planTasks(sources, taskCost, threads > 1 && canSplit ? canSplit : () => false);
  const warnings = new FileWarnings();
  const joiner = new PartJoiner(run, warnings);
  // A closed pipe ends the process in the middle of the run.
  process.once("exit", warnings.flush);

  const hasStoredFile = sources.some((source) => source.size !== undefined);
  const warmUpMs = sources.length >= MANY_FILES ? MANY_FILES_WARM_UP_MS : 0;
  const worthwhileMs = WORTHWHILE_MS + warmUpMs + ((worker?.setupBytes ?? 0) / 1e6) * SETUP_MS_PER_MEGABYTE;
  const jobWarmUpMs = worker?.warmUpMs ?? 0;
  let doneCost = 0;
  /** The fastest rate of any task so far. An average would mislead, since the first tasks run before the JIT is warm. */
  let msPerCost = Infinity;
  let trialMs = 0;
  const wantsWorkers = (): boolean => {
    if (threads === 1 || doneCost >= totalCost || !hasStoredFile) return false;
    if (run.threads !== undefined) return true;
    if (trialMs < TRIAL_MS + Math.max(warmUpMs, jobWarmUpMs) || msPerCost === Infinity) return false;
    const remainingMs = msPerCost * (totalCost - doneCost);
    // Threads save all but one share of the remaining time, and cost one more warm-up.
    return remainingMs >= worthwhileMs + (jobWarmUpMs * threads) / (threads - 1);
  };

  let pool: WorkerPool | undefined;
  try {
    while (!worker || !wantsWorkers()) {
      const next = tasks.next();
      if (next.done) return [job.totals?.() as Totals];
      const [started, usage] = [performance.now(), jobWarmUpMs > 0 ? process.cpuUsage() : undefined];
      await joiner.runHere(next.value);
      // On a busy machine the clock overstates the work, and a long warm-up in more threads would only add to the load.
      const used = usage && process.cpuUsage(usage);
      const elapsed = Math.min(performance.now() - started, used ? (used.user + used.system) / 1000 : Infinity);
      trialMs += elapsed;
      if (next.value.cost >= taskCost / 2) msPerCost = Math.min(msPerCost, elapsed / next.value.cost);
      doneCost += next.value.cost;
    }
    const { WorkerPool } = await import("./worker-pool.js");
    const size = Math.min(threads, Math.ceil((totalCost - doneCost) / taskCost));
    const data = { module: worker.module.href, setup: worker.setup(), isStrict: areWarningsErrors() };
    pool = new WorkerPool(size, data, tasks, joiner.afterRead);
    for (const [task, events] of pool.inOrder()) await (events ? joiner.replay(task, events) : joiner.runHere(task));
    return [job.totals?.(), ...(await pool.totals())] as Totals[];
  } finally {
    pool?.stop();
    run.output.flush();
    hideProgress();
    process.off("exit", warnings.flush);
    warnings.flush();
  }
}

/** Joins the parts of each file, wherever they ran, into what one pass over the file would have given. */
class PartJoiner<Result extends PartResult> implements JobContext {
  readonly output: Output;
  readonly #progress: Progress;
  readonly #isInteractive = isatty(1);
  #file = { path: "", results: [] as Result[], warnings: new Set<string>(), hasFailed: false };
  readonly #run: Run<Result, unknown>;
  readonly #warnings: FileWarnings;
  /** Whether warnings cannot wait for the end of the run, or have no others to wait for. */
  #warnsAtOnce = false;

  constructor(run: Run<Result, unknown>, warnings: FileWarnings) {
    this.#run = run;
    this.#warnings = warnings;
    this.output = run.output;
    const sizes = run.sources.map((source) => source.size);
    const total = sizes.includes(undefined) ? 0 : sizes.reduce((sum: number, size) => sum + size!, 0);
    this.#progress = new Progress("scanning", total);
  }

  readonly afterRead = (byteCount: number): void => {
    if (this.#isInteractive) this.output.flush();
    this.#progress.advance(byteCount);
  };

  readonly warn = (message: string, kind = message): void => {
    if (!this.#file.warnings.has(kind)) this.#warnings.add(this.#file.path, message, kind);
    this.#file.warnings.add(kind);
    if (this.#warnsAtOnce) this.#warnings.flush();
  };

  readonly error = (message: string, line?: number): void => {
    this.output.flush();
    (this.#run.onError ?? reportError)(located(this.#file.path, line && this.output.linesBefore + line, message));
  };

  async runHere(task: Task): Promise<void> {
    for (const part of task.parts) {
      if (this.#run.isFinished?.()) return;
      this.#begin(part);
      this.#end(part, this.#file.hasFailed ? undefined : await attempt(this.#run.job, part, this));
    }
  }

  async replay({ parts }: Task, events: AsyncIterable<PartEvent>): Promise<void> {
    let index = 0;
    this.#begin(parts[index]);
    for await (const event of events) {
      if (event.kind === "end") {
        this.#end(parts[index++], event.result as Result | undefined);
        if (index < parts.length) this.#begin(parts[index]);
      } else if (!this.#file.hasFailed) {
        if (event.kind === "output") this.#fillGaps(event.bytes, event.gaps);
        else if (event.kind === "warning") this.warn(event.message, event.warningKind);
        else this.error(event.message, event.line);
      }
    }
  }

  #fillGaps(bytes: Uint8Array, gaps: Float64Array): void {
    let start = 0;
    for (let at = 0; at < gaps.length; at += 2) {
      this.output.bytes(bytes, start, gaps[at]);
      this.output.lineNumber(gaps[at + 1]);
      start = gaps[at];
    }
    this.output.bytes(bytes, start);
  }

  #begin({ source, range }: Part): void {
    if (range && range.start > 0) return;
    this.#file = { path: source.path, results: [], warnings: new Set(), hasFailed: false };
    this.output.linesBefore = 0;
    // A pipe may stay open for days.
    this.#warnsAtOnce = source.size === undefined || this.#run.sources.length === 1;
    if (this.#warnsAtOnce) this.#warnings.flush();
    this.#run.beginFile?.(source);
  }

  #end({ source, range }: Part, result: Result | undefined): void {
    const file = this.#file;
    if (result === undefined || file.hasFailed) {
      file.hasFailed = true;
    } else {
      file.results.push(result);
      this.#run.endPart?.(result);
      this.output.linesBefore += result.lineCount;
    }
    if (!range || range.end === Infinity) this.#run.endFile?.(source, file.results, file.hasFailed);
  }
}
