// Explains the options. A control's `data-help` becomes its tooltip, and an entry in a list at the foot of its card,
// which also works on a touch screen. Text between backticks is shown as code.

import { element } from "./dom.js";

export function explainOptions(panel: HTMLElement): void {
  for (const card of panel.querySelectorAll(".card:has([data-help])")) {
    const controls = [...card.querySelectorAll<HTMLElement>("[data-help]")];
    const summary = element("summary", "", controls.length > 1 ? "What the options mean" : "What the option means");
    card.append(element("details", "help", summary, element("dl", "", ...controls.flatMap(explain))));
  }
}

function explain(control: HTMLElement): HTMLElement[] {
  const label = control.closest("label");
  const pieces = control.dataset.help!.split("`");
  (label ?? control).title = control.ariaDescription = pieces.join("");
  // A label's own text leaves out the choices of a menu inside it.
  const ownText = [...(label?.childNodes ?? [])].flatMap((node) => (node instanceof Text ? node.data : []));
  return [
    element("dt", "", control.ariaLabel ?? ownText.join("").trim()),
    element("dd", "", ...pieces.map((piece, index) => (index % 2 === 0 ? piece : element("code", "", piece)))),
  ];
}
