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

/** Fills a table's body. `omitted` rows, if any, are counted in a last row. */
export function fillTable(id: string, rows: (Node | string)[][], omitted = 0): void {
  const table = byId<HTMLTableElement>(id);
  const lines = rows.map((cells) => element("tr", "", ...cells.map((cell) => element("td", "", cell))));
  if (omitted > 0 || rows.length === 0) {
    const note = element("td", "muted", omitted > 0 ? `and ${omitted.toLocaleString("en-US")} more` : "None");
    note.colSpan = table.tHead!.rows[0].cells.length;
    lines.push(element("tr", "", note));
  }
  table.tBodies[0].replaceChildren(...lines);
}

/** A panel's status line: a bold headline, then details. */
export function showStatus(panel: string, headline: string, ...details: string[]): void {
  const status = byId(`${panel}-status`);
  status.classList.remove("error");
  status.replaceChildren(element("strong", "", headline), ...details.map((detail) => element("span", "", detail)));
}

export function showError(panel: string, error: unknown): void {
  const status = byId(`${panel}-status`);
  status.classList.add("error");
  status.replaceChildren(error instanceof Error ? error.message : String(error));
}

const HUE_COUNT = 6;

/** The class that colours everything about one pattern alike. */
export function hue(patternIndex: number): string {
  return `hue-${patternIndex % HUE_COUNT}`;
}

export function chip(patternIndex: number, text: string): HTMLElement {
  return element("span", `chip ${hue(patternIndex)}`, text);
}
