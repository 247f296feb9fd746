// An editor that opens files. A note below it says what went wrong in decoding one, and offers another encoding.

import { EditorView } from "@codemirror/view";
import { Reading } from "../reading.js";
import type { OpenedFile } from "../state/fields.js";
import type { TabSession } from "../state/session.js";
import { decodeFile } from "./decode.js";
import { byId, element } from "./dom.js";
import { Editor, type EditorOptions, replacesAll } from "./editor.js";
import { acceptFile } from "./files.js";

export interface FileEditorOptions extends EditorOptions {
  /** Set for a text that is searched, which is opened even if some of its bytes are invalid. */
  mayBeDamaged?: boolean;
  /** Returns true if it has taken a file that is not to be shown as text. */
  takeBytes?(file: OpenedFile): boolean;
  /** Called once a file's text is in the editor. */
  onOpen?(name: string): void;
  /** Called when nothing is left of the text before. */
  onReplace?(): void;
}

export class FileEditor extends Editor {
  /** How the lines of the opened file ended. In the editor they end in LF. */
  lineEnd = "\n";
  readonly #session: TabSession;
  readonly #options: FileEditorOptions;
  readonly #note = element("div", "file-note");

  constructor(session: TabSession, id: string, options: FileEditorOptions) {
    const watch = EditorView.updateListener.of((update) => replacesAll(update) && this.#forgetFile());
    super(id, { ...options, extensions: [...(options.extensions ?? []), watch] });
    this.#session = session;
    this.#options = options;
    this.#note.id = `${id}-note`;
    this.#note.role = "alert";
    byId(id).after(this.#note);
    acceptFile(
      id,
      (file) => this.open(file),
      (name, reason) => this.#showNote("error", `Cannot open ${name}. ${reason}`),
    );
  }

  /** `isOwn` says that the file is an input of the tab already, so that showing it replaces no work. */
  async open(file: OpenedFile, { encoding, isOwn }: { encoding?: string; isOwn?: boolean } = {}): Promise<void> {
    const { mayBeDamaged = false, takeBytes, onOpen } = this.#options;
    let isTaken: boolean | undefined;
    this.#session.replace(() => (isTaken = takeBytes?.(file)));
    if (isTaken) return this.hideNote();

    const reading = new Reading(file.name);
    try {
      const { text, lineEnd } = await decodeFile(file.bytes, reading, { encoding, mayBeDamaged });
      const show = (): void => {
        this.text = text;
        onOpen?.(file.name);
      };
      if (isOwn) show();
      else this.#session.replace(show);
      this.lineEnd = lineEnd;
    } catch (error) {
      const { line, message } = reading.problemOf("error", (error as Error).message);
      const where = line === undefined ? "" : `Line ${line}: `;
      return this.#showNote("error", `Cannot open ${file.name}. ${where}${message}`, file, encoding);
    }
    const warning = reading.problems.map(({ message }) => message).join(" ");
    if (warning !== "") this.#showNote("warning", `${file.name}: ${warning}`, file);
    else if (encoding !== undefined) this.#showNote("muted", `${file.name} is read as ${encoding}.`, file, encoding);
    else this.hideNote();
  }

  hideNote(): void {
    this.#note.replaceChildren();
  }

  #forgetFile(): void {
    this.lineEnd = "\n";
    this.hideNote();
    this.#options.onReplace?.();
  }

  #showNote(look: string, message: string, file?: OpenedFile, encoding?: string): void {
    this.#note.replaceChildren(element("span", look, message));
    if (!file || !(encoding || message.includes("“Encoding”"))) return;
    const field = Object.assign(element("input", ""), { type: "text", value: encoding ?? "", spellcheck: false });
    field.dataset.transient = "";
    field.setAttribute("list", "encodings");
    field.addEventListener("change", () => void this.open(file, { encoding: field.value.trim() || undefined }));
    this.#note.append(element("label", "inline", "Encoding", field));
  }
}
