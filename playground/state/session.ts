// The life of one tab's state: restored after a reload, stored after each edit, shared, and replaced.
//
// An example, Reset, a link and an opened file all replace inputs. Whatever they take from the user is set aside, and
// "Bring back my edits" goes through all that was, latest first.

import { byId, element } from "../ui/dom.js";
import { shorten } from "../ui/format.js";
import { INPUTS_CHANGED } from "../ui/live.js";
import { hideNotice, showNotice } from "../ui/notice.js";
import { type Inputs, keysTooLong, readInputs, stateOf, type TabState, writeState } from "./fields.js";
import { encodeState } from "./link.js";
import { loadStates, storeStates } from "./storage.js";

const STORE_DELAY_MS = 300;
const MAX_KEYS_SHOWN = 5;
const LINK_IS_STALE = "The link that you shared does not hold your latest edits. Choose Share for one that does.";

export class TabSession {
  readonly #example: Inputs;
  /** The inputs of the example that was shown last. What differs from them is the user's work. */
  #untouched: Inputs;
  /** The work that was replaced, latest last. What has come through a reload is a state. */
  #setAside: (Inputs | TabState)[];
  /** Withdraws the notice that describes the inputs, once they change. */
  #outdateNotice: (() => void) | undefined;
  /** Says which edits a reload would lose. */
  readonly #warning = element("p", "notice warning unkept");
  readonly #back = Object.assign(element("button", "", "Bring back my edits"), { type: "button" });
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `startPanel` must leave the tab's example in its fields. */
  constructor(
    readonly tab: string,
    startPanel: (session: TabSession) => void,
  ) {
    startPanel(this);
    this.#untouched = this.#example = readInputs(tab);
    this.#setAside = loadStates(this.#setAsideKey);
    this.#back.hidden = this.#setAside.length === 0;
    this.#back.addEventListener("click", () => this.#bringBack());

    const panel = byId(`${tab}-panel`);
    panel.querySelector(".toolbar p")!.after(this.#back);
    panel.querySelector(".toolbar")!.after(this.#warning);
    panel.addEventListener(INPUTS_CHANGED, () => {
      if (!panel.hidden) this.#outdateNotice?.();
      this.#outdateNotice = undefined;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#store(), STORE_DELAY_MS);
    });
    addEventListener("pagehide", () => this.#store());

    const [stored] = loadStates(tab);
    if (!stored) return;
    const lost = this.#write(stored);
    if (lost.length > 0) this.#showRestored(lost);
  }

  /** Runs `change`, and sets the inputs aside if it overwrites any of the user's work. */
  replace(change: () => void): void {
    const before = readInputs(this.tab);
    change();
    const after = readInputs(this.tab);
    const isLost = (key: string): boolean => before[key] !== after[key] && before[key] !== this.#untouched[key];
    if (Object.keys(before).some(isLost))
      this.#setAside = [...this.#setAside.filter((earlier) => !areEqual(before, earlier)), before];
    this.#back.hidden = this.#setAside.length === 0;
  }

  /** Makes the button `id` load an example. */
  offerExample(id: string, load: () => void): void {
    byId(id).addEventListener("click", () => this.showExample(load));
  }

  showExample(load: () => void): void {
    this.replace(load);
    this.#untouched = readInputs(this.tab);
  }

  reset(): void {
    this.showExample(() => this.#write(this.#example));
    this.#notify("info", "This tab is back at its example.");
  }

  openShared(state: TabState): void {
    let unused: string[] = [];
    this.replace(() => (unused = this.#write(state)));
    this.#outdateNotice = undefined;
    const news = "This set-up comes from a link.";
    if (unused.length === 0) return showNotice("info", news);
    const problem = `This version of the playground cannot use its ${listKeys(unused)}, so the results may differ.`;
    showNotice("warning", `${news} ${problem}`);
  }

  async share(): Promise<void> {
    const inputs = readInputs(this.tab);
    const link = new URL(`#${this.tab}=${await encodeState(stateOf(inputs))}`, location.href).href;
    const field = Object.assign(element("input", ""), { type: "text", readOnly: true, value: link, ariaLabel: "Link" });
    // Browsers offer the clipboard only on HTTPS and loopback.
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    if (!areEqual(inputs, readInputs(this.tab))) return this.#notify("warning", LINK_IS_STALE);
    const sentences = [
      isCopied ? "The link is copied." : "Copy this link.",
      "Whoever has it can read all of this tab's inputs.",
      ["127.0.0.1", "localhost"].includes(location.hostname)
        ? "To open it, they must run hayrake playground on this port."
        : "",
    ];
    showNotice("info", sentences.join(" ").trimEnd(), field);
    this.#outdateNotice = () => field.isConnected && showNotice("warning", LINK_IS_STALE);
    field.select();
  }

  /** Shows news that holds only until the next edit. */
  #notify(...notice: Parameters<typeof showNotice>): void {
    showNotice(...notice);
    this.#outdateNotice = hideNotice;
  }

  #showRestored(lost: string[]): void {
    if (lost.length === 0) this.#notify("info", "Your edits are back.");
    else this.#notify("warning", `Your edits are back, except for ${listKeys(lost)}. Enter that again.`);
  }

  #bringBack(): void {
    const present = readInputs(this.tab);
    const lost = this.#write(this.#setAside.pop()!);
    if (!areEqual(present, this.#untouched)) this.#setAside.unshift(present);
    // All that came back counts as work, even what the last example had kept of it.
    this.#untouched = this.#example;
    this.#back.hidden = this.#setAside.length === 0;
    this.#showRestored(lost);
  }

  /** Returns the keys whose values are missing or cannot be used. */
  #write(state: Inputs | TabState): string[] {
    return [...keysTooLong(state), ...writeState(this.tab, state)];
  }

  get #setAsideKey(): string {
    return `${this.tab}:set-aside`;
  }

  #store(): void {
    const inputs = readInputs(this.tab);
    const state = stateOf(inputs);
    const tooLong = keysTooLong(state);
    // The present inputs have the first claim on the storage.
    storeStates(this.#setAsideKey, []);
    if (!storeStates(this.tab, areEqual(inputs, this.#example) ? [] : [state]))
      this.#warning.textContent = "A reload will lose these edits: the browser's storage is full or switched off.";
    else if (tooLong.length > 0)
      this.#warning.textContent = `Too large to keep over a reload: ${listKeys(tooLong)}. The rest is kept.`;
    else this.#warning.textContent = "";
    const setAside = this.#setAside.map(stateOf);
    if (!storeStates(this.#setAsideKey, setAside)) storeStates(this.#setAsideKey, setAside.slice(-1));
  }
}

function areEqual(inputs: Inputs, other: Inputs | TabState): boolean {
  return Object.keys(inputs).every((key) => inputs[key] === other[key]);
}

function listKeys(keys: string[]): string {
  const shown = keys.slice(0, MAX_KEYS_SHOWN).map((key) => `“${shorten(key, 30)}”`);
  return [...shown, ...(keys.length > shown.length ? ["…"] : [])].join(", ");
}
