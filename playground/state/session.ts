// The life of one tab's state: restored after a reload, stored after each edit, shared, and replaced by a link.

import { button, byId, element } from "../ui/dom.js";
import { shorten } from "../ui/format.js";
import { INPUTS_CHANGED } from "../ui/jobs.js";
import { showNotice } from "../ui/notice.js";
import { keysTooLong, readState, type TabState, writeState } from "./fields.js";
import { encodeState } from "./link.js";
import { loadState, storeState } from "./storage.js";

const STORE_DELAY_MS = 300;
const MAX_KEYS_SHOWN = 5;

export class TabSession {
  readonly #tab: string;
  readonly #example: TabState;
  /** Says which edits a reload would lose. */
  readonly #warning = element("p", "notice warning unkept");
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** The tab's panel must have started, and hold its example. */
  constructor(tab: string) {
    this.#tab = tab;
    this.#example = readState(tab);
    const panel = byId(`${tab}-panel`);
    panel.querySelector(".toolbar")!.after(this.#warning);
    panel.addEventListener(INPUTS_CHANGED, () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#store(), STORE_DELAY_MS);
    });
    addEventListener("pagehide", () => this.#store());

    const stored = loadState(tab);
    if (!stored) return;
    const lost = [...keysTooLong(stored), ...writeState(tab, stored)];
    if (lost.length > 0) showNotice("warning", `Your edits are back, except for ${listKeys(lost)}. Enter that again.`);
  }

  reset(): void {
    this.#replace(this.#example, "This tab is back at its example.");
  }

  openShared(state: TabState): void {
    this.#replace(state, "This set-up comes from a link.");
  }

  async share(): Promise<void> {
    const link = new URL(`#${this.#tab}=${await encodeState(readState(this.#tab))}`, location.href).href;
    const field = Object.assign(element("input", ""), { type: "text", readOnly: true, value: link, ariaLabel: "Link" });
    // Browsers offer the clipboard only on HTTPS and loopback.
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    const sentences = [
      isCopied ? "The link is copied." : "Copy this link.",
      "Whoever has it can read all of this tab's inputs.",
      ["127.0.0.1", "localhost"].includes(location.hostname)
        ? "To open it, they must run hayrake playground on this port."
        : "",
    ];
    showNotice("info", sentences.join(" ").trimEnd(), field);
    field.select();
  }

  #replace(state: TabState, news: string): void {
    const edits = readState(this.#tab);
    const unused = [...keysTooLong(state), ...writeState(this.#tab, state)];
    const canUndo = !this.#isExample(edits) && keysTooLong(edits).length === 0;
    const undo = canUndo ? [button("Bring back my edits", () => this.#replace(edits, "Your edits are back."))] : [];
    if (unused.length === 0) return showNotice("info", news, ...undo);
    const problem = `This version of the playground cannot use its ${listKeys(unused)}, so the results may differ.`;
    showNotice("warning", `${news} ${problem}`, ...undo);
  }

  #store(): void {
    const state = readState(this.#tab);
    const tooLong = keysTooLong(state);
    if (!storeState(this.#tab, this.#isExample(state) ? undefined : state))
      this.#warning.textContent = "A reload will lose these edits: the browser's storage is full or switched off.";
    else if (tooLong.length > 0)
      this.#warning.textContent = `Too large to keep over a reload: ${listKeys(tooLong)}. The rest is kept.`;
    else this.#warning.textContent = "";
  }

  #isExample(state: TabState): boolean {
    return Object.keys(state).every((key) => state[key] === this.#example[key]);
  }
}

function listKeys(keys: string[]): string {
  const shown = keys.slice(0, MAX_KEYS_SHOWN).map((key) => `“${shorten(key, 30)}”`);
  return [...shown, ...(keys.length > shown.length ? ["…"] : [])].join(", ");
}
