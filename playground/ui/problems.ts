import type { Problem } from "../problems.js";
import { button, byId, element } from "./dom.js";
import type { Editor } from "./editor.js";

/** Underlines each problem in the editor, and lists it below, where it needs no hovering. */
export function showProblems(panel: string, editor: Editor, problems: Problem[]): void {
  editor.mark(problems);
  const items = problems.map(({ from, to, severity, message }) =>
    element(
      "li",
      severity,
      button(`Line ${editor.lineAt(from)}: ${message}`, () => editor.reveal(from, to)),
    ),
  );
  byId(`${panel}-problems`).replaceChildren(...items);
}
