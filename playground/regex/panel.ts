import { EditorView, lineNumbers } from "@codemirror/view";
import { NO_SPANS } from "../spans.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, element, fillTable, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { acceptText } from "../ui/files.js";
import { offsets, plural, shorten } from "../ui/format.js";
import { live } from "../ui/jobs.js";
import { showProblems } from "../ui/problems.js";
import { type Example, SECRETS, USER_AGENTS } from "./examples.js";
import type { RegexRow, Results } from "./worker.js";

const SHOWN_LITERALS = 6;

export function startRegex(): void {
  const refresh = live<Example, Results>("regex", {
    request: () => ({ list: list.text, text: text.text }),
    show,
    clear,
  });
  const list: Editor = new Editor("regex-list", { text: SECRETS.list, onChange: refresh, extensions: [lineNumbers()] });
  const text: Editor = new Editor("regex-text", {
    text: SECRETS.text,
    onChange: refresh,
    extensions: [EditorView.lineWrapping],
  });
  const showCode = codeCard("regex");

  function show(results: Results, request: Example): void {
    const { spans, matchCount, matches, rows, regexCount, ranCount } = results;
    text.highlight({ spans });
    showProblems("regex", list, results.problems);
    showStatus(
      "regex",
      plural(matchCount, "match", "matches"),
      `${ranCount.toLocaleString("en-US")} of ${plural(regexCount, "regex", "regexes")} ran`,
      plural(request.text.length, "character"),
    );
    const regexRows = rows.map(({ pattern, needs, ran, count }, index) => [
      chip(index, shorten(pattern, 60)),
      condition(needs),
      element("span", ran === "no" ? "muted" : "", ran),
      count.toLocaleString("en-US"),
    ]);
    fillTable("regex-regexes", regexRows, regexCount - rows.length);
    const matchRows = matches.map(({ patternIndex, start, end, groups }) => [
      button(chip(patternIndex, shorten(request.text.slice(start, end), 40) || "(empty)"), () =>
        text.reveal(start, end),
      ),
      shorten(groups),
      offsets({ start, end }),
    ]);
    fillTable("regex-matches", matchRows, matchCount - matches.length);
    showCode(results.code);
  }

  function clear(): void {
    text.highlight({ spans: NO_SPANS });
    showProblems("regex", list, []);
    for (const table of ["regex-regexes", "regex-matches"]) fillTable(table, []);
    showCode("");
  }

  function load(example: Example): void {
    list.text = example.list;
    text.text = example.text;
  }

  acceptText("regex", "regex-list", list);
  acceptText("regex", "regex-text", text);
  byId("regex-secrets").addEventListener("click", () => load(SECRETS));
  byId("regex-agents").addEventListener("click", () => load(USER_AGENTS));
  refresh();
}

/** One line for each clause. */
function condition(needs: RegexRow["needs"]): HTMLElement {
  if (needs.length === 0) return element("span", "muted", "nothing, so it always runs");
  const lines = needs.map(({ strings, ignoreCase }, index) => {
    const shown = strings.slice(0, SHOWN_LITERALS).map((string) => JSON.stringify(shorten(string, 40)));
    if (strings.length > shown.length) shown.push(`${strings.length - shown.length} more`);
    return element("div", "", `${index > 0 ? "and " : ""}${shown.join(" or ")}${ignoreCase ? ", in any case" : ""}`);
  });
  return element("div", "", ...lines);
}
