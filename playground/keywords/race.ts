// hayrake against one RegExp of all the keywords. They run one after the other, each in a new worker.

import { byId, element } from "../ui/dom.js";
import { duration, plural, roughDuration, rounded, shorten } from "../ui/format.js";
import { Job, TIME_LIMIT_SECONDS } from "../ui/job.js";
import { INPUTS_CHANGED } from "../ui/live.js";
import type { Heat, Timing } from "./race-worker.js";
import type { Setup } from "./setup.js";

/** A race on less text than this says little, so a longer one is offered. */
const SHORT_TEXT_LENGTH = 100_000;

/** A timing, or why there is none. */
type Outcome = Timing | string;

export class Race {
  readonly #job = new Job<Heat, Timing>("race-worker.js");
  readonly #start = byId<HTMLButtonElement>("race-start");
  /** What the card is about, while it is shown. */
  #course: Omit<Heat, "runner"> | undefined;

  constructor() {
    byId("keywords-panel").addEventListener(INPUTS_CHANGED, () => this.#callOff());
  }

  async run({ list, action, text, options }: Setup): Promise<void> {
    const results = byId("race-results");
    const course = {
      list,
      action,
      text,
      ignoreCase: Boolean(options.ignoreCase),
      wholeWords: Boolean(options.wholeWords),
    };
    this.#course = course;

    this.#start.disabled = true;
    byId("race").hidden = false;
    byId("race-large").hidden = true;
    results.replaceChildren(...lane("hayrake", "running…"), ...lane("RegExp", "waiting"));
    const ours = await this.#time({ runner: "hayrake", ...course });
    if (this.#course !== course) return;
    results.replaceChildren(...lane("hayrake", ours), ...lane("RegExp", `running, for up to ${TIME_LIMIT_SECONDS} s…`));
    const theirs = await this.#time({ runner: "RegExp", ...course });
    if (this.#course !== course) return;

    const slowest = Math.max(searchTime(ours), searchTime(theirs));
    results.replaceChildren(
      ...lane("hayrake", ours, slowest),
      ...lane("RegExp", theirs, slowest),
      element(
        "p",
        "verdict",
        element("strong", "", verdict(ours, theirs)),
        " Both count the longest matches, with only the case and whole-word options.",
      ),
    );
    byId("race-large").hidden = text.length >= SHORT_TEXT_LENGTH;
    this.#start.disabled = false;
  }

  #callOff(): void {
    this.#course = undefined;
    this.#job.stop();
    this.#start.disabled = false;
    byId("race").hidden = true;
  }

  async #time(heat: Heat): Promise<Outcome> {
    this.#job.stop();
    try {
      const timing = await this.#job.run(heat);
      this.#job.stop();
      return timing;
    } catch (error) {
      // A RegExp's error quotes the whole expression before it gives the reason.
      return shorten((error as Error).message.replace(/^Invalid regular expression: .*: /s, ""));
    }
  }
}

/** A runner that did not finish took at least the time limit. */
function searchTime(outcome: Outcome): number {
  return typeof outcome === "string" ? TIME_LIMIT_SECONDS * 1000 : outcome.searchMs;
}

function lane(runner: Heat["runner"], outcome: Outcome, slowest = Infinity): HTMLElement[] {
  const bar = element("span", runner === "hayrake" ? "bar ours" : "bar");
  bar.style.width = `${(100 * searchTime(outcome)) / slowest}%`;
  const summary =
    typeof outcome === "string"
      ? outcome
      : `${duration(outcome.searchMs)} · ${plural(outcome.count, "match", "matches")} · ` +
        `built in ${roughDuration(outcome.buildMs)}`;
  return [element("strong", "", runner), element("span", "track", bar), element("span", "summary", summary)];
}

function verdict(ours: Outcome, theirs: Outcome): string {
  if (typeof ours === "string") return "hayrake did not finish.";
  if (typeof theirs === "string") return "RegExp did not finish.";
  if (ours.count !== theirs.count)
    return "The counts differ: RegExp knows nothing of combining marks, or of scripts written without spaces.";
  const ratio = theirs.searchMs / ours.searchMs;
  return ratio >= 1
    ? `hayrake searched ${rounded(ratio)}× as fast.`
    : `RegExp searched ${rounded(1 / ratio)}× as fast. hayrake gains as the list and the text grow.`;
}
