// What signatures are searched in: a file in the hex view, or, for DNA motifs, the text of sequences in an editor.
// A change of syntax carries the input over, so it does not matter which the user chooses first.

import { EditorView, placeholder } from "@codemirror/view";
import type { Span, Spans } from "../spans.js";
import { addFileField, type OpenedFile } from "../state/fields.js";
import type { TabSession } from "../state/session.js";
import { byId } from "../ui/dom.js";
import { FileEditor } from "../ui/file-editor.js";
import { shorten } from "../ui/format.js";
import { HexView } from "./hex-view.js";
import type { Setup } from "./worker.js";

export class SignatureInput {
  readonly #syntax = byId<HTMLSelectElement>("signatures-syntax");
  readonly #hexView = new HexView();
  readonly #editor: FileEditor;
  readonly #onChange: () => void;
  #file: OpenedFile | undefined;
  /** What the hex view shows. */
  #shown: OpenedFile | undefined;

  constructor(session: TabSession, onChange: () => void) {
    this.#onChange = onChange;
    this.#editor = new FileEditor(session, "signatures-sequence", {
      onChange,
      extensions: [EditorView.lineWrapping, placeholder("Paste a sequence, FASTA or FASTQ.")],
      takeBytes: (file) => {
        if (!this.#isDna) this.load(file);
        return !this.#isDna;
      },
      onOpen: () => this.#setFile(undefined),
    });
    addFileField("signatures-file", () => this.#file, this.#setFile.bind(this));
    this.#syntax.addEventListener("input", () => this.#update());
  }

  get #isDna(): boolean {
    return this.#syntax.value === "dna";
  }

  async read(): Promise<Setup["input"]> {
    if (this.#isDna && this.#file && this.#editor.text === "") await this.#editor.open(this.#file, { isOwn: true });
    return this.#isDna ? this.#editor.text : this.#shown!;
  }

  load(input: Setup["input"]): void {
    this.#editor.text = typeof input === "string" ? input : "";
    this.#setFile(typeof input === "string" ? undefined : input);
  }

  highlight(spans: Spans): void {
    if (this.#isDna) this.#editor.highlight({ spans });
    else this.#hexView.highlight(spans);
  }

  reveal(span: Span): void {
    if (this.#isDna) this.#editor.reveal(span.start, span.end);
    else this.#hexView.reveal(span);
  }

  #setFile(file: OpenedFile | undefined): void {
    this.#file = file;
    this.#update();
  }

  #update(): void {
    const isDna = this.#isDna;
    for (const part of byId("signatures-panel").querySelectorAll<HTMLElement>("[data-syntax]"))
      part.hidden = part.dataset.syntax !== this.#syntax.value;
    this.#editor.hideNote();
    if (!isDna) {
      this.#shown = this.#file ?? { name: "", bytes: new TextEncoder().encode(this.#editor.text) };
      byId("signatures-file").textContent = shorten(this.#shown.name, 40);
      this.#hexView.open(this.#shown.bytes);
    }
    this.#onChange();
  }
}
