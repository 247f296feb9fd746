// Files that the user opens or drops. They are read in the browser and go nowhere.

import type { OpenedFile } from "../state/fields.js";
import { byId, element } from "./dom.js";

const MAX_MEGABYTES = 200;

export function checkSize(byteCount: number): void {
  if (byteCount > MAX_MEGABYTES * 1e6)
    throw new RangeError(`It is over the playground's limit of ${MAX_MEGABYTES} MB. The hayrake command takes more.`);
}

/** Makes the card around the element `id` take a file, by drop or by its Open button. */
export function acceptFile(
  id: string,
  use: (file: OpenedFile) => void | Promise<void>,
  refuse: (name: string, reason: string) => void,
): void {
  const card = byId(id).closest<HTMLElement>(".card")!;
  const picker = card.querySelector<HTMLInputElement>("input[type=file]")!;

  async function take(file: File | undefined): Promise<void> {
    if (!file) return;
    card.ariaBusy = "true";
    try {
      checkSize(file.size);
      await use({ bytes: new Uint8Array(await file.arrayBuffer()), name: file.name });
    } catch (error) {
      refuse(file.name, (error as Error).message);
    }
    card.ariaBusy = null;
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

export function download(contents: Blob, name: string): void {
  const link = Object.assign(element("a", ""), { href: URL.createObjectURL(contents), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href));
}
