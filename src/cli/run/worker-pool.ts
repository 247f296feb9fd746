// The main thread's side of the workers: it hands out tasks, and gives back their events in the order of the tasks.
//
// A worker runs its tasks in the order of the whole run. So the task that the main thread is waiting for is never
// queued behind a later one, and a worker that pauses until its output is written cannot cause a deadlock.

import { Worker } from "node:worker_threads";
import { weightOf, type PartEvent, type Reply, type Request, type WorkerData } from "./protocol.js";
import type { Task } from "./tasks.js";

/** With one task in reserve, a worker does not idle while the main thread is writing. */
const TASKS_PER_WORKER = 2;

interface PooledWorker {
  worker: Worker;
  backlog: Int32Array;
  /** The tasks sent and not yet done, oldest first. */
  assignments: Assignment[];
}

interface Assignment {
  task: Task;
  /** Absent for a task that the main thread must run. */
  thread?: PooledWorker;
  events: PartEvent[];
  isDone: boolean;
}

export class WorkerPool {
  readonly #threads: PooledWorker[];
  readonly #queue: Assignment[] = [];
  readonly #totals: unknown[] = [];
  #failure: Error | undefined;
  #wake = (): void => {};
  readonly #tasks: Iterator<Task>;
  readonly #afterRead: (byteCount: number) => void;

  constructor(
    size: number,
    data: Omit<WorkerData, "backlog">,
    tasks: Iterator<Task>,
    afterRead: (byteCount: number) => void,
  ) {
    this.#tasks = tasks;
    this.#afterRead = afterRead;
    this.#threads = Array.from({ length: size }, () => this.#start(data));
    this.#assign();
  }

  /** Each task in order, with its events, or with none if the caller is to run it. */
  *inOrder(): Generator<[Task, AsyncIterable<PartEvent> | undefined]> {
    for (let assignment; (assignment = this.#queue.shift());)
      yield [assignment.task, assignment.thread && this.#eventsOf(assignment, assignment.thread)];
  }

  async totals(): Promise<unknown[]> {
    for (const { worker } of this.#threads) worker.postMessage("totals" satisfies Request);
    while (this.#totals.length < this.#threads.length) await this.#nextReply();
    return this.#totals;
  }

  stop(): void {
    for (const { worker } of this.#threads) void worker.terminate();
  }

  #start(data: Omit<WorkerData, "backlog">): PooledWorker {
    const backlog = new Int32Array(new SharedArrayBuffer(4));
    // Without `stdout` and `stderr`, Node opens the process's own streams, which stops a pipe from blocking.
    const options = { workerData: { ...data, backlog } satisfies WorkerData, stdout: true, stderr: true };
    const thread: PooledWorker = {
      worker: new Worker(new URL("./worker.js", import.meta.url), options),
      backlog,
      assignments: [],
    };
    const fail = (reason: string): void => {
      this.#failure ??= new Error(`A worker thread failed (${reason}). Try --threads 1.`);
      this.#wake();
    };
    thread.worker.on("message", (reply: Reply) => this.#receive(thread, reply));
    thread.worker.on("error", (error) => fail(error.message));
    thread.worker.on("exit", (code) => fail(`it ended with status ${code}`));
    return thread;
  }

  #receive(thread: PooledWorker, reply: Reply): void {
    if ("totals" in reply) {
      this.#totals.push(reply.totals);
    } else {
      const [assignment] = thread.assignments;
      assignment.events.push(...reply.events);
      assignment.isDone = reply.isTaskDone;
      this.#afterRead(reply.bytesRead);
      if (reply.isTaskDone) thread.assignments.shift();
      this.#assign();
    }
    this.#wake();
  }

  #assign(): void {
    for (;;) {
      const thread = this.#threads.reduce((a, b) => (b.assignments.length < a.assignments.length ? b : a));
      if (thread.assignments.length >= TASKS_PER_WORKER) return;
      const { done, value: task } = this.#tasks.next() as IteratorResult<Task, undefined>;
      if (done) return;
      const assignment: Assignment = { task, thread: task.isLocal ? undefined : thread, events: [], isDone: false };
      this.#queue.push(assignment);
      if (task.isLocal) continue;
      thread.assignments.push(assignment);
      thread.worker.postMessage(task.parts satisfies Request);
    }
  }

  async *#eventsOf(assignment: Assignment, { backlog }: PooledWorker): AsyncGenerator<PartEvent> {
    while (!assignment.isDone || assignment.events.length > 0) {
      if (assignment.events.length === 0) await this.#nextReply();
      for (const event of assignment.events.splice(0)) {
        yield event;
        Atomics.sub(backlog, 0, weightOf(event));
        Atomics.notify(backlog, 0);
      }
    }
  }

  async #nextReply(): Promise<void> {
    if (!this.#failure) await new Promise<void>((resolve) => (this.#wake = resolve));
    if (this.#failure) throw this.#failure;
  }
}
