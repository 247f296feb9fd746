import { EditorView, lineNumbers } from "@codemirror/view";
import { NO_SPANS } from "../spans.js";
import type { TabSession } from "../state/session.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, element, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { acceptText } from "../ui/files.js";
import { offsets, plural, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import { showProblems } from "../ui/problems.js";
import { type Example, SECRETS, USER_AGENTS } from "./examples.js";
import type { Regex, RegexRow, Results, Setup } from "./worker.js";

const SHOWN_LITERALS = 6;

export function startRegex(session: TabSession): void {
  const refresh = live<Setup, Results>("regex", {
    request: () => ({ list: list.text, text: text.text, isByLine: byLine.checked }),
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
  const byLine = byId<HTMLInputElement>("regex-by-line");
  const regexTable = new PagedTable("regex-regexes");
  const matchTable = new PagedTable("regex-matches");

  function show(results: Remote<Results>, request: Setup): Promise<unknown> {
    const { spans, matchCount, regexCount, ranCount } = results;
    text.highlight({ spans });
    showProblems("regex", list, results.problems);
    showStatus(
      "regex",
      plural(matchCount, "match", "matches"),
      `${ranCount.toLocaleString("en-US")} of ${plural(regexCount, "regex", "regexes")} ran`,
      plural(request.text.length, "character"),
    );
    showCode(results.code);
    return Promise.all([
      regexTable.show(regexCount, results.regexes, ({ patternIndex, needs, ran, count, ...regex }) => [
        label(patternIndex, regex),
        condition(needs),
        element("span", ran === "no" ? "muted" : "", ran),
        count.toLocaleString("en-US"),
      ]),
      matchTable.show(matchCount, results.matches, ({ patternIndex, regex, start, end, groups }) => [
        label(patternIndex, regex),
        button(chip(patternIndex, shorten(request.text.slice(start, end), 40) || "(empty)"), () =>
          text.reveal(start, end),
        ),
        shorten(groups),
        offsets({ start, end }),
      ]),
    ]);
  }

  function label(patternIndex: number, { pattern, line }: Regex): HTMLElement {
    const name = button(chip(patternIndex, shorten(pattern, 40)), () => list.revealLine(line));
    name.title = pattern;
    return element("span", "", name, element("div", "muted", `line ${line}`));
  }

  function clear(): void {
    text.highlight({ spans: NO_SPANS });
    showProblems("regex", list, []);
    for (const table of [regexTable, matchTable]) table.clear();
    showCode("");
  }

  function load(example: Example): void {
    list.text = example.list;
    text.text = example.text;
    byLine.checked = true;
    refresh();
  }

  acceptText(session, "regex-list", list);
  acceptText(session, "regex-text", text);
  byLine.addEventListener("input", refresh);
  session.offerExample("regex-secrets", () => load(SECRETS));
  session.offerExample("regex-agents", () => load(USER_AGENTS));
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
