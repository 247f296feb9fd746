// Joins the stages for one stream: tokens -> window -> search -> selector -> captures. An array is a stream of one chunk.

import type { Machine } from "./machine/machine.js";
import { ThreadSearch } from "./machine/search.js";
import { PikeVM } from "./pike-vm/pike-vm.js";
import type { Selector } from "./select/selectors.js";
import type { RulePattern } from "./syntax.js";
import type { RuleMatch } from "./types.js";
import { TokenWindow } from "./window.js";

export class RuleScan {
  /** No match that is still to be released starts before this. */
  settled = 0;
  readonly #window = new TokenWindow();
  readonly #pikeVM: PikeVM;
  readonly #search: ThreadSearch;
  readonly #machine: Machine;
  readonly #selector: Selector;
  readonly #capturing: ReadonlyMap<number, RulePattern>;

  /** `capturing` holds the patterns of the rules that have captures, by rule index. */
  constructor(machine: Machine, selector: Selector, capturing: ReadonlyMap<number, RulePattern>, maxLength: number) {
    this.#machine = machine;
    this.#selector = selector;
    this.#capturing = capturing;
    this.#pikeVM = new PikeVM(this.#window, (pattern, token) => machine.accepts(pattern, token));
    this.#search = new ThreadSearch(machine, this.#window, this.#pikeVM, maxLength, selector);
  }

  get tokenCount(): number {
    return this.#window.end;
  }

  write(tokens: readonly unknown[]): RuleMatch[] {
    this.#window.append(tokens);
    this.#search.advance();
    const horizon = this.#search.horizon();
    const matches = this.#release(horizon);
    this.settled = Math.min(horizon, this.#selector.firstHeld);
    this.#window.dropBefore((this.#capturing.size > 0 ? this.settled : this.#search.position) - this.#machine.behind);
    return matches;
  }

  end(tokens: readonly unknown[] = []): RuleMatch[] {
    this.#window.append(tokens);
    this.#window.isComplete = true;
    this.#search.advance();
    return this.#release(Infinity);
  }

  #release(horizon: number): RuleMatch[] {
    const matches = this.#selector.release(horizon);
    if (this.#capturing.size > 0)
      for (const match of matches) {
        const pattern = this.#capturing.get(match.ruleIndex);
        if (pattern) match.captures = this.#pikeVM.captures(pattern, match.start, match.end);
      }
    return matches;
  }
}
