// Users' text stays text: nothing in it may steer a terminal, start a line of its own or open a tag.

/** Control characters, line separators, and the marks that reverse the direction of what follows. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** `text` on one line, with each control character spelled as `\n`, `\x1b` or `\u202e`. */
export function terminalSafe(text: string): string {
  return text.replace(
    CONTROLS,
    (control) => SHORT_ESCAPES[control] ?? (control <= "\xff" ? `\\x${hex(control, 2)}` : `\\u${hex(control, 4)}`),
  );
}

/** `JSON.stringify`, which alone leaves DEL and the C1 controls raw. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(CONTROLS, (control) => `\\u${hex(control, 4)}`);
}

export function htmlSafe(text: string): string {
  return terminalSafe(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}
