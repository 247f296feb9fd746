// A progress bar on standard error. It appears only on a terminal, and only for work that takes a while.
//
// Searching and building block the event loop, so the bar is drawn when it is told of progress, never by a timer.

import { createRequire } from "node:module";
import { isatty } from "node:tty";
import type * as CliProgress from "cli-progress";

const FIRST_DRAW_MS = 700;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

let isShown = false;

/** Clears the bar, so that other text can take its line. It is drawn again at the next progress. */
export function hideProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE);
  isShown = false;
}

export class Progress {
  readonly #isEnabled = isatty(2) && process.env.TERM !== "dumb";
  #done = 0;
  #nextDraw = Date.now() + FIRST_DRAW_MS;
  readonly #label: string;
  readonly #total: number;

  constructor(label: string, total: number) {
    this.#label = label;
    this.#total = total;
  }

  advance(amount: number): void {
    this.#done += amount;
    if (this.#isEnabled && Date.now() >= this.#nextDraw) this.draw();
  }

  /** Draws at once: for use before a long step that cannot report. */
  draw(label = this.#label): void {
    if (!this.#isEnabled || this.#total === 0) return;
    const { Format } = createRequire(import.meta.url)("cli-progress") as typeof CliProgress;
    const share = Math.min(1, this.#done / this.#total);
    const bar = Format.BarFormat(share, {
      barsize: 24,
      barCompleteString: "█".repeat(24),
      barIncompleteString: "░".repeat(24),
      barGlue: "",
    } as CliProgress.Options);
    const line = `${bar} ${Math.floor(share * 100)}% ${label}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
    this.#nextDraw = Date.now() + REDRAW_MS;
  }
}
