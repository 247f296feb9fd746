// The page is built from elements and text nodes only. Nothing is ever assigned as HTML.

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element "${id}".`);
  return found as Type;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: Node | string, onClick: () => void): HTMLButtonElement {
  const made = element("button", "link", label);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

/** A panel's status line: a bold headline, then details. */
export function showStatus(panel: string, headline: string, ...details: (Node | string)[]): void {
  const status = byId(`${panel}-status`);
  status.classList.remove("error");
  status.replaceChildren(element("strong", "", headline), ...details.map((detail) => element("span", "", detail)));
}

export function showError(panel: string, error: unknown, ...controls: HTMLElement[]): void {
  const status = byId(`${panel}-status`);
  status.classList.add("error");
  status.replaceChildren(element("span", "", error instanceof Error ? error.message : String(error)), ...controls);
}

const HUE_COUNT = 6;

/** The class that colours everything about one pattern alike. */
export function hue(patternIndex: number): string {
  return `hue-${patternIndex % HUE_COUNT}`;
}

export function chip(patternIndex: number, text: string): HTMLElement {
  return element("span", `chip ${hue(patternIndex)}`, text);
}
