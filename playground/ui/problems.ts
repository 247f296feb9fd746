import type { Problem } from "../problems.js";
import { button, byId, element } from "./dom.js";
import type { Editor } from "./editor.js";
import { plural } from "./format.js";

/** Past this many, a list is of the wrong kind, and more marks would not help. */
const MAX_SHOWN = 100;

/** Underlines each problem in the editor, and lists it below, where it needs no hovering. */
export function showProblems(panel: string, editor: Editor, problems: Problem[]): void {
  const shown = problems
    .toSorted((left, right) => left.severity.localeCompare(right.severity))
    .slice(0, MAX_SHOWN)
    .sort((left, right) => (left.line ?? 0) - (right.line ?? 0))
    .map((problem) => ({ ...problem, range: rangeOf(problem, editor) }));
  editor.mark(shown.flatMap(({ range, severity, message }) => (range ? { ...range, severity, message } : [])));
  const items = shown.map(({ line, range, severity, message }) => {
    const text = line === undefined ? message : `Line ${line}: ${message}`;
    return element("li", severity, range ? button(text, () => editor.reveal(range.from, range.to)) : text);
  });
  if (problems.length > shown.length)
    items.push(element("li", "muted", `and ${plural(problems.length - shown.length, "more problem")}`));
  byId(`${panel}-problems`).replaceChildren(...items);
}

function rangeOf({ line, column = 1, length }: Problem, editor: Editor): { from: number; to: number } | undefined {
  const whole = line === undefined ? undefined : editor.rangeOfLine(line);
  if (!whole) return undefined;
  // A fault at the end of the line still needs a character to underline.
  const from = Math.max(whole.from, Math.min(whole.from + column, whole.to) - 1);
  return { from, to: length === undefined ? whole.to : from + length };
}
