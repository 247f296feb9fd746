// Edits are kept in sessionStorage, and not in localStorage. People try redaction on real secrets, which should not
// outlast the browser's tab, and two windows should not overwrite each other's work.

import { parseState, type TabState } from "./fields.js";

const PREFIX = "hayrake-playground:";

export function loadState(tab: string): TabState | undefined {
  try {
    const json = sessionStorage.getItem(PREFIX + tab);
    return json === null ? undefined : parseState(json);
  } catch {
    // Storage is switched off. `storeState` fails too, and the user is told then.
    return undefined;
  }
}

/** `undefined` forgets the tab. Returns false if storage is full or switched off. */
export function storeState(tab: string, state: TabState | undefined): boolean {
  try {
    // Removed first, so that a failure does not leave an older state to come back.
    sessionStorage.removeItem(PREFIX + tab);
    if (state) sessionStorage.setItem(PREFIX + tab, JSON.stringify(state));
    return true;
  } catch {
    return state === undefined;
  }
}
