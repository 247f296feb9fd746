// Matching runs in workers, so the page never waits for it. A request holds all that its answer depends on, which
// lets a worker that takes too long be ended and replaced.

import type { Answer } from "../serve.js";
import { byId, showError } from "./dom.js";

const TYPING_PAUSE_MS = 60;
/** How long newer input waits for a running job before the job is abandoned. */
const PATIENCE_MS = 3000;

/** The event that a panel gets whenever its inputs change. */
export const INPUTS_CHANGED = "inputs-changed";

/** A worker that does one job at a time. */
export class Job<Request, Response> {
  readonly #script: string;
  #worker: Worker | undefined;
  #reject: ((reason: Error) => void) | undefined;

  constructor(script: string) {
    this.#script = script;
  }

  run(request: Request): Promise<Response> {
    const worker = (this.#worker ??= new Worker(this.#script, { type: "module" }));
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      worker.onmessage = ({ data }: MessageEvent<Answer<Response>>) =>
        "error" in data ? reject(new Error(data.error)) : resolve(data.response);
      worker.onerror = (event) => this.stop(event.message || `${this.#script} did not load. Is the server running?`);
      worker.postMessage(request);
    });
  }

  /** Ends the worker. A job that is running fails with `reason`. */
  stop(reason = "stopped"): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#reject?.(new Error(reason));
  }
}

interface LiveView<Request, Response> {
  request(): Request;
  show(response: Response, request: Request): void;
  /** Removes the last results, which an error has made stale. */
  clear(): void;
}

/** Keeps a panel in step with its inputs. Call the result whenever they change; only the newest answer is shown. */
export function live<Request, Response>(panel: string, view: LiveView<Request, Response>): () => void {
  const job = new Job<Request, Response>(`${panel}-worker.js`);
  const section = byId(`${panel}-panel`);
  let isRunning = false;
  let isStale = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function run(): Promise<void> {
    isRunning = true;
    isStale = false;
    try {
      const request = view.request();
      const response = await job.run(request);
      if (!isStale) view.show(response, request);
    } catch (error) {
      if (!isStale) {
        view.clear();
        showError(panel, error);
      }
    }
    isRunning = false;
    if (isStale) refresh();
    else section.ariaBusy = "false";
  }

  function refresh(): void {
    isStale = true;
    section.ariaBusy = "true";
    section.dispatchEvent(new Event(INPUTS_CHANGED));
    clearTimeout(timer);
    timer = isRunning ? setTimeout(() => job.stop(), PATIENCE_MS) : setTimeout(run, TYPING_PAUSE_MS);
  }

  return refresh;
}
