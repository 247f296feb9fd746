// Files that the user opens or drops. They are read in the browser and go nowhere.

import type { OpenedFile } from "../state/fields.js";
import type { TabSession } from "../state/session.js";
import { byId, showError } from "./dom.js";

const MAX_MEGABYTES = 200;

/** Makes the card around the editor or view `id` take a file, by drop or by its Open button. */
export function acceptFile(session: TabSession, id: string, use: (file: OpenedFile) => void): void {
  const card = byId(id).closest<HTMLElement>(".card")!;
  const picker = card.querySelector<HTMLInputElement>("input[type=file]")!;

  async function take(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      if (file.size > MAX_MEGABYTES * 1e6)
        throw new Error(`it is over the playground's limit of ${MAX_MEGABYTES} MB. The hayrake command has no limit.`);
      const bytes = new Uint8Array(await file.arrayBuffer());
      session.replace(() => use({ bytes, name: file.name }));
    } catch (error) {
      showError(session.tab, `Cannot open ${file.name}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  picker.addEventListener("change", () => {
    void take(picker.files?.[0]);
    // Or else the same file, once changed on disk, could not be opened again.
    picker.value = "";
  });
  card.addEventListener("dragover", (event) => {
    card.classList.toggle("dropping", event.dataTransfer?.types.includes("Files") ?? false);
  });
  card.addEventListener("dragleave", () => card.classList.remove("dropping"));
  card.addEventListener("drop", (event) => {
    card.classList.remove("dropping");
    void take(event.dataTransfer?.files[0]);
  });
}

export function acceptText(session: TabSession, id: string, target: { text: string }): void {
  acceptFile(session, id, ({ bytes }) => (target.text = decode(bytes)));
}

/** UTF-16 if it has a byte-order mark, else UTF-8 if it is valid, else Windows-1252. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.subarray(0, 1024).includes(0)) throw new Error("it is not plain text. Unpack it, or save it as UTF-8.");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function download(contents: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href));
}
