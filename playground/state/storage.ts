// Edits are kept in sessionStorage, and not in localStorage. People try redaction on real secrets, which should not
// outlast the browser's tab, and two windows should not overwrite each other's work.

import { parseState, type TabState } from "./fields.js";

const PREFIX = "hayrake-playground:";

/** An item holds one state a line. */
export function loadStates(key: string): TabState[] {
  try {
    return (
      sessionStorage
        .getItem(PREFIX + key)
        ?.split("\n")
        .map(parseState) ?? []
    );
  } catch {
    // Storage is switched off. `storeStates` fails too, and the user is told then.
    return [];
  }
}

/** Returns false if storage is full or switched off. */
export function storeStates(key: string, states: TabState[]): boolean {
  try {
    // Removed first, so that a failure does not leave an older state to come back.
    sessionStorage.removeItem(PREFIX + key);
    if (states.length > 0) sessionStorage.setItem(PREFIX + key, states.map((it) => JSON.stringify(it)).join("\n"));
    return true;
  } catch {
    return states.length === 0;
  }
}
