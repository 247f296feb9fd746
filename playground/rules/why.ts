// The card "Why no match?". It explains the rule that is chosen in its menu, or by the cursor in the list.

import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { byId, chip, element } from "../ui/dom.js";
import { replacesAll } from "../ui/editor.js";
import { plural, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import type { Place } from "./list.js";
import type { Results } from "./worker.js";

/** A longer menu is slow to build, so it then holds only the rules around the chosen one. */
const MAX_CHOICES = 1000;

export class WhyCard {
  /** For the editor of the rules. */
  readonly followCursor: Extension = [
    EditorView.domEventObservers({ click: (_, { state }) => this.#chooseAtCursor(state) }),
    EditorView.updateListener.of((update) => {
      if (replacesAll(update)) this.forgetChoice();
      else if (update.selectionSet && !update.docChanged) this.#chooseAtCursor(update.state);
    }),
  ];
  readonly #menu = byId<HTMLSelectElement>("rules-explained");
  readonly #body = byId("rules-explanation");
  #results: Remote<Results> | undefined;
  /** The rule that the user asked about. Until they ask, the first that has no match is explained. */
  #chosen: number | undefined;

  constructor() {
    this.#menu.addEventListener("input", () => this.#choose(Number(this.#menu.value)));
  }

  show(results: Remote<Results>): Promise<void> {
    this.#results = results;
    return this.#explain();
  }

  clear(): void {
    this.#results = undefined;
    this.#menu.replaceChildren();
    this.#body.replaceChildren();
  }

  forgetChoice(): void {
    this.#chosen = undefined;
  }

  #chooseAtCursor({ doc, selection }: EditorState): void {
    const { number: line, from } = doc.lineAt(selection.main.head);
    const column = selection.main.head - from + 1;
    const startsBefore = (rule: Place): boolean => rule.line < line || (rule.line === line && rule.column <= column);
    const index = this.#results?.rules.findLastIndex(startsBefore) ?? -1;
    if (index >= 0 && selection.main.empty && !this.#menu.disabled) this.#choose(index);
  }

  #choose(ruleIndex: number): void {
    if (ruleIndex === this.#chosen) return;
    this.#chosen = ruleIndex;
    this.#body.replaceChildren();
    void this.#explain();
  }

  async #explain(): Promise<void> {
    const results = this.#results;
    if (!results) return;
    const { rules } = results;
    const firstMiss = rules.findIndex(({ count }) => count === 0);
    const ruleIndex = this.#chosen !== undefined && this.#chosen < rules.length ? this.#chosen : Math.max(0, firstMiss);
    const from = Math.max(0, Math.min(ruleIndex - MAX_CHOICES / 2, rules.length - MAX_CHOICES));
    const choices = rules.slice(from, from + MAX_CHOICES).map(({ name, line, source, count }, offset) => {
      const description = `${shorten(name, 30)}, line ${line} (${plural(count, "match", "matches")}): ${source}`;
      return new Option(description, String(from + offset), false, from + offset === ruleIndex);
    });
    this.#menu.replaceChildren(...choices);
    if (rules.length === 0) return this.#body.replaceChildren("There is no rule to explain.");

    const shown = await results.explain(ruleIndex).then(
      ({ before, taken, refused, after, message }) => [
        element("p", "attempt", before, taken && chip(ruleIndex, taken), element("span", "refused", refused), after),
        element("p", "", message),
      ],
      ({ message }: Error) => [element("p", "error", `No explanation: ${message}`)],
    );
    if (results === this.#results && this.#menu.value === String(ruleIndex)) this.#body.replaceChildren(...shown);
  }
}
