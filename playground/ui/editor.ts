// CodeMirror, set up once. It draws only the lines in view, which is what keeps 10 MB of text responsive.
// Each editor lives in a shadow root: there its styles are adopted sheets, which a strict policy allows.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { addField } from "../state/fields.js";
import { byId } from "./dom.js";
import { type Highlights, highlighting, setHighlights } from "./highlights.js";

const theme = EditorView.theme({
  "&": { height: "100%", maxHeight: "inherit", color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "inherit", overflow: "auto" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 14px" },
  ".cm-gutters": { background: "var(--card)", border: "none", color: "var(--muted)" },
  ".cm-tooltip, .cm-panels": { background: "var(--card)", color: "var(--text)", border: "1px solid var(--line)" },
  // CodeMirror's own underlines are data: images, which the page's policy forbids.
  ".cm-lintRange": { textDecoration: "underline wavy", textUnderlineOffset: "4px" },
  ".cm-lintRange-error": { backgroundImage: "none", textDecorationColor: "var(--error)" },
  ".cm-lintRange-warning": { backgroundImage: "none", textDecorationColor: "var(--warning)" },
  ".cm-diagnostic": { maxWidth: "60ch" },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: tags.string, color: "var(--code-string)" },
  { tag: [tags.number, tags.bool, tags.labelName, tags.className], color: "var(--code-value)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

const handlers = EditorView.domEventHandlers({
  // A dropped file replaces the text (see files.ts). CodeMirror would insert it too.
  drop: (event) => Boolean(event.dataTransfer?.files.length),

  // Left to type over coloured text, Chromium keeps the colour in an inline style, which the page's policy forbids.
  beforeinput({ inputType, data }, view) {
    const { selection, readOnly } = view.state;
    if (inputType !== "insertText" || data === null || selection.main.empty || readOnly) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

/** Whether nothing is left of the text before, as after selecting it all and pasting. */
export function replacesAll({ changes, docChanged }: ViewUpdate): boolean {
  let isAnyKept = false;
  changes.iterGaps(() => (isAnyKept = true));
  return docChanged && !isAnyKept;
}

export interface EditorOptions {
  text?: string;
  /** Without it, the editor is read-only. With it, the text is part of its tab's state. */
  onChange?: () => void;
  extensions?: Extension[];
}

export class Editor {
  readonly #view: EditorView;

  /** The host element's `data-label` names the editor for screen readers. */
  constructor(id: string, { text = "", onChange, extensions = [] }: EditorOptions = {}) {
    const host = byId(id);
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({
      doc: text,
      root,
      parent: root,
      extensions: [
        theme,
        syntaxHighlighting(colours),
        highlighting,
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        onChange ? history() : EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": host.dataset.label! }),
        EditorView.updateListener.of((update) => update.docChanged && onChange?.()),
        handlers,
        extensions,
      ],
    });
    if (!onChange) return;
    addField(id, {
      get: () => this.text,
      set: (value) => {
        if (typeof value === "string") this.text = value;
        return typeof value === "string";
      },
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    if (text !== this.text)
      this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  lineAt(offset: number): number {
    const { doc } = this.#view.state;
    return doc.lineAt(Math.min(offset, doc.length)).number;
  }

  rangeOfLine(line: number): { from: number; to: number } | undefined {
    const { doc } = this.#view.state;
    return line >= 1 && line <= doc.lines ? doc.line(line) : undefined;
  }

  highlight(highlights: Highlights): void {
    this.#view.dispatch({ effects: setHighlights.of(highlights) });
  }

  mark(diagnostics: Diagnostic[]): void {
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  revealLine(line: number): void {
    const range = this.rangeOfLine(line);
    if (range) this.reveal(range.from, range.to);
  }

  /** Selects a span and scrolls to it. */
  reveal(start: number, end: number): void {
    const { length } = this.#view.state.doc;
    const selection = { anchor: Math.min(start, length), head: Math.min(end, length) };
    this.#view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.anchor, { y: "center" }) });
    this.#view.focus();
  }
}
