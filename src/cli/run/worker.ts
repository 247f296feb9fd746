// A worker thread. It runs the tasks that it is sent, in order, and reports what each part did.

import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { strictError } from "../output/messages.js";
import { Output } from "../output/output.js";
import { attempt, type JobContext, type JobModule } from "./job.js";
import { weightOf, type PartEvent, type Reply, type Request, type WorkerData } from "./protocol.js";

/** A worker that is this many bytes ahead of the main thread waits, so memory stays flat however slow the reader is. */
const MAX_BACKLOG = 24 << 20;
const REPLY_WEIGHT = 256 << 10;
const PROGRESS_BYTES = 16 << 20;

const port = parentPort!;
const { module, setup, isStrict, backlog } = workerData as WorkerData;

let events: PartEvent[] = [];
let weight = 0;
let bytesRead = 0;

function reply(isTaskDone: boolean): void {
  const buffers = events.flatMap((event) => (event.kind === "output" ? [event.bytes.buffer, event.gaps.buffer] : []));
  Atomics.add(backlog, 0, weight);
  port.postMessage({ events, bytesRead, isTaskDone } satisfies Reply, buffers as ArrayBuffer[]);
  events = [];
  weight = bytesRead = 0;
  for (let held; (held = Atomics.load(backlog, 0)) > MAX_BACKLOG;) Atomics.wait(backlog, 0, held);
}

function record(event: PartEvent): void {
  events.push(event);
  weight += weightOf(event);
  if (weight >= REPLY_WEIGHT) reply(false);
}

/** A worker cannot know how many lines precede its range, so it notes where each line number goes. */
class OutputWithGaps extends Output {
  #gaps: number[] = [];

  constructor() {
    super((bytes) => this.#send(bytes));
  }

  override lineNumber(line: number): void {
    this.#gaps.push(this.length, line);
  }

  override flush(): void {
    super.flush();
    if (this.#gaps.length > 0) this.#send(new Uint8Array(0));
  }

  #send(bytes: Uint8Array): void {
    record({ kind: "output", bytes: new Uint8Array(bytes), gaps: new Float64Array(this.#gaps) });
    this.#gaps = [];
  }
}

const context: JobContext = {
  output: new OutputWithGaps(),
  warn(message, warningKind) {
    if (isStrict) throw strictError(message);
    record({ kind: "warning", message, warningKind });
  },
  error(message, line) {
    context.output.flush();
    record({ kind: "error", message, line });
  },
  afterRead(byteCount) {
    bytesRead += byteCount;
    if (bytesRead >= PROGRESS_BYTES) reply(false);
  },
};

const job = await ((await import(module)) as JobModule).createJob(setup);
for await (const [request] of on(port, "message") as AsyncIterable<[Request]>) {
  if (request === "totals") {
    port.postMessage({ totals: job.totals?.() } satisfies Reply);
    continue;
  }
  for (const part of request) {
    const result = await attempt(job, part, context);
    context.output.flush();
    record({ kind: "end", result });
  }
  reply(true);
}
