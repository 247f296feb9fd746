// Many regexes could backtrack for a while on a short string, yet do so only on one that was made for it. The runtime's
// RegExp runs those on credit: the input earns time, and each run pays with the time that it took. While a regex is in
// debt, the linear engines do its work. So its time stays linear over all calls, and its results are the same either way.

/** About what the Pike VM takes for one unit. */
const MS_PER_UNIT = 0.001;
/** Enough for the runtime to compile a RegExp, or to collect garbage during a run. */
const MAX_CREDIT_MS = 10;

export class TimeCredit {
  readonly #maxLength: number;
  #ms = MAX_CREDIT_MS;

  /** On a longer text than `maxLength`, even one run could take too long. */
  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  /** Calls `run` for a text of this length, if the credit allows. Returns whether it did. */
  tryToRun(length: number, run: () => void): boolean {
    this.#ms = Math.min(this.#ms + MS_PER_UNIT * length, MAX_CREDIT_MS);
    if (length > this.#maxLength || this.#ms < 0) return false;
    const start = performance.now();
    run();
    this.#ms -= performance.now() - start;
    return true;
  }
}
