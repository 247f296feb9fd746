// The main thread's side of the workers: it hands out tasks, and gives back their events in the order of the tasks.
//
// A worker runs its tasks in the order of the whole run. So the task whose turn it is never stands behind a later one,
// and a worker that waits for its backlog to be written cannot hold up the writer.

import { Worker } from "node:worker_threads";
import { weightOf, type PartEvent, type Reply, type Request, type WorkerData } from "./protocol.js";
import type { Task } from "./tasks.js";

/** With one task in reserve, a worker does not idle while the main thread is writing. */
const TASKS_PER_WORKER = 2;

interface Member {
  worker: Worker;
  backlog: Int32Array;
  /** The tasks sent and not yet done, oldest first. */
  assignments: Assignment[];
}

interface Assignment {
  task: Task;
  /** Absent for a task that the main thread must run. */
  member?: Member;
  events: PartEvent[];
  isDone: boolean;
}

export class Crew {
  readonly #members: Member[];
  readonly #queue: Assignment[] = [];
  readonly #totals: unknown[] = [];
  #failure: Error | undefined;
  #wake = (): void => {};

  constructor(
    size: number,
    data: Omit<WorkerData, "backlog">,
    private readonly tasks: Iterator<Task>,
    private readonly afterRead: (byteCount: number) => void,
  ) {
    this.#members = Array.from({ length: size }, () => this.#start(data));
    this.#assign();
  }

  /** Each task in order, with its events, or with none if the caller is to run it. */
  *inOrder(): Generator<[Task, AsyncIterable<PartEvent> | undefined]> {
    for (let assignment; (assignment = this.#queue.shift());)
      yield [assignment.task, assignment.member && this.#eventsOf(assignment, assignment.member)];
  }

  async totals(): Promise<unknown[]> {
    for (const { worker } of this.#members) worker.postMessage("totals" satisfies Request);
    while (this.#totals.length < this.#members.length) await this.#news();
    return this.#totals;
  }

  stop(): void {
    for (const { worker } of this.#members) void worker.terminate();
  }

  #start(data: Omit<WorkerData, "backlog">): Member {
    const backlog = new Int32Array(new SharedArrayBuffer(4));
    // Without `stdout` and `stderr`, Node opens the process's own streams, which stops a pipe from blocking.
    const options = { workerData: { ...data, backlog } satisfies WorkerData, stdout: true, stderr: true };
    const member: Member = {
      worker: new Worker(new URL("./worker.js", import.meta.url), options),
      backlog,
      assignments: [],
    };
    const fail = (reason: string): void => {
      this.#failure ??= new Error(`A worker thread failed (${reason}). Try --threads 1.`);
      this.#wake();
    };
    member.worker.on("message", (reply: Reply) => this.#receive(member, reply));
    member.worker.on("error", (error) => fail(error.message));
    member.worker.on("exit", (code) => fail(`it ended with status ${code}`));
    return member;
  }

  #receive(member: Member, reply: Reply): void {
    if ("totals" in reply) {
      this.#totals.push(reply.totals);
    } else {
      const [assignment] = member.assignments;
      assignment.events.push(...reply.events);
      assignment.isDone = reply.isTaskDone;
      this.afterRead(reply.bytesRead);
      if (reply.isTaskDone) member.assignments.shift();
      this.#assign();
    }
    this.#wake();
  }

  #assign(): void {
    for (;;) {
      const member = this.#members.reduce((a, b) => (b.assignments.length < a.assignments.length ? b : a));
      if (member.assignments.length >= TASKS_PER_WORKER) return;
      const { done, value: task } = this.tasks.next() as IteratorResult<Task, undefined>;
      if (done) return;
      const assignment: Assignment = { task, member: task.isLocal ? undefined : member, events: [], isDone: false };
      this.#queue.push(assignment);
      if (task.isLocal) continue;
      member.assignments.push(assignment);
      member.worker.postMessage(task.parts satisfies Request);
    }
  }

  async *#eventsOf(assignment: Assignment, { backlog }: Member): AsyncGenerator<PartEvent> {
    while (!assignment.isDone || assignment.events.length > 0) {
      if (assignment.events.length === 0) await this.#news();
      for (const event of assignment.events.splice(0)) {
        yield event;
        Atomics.sub(backlog, 0, weightOf(event));
        Atomics.notify(backlog, 0);
      }
    }
  }

  async #news(): Promise<void> {
    if (!this.#failure) await new Promise<void>((resolve) => (this.#wake = resolve));
    if (this.#failure) throw this.#failure;
  }
}
