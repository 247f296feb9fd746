// The page's side of a worker. A request holds all that its answer depends on, which lets a worker that takes too long
// be ended and replaced.

import { ListError } from "../problems.js";
import type { Answer, Message, Question, Step } from "../serve.js";

export const TIME_LIMIT_SECONDS = 10;
/** For one pattern that is tried alone. */
export const SUSPECT_LIMIT_SECONDS = 2;

/** Results as the page sees them: their methods run in the worker, until it is given another request. */
export type Remote<Results> = {
  [Key in keyof Results]: Results[Key] extends (...values: infer Values) => infer Value
    ? (...values: Values) => Promise<Value>
    : Results[Key];
};

export class TimeLimitError extends Error {
  constructor(readonly step: Step) {
    super(`stopped after ${TIME_LIMIT_SECONDS} s`);
  }
}

type Success = Exclude<Answer, { error: string }>;

export class Job<Request, Results> {
  /** Whether a step that takes too long is stopped. */
  hasTimeLimit = true;
  readonly #script: string;
  readonly #waiting = new Map<number, { resolve(answer: Success): void; reject(reason: Error): void }>();
  #worker: Worker | undefined;
  #lastId = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(script: string) {
    this.#script = script;
  }

  async run(request: Request): Promise<Remote<Results>> {
    const { value, methods } = await this.#ask({ kind: "run", request });
    const calls = methods.map((method) => [
      method,
      async (...values: unknown[]) => (await this.#ask({ kind: "call", method, values })).value,
    ]);
    return Object.assign(value as object, Object.fromEntries(calls));
  }

  /** Tries each pattern of a slow request alone, and returns the name of the first that is slow by itself. */
  async blame(request: Request): Promise<string | undefined> {
    try {
      await this.#ask({ kind: "blame", request });
    } catch (error) {
      if (error instanceof TimeLimitError && error.step.isSuspect) return error.step.name;
    }
    return undefined;
  }

  /** Ends the worker. Whatever it was asked fails with `reason`. */
  stop(reason = new Error("Stopped.")): void {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }

  #ask(question: Question<Request>): Promise<Success> {
    const id = ++this.#lastId;
    (this.#worker ??= this.#start()).postMessage({ id, ...question });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  #start(): Worker {
    const worker = new Worker(this.#script, { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Message>) => worker === this.#worker && this.#receive(data);
    worker.onerror = ({ message }) =>
      this.stop(new Error(message || `${this.#script} did not load. Is the server running?`));
    return worker;
  }

  #receive(message: Message): void {
    clearTimeout(this.#timer);
    if ("step" in message) {
      const { step } = message;
      const seconds = step.isSuspect ? SUSPECT_LIMIT_SECONDS : TIME_LIMIT_SECONDS;
      if (this.hasTimeLimit) this.#timer = setTimeout(() => this.stop(new TimeLimitError(step)), 1000 * seconds);
      return;
    }
    const { resolve, reject } = this.#waiting.get(message.id)!;
    this.#waiting.delete(message.id);
    if ("error" in message) reject(message.problems ? new ListError(message.problems) : new Error(message.error));
    else resolve(message);
  }
}
