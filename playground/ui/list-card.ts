// The card of a list that the command's readers read. A file's text goes into the editor as it is, so that it can be
// mended there, and its name is kept, since that hints at its format. A workbook stays bytes, and a preview stands in.

import { lineNumbers } from "@codemirror/view";
import { isZip } from "../../src/decode/compression.js";
import type { Problem } from "../problems.js";
import type { ListReport, ListSetup } from "../reading.js";
import { addField, addFileField, type OpenedFile } from "../state/fields.js";
import type { TabSession } from "../state/session.js";
import { button, byId, element } from "./dom.js";
import { FileEditor } from "./file-editor.js";
import { shorten } from "./format.js";
import type { ListOptionsForm } from "./list-options.js";
import { showProblems } from "./problems.js";

export class ListCard {
  readonly editor: FileEditor;
  readonly #tab: string;
  readonly #form: ListOptionsForm;
  readonly #onChange: () => void;
  readonly #summary = element("summary", "");
  readonly #details = element("details", "reading", this.#summary);
  readonly #preview = element("pre", "");
  readonly #workbookView = element("div", "workbook");
  #name = "";
  #workbook: OpenedFile | undefined;

  constructor(session: TabSession, form: ListOptionsForm, text: string, onChange: () => void) {
    const id = `${session.tab}-list`;
    this.#tab = session.tab;
    this.#form = form;
    this.#onChange = onChange;
    this.editor = new FileEditor(session, id, {
      text,
      onChange,
      extensions: [lineNumbers()],
      takeBytes: (file) => this.#takeWorkbook(file),
      onOpen: (name) => this.#start(name),
      onReplace: () => this.#name !== "" && this.#start(""),
    });

    const close = button("Close the workbook", () => session.replace(() => this.load("")));
    this.#workbookView.append(this.#preview, close);
    this.#workbookView.id = `${id}-workbook`;
    this.#details.id = `${id}-name`;
    this.#details.append(form.element);
    this.#details.addEventListener("input", onChange);
    byId(id).after(this.#workbookView);
    byId(`${session.tab}-problems`).after(this.#details);
    this.#setWorkbook(undefined);

    // These are set after the editor's text, which would clear them.
    addField(this.#details.id, {
      get: () => this.#name,
      set: (name) => {
        this.#name = String(name);
        onChange();
        return true;
      },
    });
    addFileField(this.#workbookView.id, () => this.#workbook, this.#setWorkbook.bind(this));
  }

  get setup(): ListSetup {
    const name = this.#workbook?.name ?? this.#name;
    return { content: this.#workbook?.bytes ?? this.editor.text, options: { ...this.#form.options, name } };
  }

  /** Starts afresh with a typed list. */
  load(text: string): void {
    this.editor.text = text;
    this.#start("");
  }

  show({ format, problems, preview }: ListReport): void {
    this.#describe(`read as ${format}`, problems);
    this.#preview.textContent = preview.join("\n");
  }

  /** `problems` say why the list cannot be read, if that is so. */
  clear(problems: Problem[] = []): void {
    this.#describe("how to read it", problems);
    this.#preview.textContent = "";
  }

  #describe(reading: string, problems: Problem[]): void {
    this.#summary.textContent = `${shorten(this.#workbook?.name || this.#name || "This list", 40)}: ${reading}`;
    showProblems(this.#tab, this.editor, problems);
    if (problems.some(({ message }) => this.#form.isNamedIn(message))) this.#details.open = true;
  }

  #takeWorkbook(file: OpenedFile): boolean {
    if (!isZip(file.bytes)) return false;
    this.load("");
    this.#setWorkbook(file);
    return true;
  }

  #start(name: string): void {
    this.#name = name;
    this.#form.reset();
    this.#setWorkbook(undefined);
  }

  #setWorkbook(workbook: OpenedFile | undefined): void {
    this.#workbook = workbook;
    this.#workbookView.hidden = !workbook;
    byId(`${this.#tab}-list`).hidden = Boolean(workbook);
    this.#onChange();
  }
}
