// Colours the matches in an editor. Only those in view become decorations. After an edit the old ones move with the
// text until the worker sends new ones.

import { type Range, StateEffect } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Spans, spansWithin } from "../spans.js";
import { hue } from "./dom.js";

const MAX_IN_VIEW = 5000;

export interface Highlights {
  spans: Spans;
  /** Named parts of the matches, which are underlined. */
  captures?: { name: string; start: number; end: number }[];
}

export const setHighlights = StateEffect.define<Highlights>();

class Highlighter {
  decorations = Decoration.none;
  #highlights: Highlights | undefined;

  update(update: ViewUpdate): void {
    if (update.docChanged) {
      this.#highlights = undefined;
      this.decorations = this.decorations.map(update.changes);
    }
    const arrived = update.transactions.flatMap(({ effects }) => effects).findLast((it) => it.is(setHighlights));
    if (arrived) this.#highlights = arrived.value;
    if (this.#highlights && (arrived || update.viewportChanged))
      this.decorations = decorate(update.view, this.#highlights);
  }
}

function decorate(view: EditorView, { spans, captures = [] }: Highlights): DecorationSet {
  const marks: Range<Decoration>[] = [];
  for (const { from, to } of view.visibleRanges) {
    const add = (mark: Decoration, start: number, end: number): void => {
      if (start < to && end > from) marks.push(mark.range(Math.max(start, from), Math.min(end, to)));
    };
    for (const { patternIndex, start, end } of spansWithin(spans, from, to, MAX_IN_VIEW)) {
      const style = `background: var(--${hue(patternIndex)})`;
      add(Decoration.mark({ tagName: "mark", attributes: { style } }), start, end);
    }
    for (const { name, start, end } of captures)
      add(Decoration.mark({ tagName: "u", attributes: { title: name } }), start, end);
  }
  return Decoration.set(marks, true);
}

export const highlighting = [
  ViewPlugin.fromClass(Highlighter, { decorations: (plugin) => plugin.decorations }),
  EditorView.theme({
    mark: { color: "inherit", borderRadius: "3px", padding: "2px 0" },
    u: { textDecorationThickness: "2px", textUnderlineOffset: "4px" },
  }),
];
