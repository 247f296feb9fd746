// A step searches all the text that a stream holds, so a step for each tiny chunk of a long partial match would take
// quadratic time. Such steps are therefore paid from a credit that the input earns, and wait while it is short.
// Waiting delays results and never changes them.

/** Each unit of input pays for searching this many held units again. */
export const CREDIT_PER_UNIT = 128;

/** Prices are in held units. */
export class Pacer {
  #credit: number;

  constructor(firstCredit = 0) {
    this.#credit = firstCredit;
  }

  earn(chunkLength: number): void {
    this.#credit += CREDIT_PER_UNIT * chunkLength;
  }

  /** Pays for a step, unless that would leave less than `reserve`. Returns whether it did. */
  tryToPay(price: number, reserve = 0): boolean {
    if (this.#credit < price + reserve) return false;
    this.#credit -= price;
    return true;
  }

  /** Pays for work that is already done, with a debt if need be. */
  charge(price: number): void {
    this.#credit -= price;
  }
}
