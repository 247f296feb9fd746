// The card that shows a panel's set-up as a program, ready to copy.

import { javascript } from "@codemirror/lang-javascript";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";

const COPIED_MS = 1500;

/** Returns the function that shows new code. */
export function codeCard(panel: string): (code: string) => void {
  const editor = new Editor(`${panel}-code`, { extensions: [javascript()] });
  const copy = byId(`${panel}-copy`);

  copy.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(editor.text);
      copy.textContent = "Copied";
    } catch {
      // Browsers offer the clipboard only on HTTPS and loopback.
      editor.reveal(0, Infinity);
      copy.textContent = "Press Ctrl+C";
    }
    setTimeout(() => (copy.textContent = "Copy"), COPIED_MS);
  });
  return (code) => (editor.text = code);
}
