// Keeps a panel's results in step with its inputs. Matching runs in a worker, so the page never waits for it.
//
// Results are out of date from the moment of an edit. The controls that hand them out, marked `data-needs-results`, are
// disabled at once. The results themselves stay for a blink, so that a quick search does not make the page flicker.

import { ListError, type Problem } from "../problems.js";
import { SEARCHING } from "../serve.js";
import { button, byId, showError, showStatus } from "./dom.js";
import { Job, type Remote, SUSPECT_LIMIT_SECONDS, TIME_LIMIT_SECONDS, TimeLimitError } from "./job.js";

const TYPING_PAUSE_MS = 60;
/** How long results stay in view once they are out of date. */
const BLINK_MS = 300;
/** How long newer input waits for a running search before that is abandoned, with all that its worker has built. */
const PATIENCE_MS = 1500;

/** The event that a panel gets whenever its inputs change. */
export const INPUTS_CHANGED = "inputs-changed";

interface LiveView<Request, Results> {
  request(): Request | Promise<Request>;
  show(results: Remote<Results>, request: Request): void | Promise<unknown>;
  /** Removes the last results. `problems` say why the list cannot be read, if that is so. */
  clear(problems: Problem[]): void;
}

/** Returns the function to call whenever the inputs change. */
export function live<Request, Results>(panel: string, view: LiveView<Request, Results>): () => void {
  const job = new Job<Request, Results>(`${panel}-worker.js`);
  const section = byId(`${panel}-panel`);
  let isRunning = false;
  let isStale = false;
  let nextRun: ReturnType<typeof setTimeout> | undefined;
  let blink: ReturnType<typeof setTimeout> | undefined;

  function refresh(): void {
    section.dispatchEvent(new Event(INPUTS_CHANGED));
    schedule(true);
  }

  function schedule(hasTimeLimit: boolean): void {
    isStale = true;
    section.ariaBusy = "true";
    offerResults(false);
    blink ??= setTimeout(showSearching, BLINK_MS);
    clearTimeout(nextRun);
    nextRun = isRunning
      ? setTimeout(() => job.stop(), PATIENCE_MS)
      : setTimeout(() => void run(hasTimeLimit), TYPING_PAUSE_MS);
  }

  async function run(hasTimeLimit: boolean): Promise<void> {
    isRunning = true;
    isStale = false;
    job.hasTimeLimit = hasTimeLimit;
    const request = await view.request();
    try {
      const results = isStale ? undefined : await job.run(request);
      if (results && !isStale) {
        endBlink();
        offerResults(true);
        await view.show(results, request);
      }
    } catch (error) {
      if (!isStale) await showFailure(error, request);
    }
    isRunning = false;
    if (isStale) schedule(true);
    else section.ariaBusy = "false";
  }

  async function showFailure(error: unknown, request: Request): Promise<void> {
    endBlink();
    view.clear(error instanceof ListError ? error.problems : []);
    if (!(error instanceof TimeLimitError)) return showError(panel, error);

    const stopped = `Stopped after ${TIME_LIMIT_SECONDS} s of ${error.step.name}.`;
    showError(panel, `${stopped} Looking for the cause…`);
    const culprit = error.step.name === SEARCHING ? await job.blame(request) : undefined;
    if (isStale) return;
    const advice = culprit
      ? `${culprit} takes over ${SUSPECT_LIMIT_SECONDS} s by itself. Simplify or remove it.`
      : "Use a shorter list or input, or the hayrake command.";
    const retry = button("Try without a time limit", () => schedule(false));
    showError(panel, `${stopped} ${advice}`, retry);
  }

  function showSearching(): void {
    view.clear([]);
    const stop = button("Stop", () => job.stop(new Error("You stopped the search. An edit starts it again.")));
    showStatus(panel, "Searching…", stop);
  }

  function endBlink(): void {
    clearTimeout(blink);
    blink = undefined;
  }

  function offerResults(areCurrent: boolean): void {
    for (const control of section.querySelectorAll<HTMLButtonElement>("[data-needs-results]"))
      control.disabled = !areCurrent;
  }

  return refresh;
}
