// Joins the stages for one stream: tokens -> window -> search -> selector -> captures. An array is a stream of one chunk.

import type { Machine } from "./machine/machine.js";
import { Search } from "./machine/search.js";
import type { Selector } from "./select.js";
import type { Pattern } from "./syntax.js";
import type { RuleMatch } from "./types.js";
import { Walker } from "./pike-vm/pike-vm.js";
import { TokenWindow } from "./window.js";

export class Scan {
  /** No match that is still to be released starts before this. */
  settled = 0;
  private readonly window = new TokenWindow();
  private readonly walker: Walker;
  private readonly search: Search;

  /** `capturing` holds the patterns of the rules that have captures, by rule index. */
  constructor(
    private readonly machine: Machine,
    private readonly selector: Selector,
    private readonly capturing: ReadonlyMap<number, Pattern>,
    maxLength: number,
  ) {
    this.walker = new Walker(this.window, (pattern, token) => machine.accepts(pattern, token));
    this.search = new Search(machine, this.window, this.walker, maxLength, selector);
  }

  get tokenCount(): number {
    return this.window.end;
  }

  get isEnded(): boolean {
    return this.window.isComplete;
  }

  write(tokens: readonly unknown[]): RuleMatch[] {
    this.window.append(tokens);
    this.search.advance();
    const horizon = this.search.horizon();
    const matches = this.release(horizon);
    this.settled = Math.min(horizon, this.selector.firstHeld);
    this.window.dropBefore((this.capturing.size > 0 ? this.settled : this.search.position) - this.machine.behind);
    return matches;
  }

  end(tokens: readonly unknown[] = []): RuleMatch[] {
    this.window.append(tokens);
    this.window.isComplete = true;
    this.search.advance();
    return this.release(Infinity);
  }

  private release(horizon: number): RuleMatch[] {
    const matches = this.selector.release(horizon);
    if (this.capturing.size > 0)
      for (const match of matches) {
        const pattern = this.capturing.get(match.ruleIndex);
        if (pattern) match.captures = this.walker.captures(pattern, match.start, match.end);
      }
    return matches;
  }
}
