// The bar under the tabs, for news about links and kept edits.

import { button, byId, element } from "./dom.js";

export function showNotice(severity: "info" | "warning" | "error", message: string, ...controls: HTMLElement[]): void {
  const notice = byId("notice");
  notice.className = `notice ${severity}`;
  notice.replaceChildren(element("span", "", message), ...controls, button("Close", hideNotice));
}

export function hideNotice(): void {
  byId("notice").replaceChildren();
}
