import { EditorView } from "@codemirror/view";
import { LIST_FORMATS } from "../../src/lists/options.js";
import type { Problem } from "../problems.js";
import { NO_SPANS } from "../spans.js";
import type { TabSession } from "../state/session.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, element, showStatus } from "../ui/dom.js";
import { FileEditor } from "../ui/file-editor.js";
import { offsets, plural, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import { ListCard } from "../ui/list-card.js";
import { GRID_OPTIONS, ListOptionsForm } from "../ui/list-options.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import { type Example, SECRETS, USER_AGENTS } from "./examples.js";
import type { Regex } from "./list.js";
import type { RegexRow, Results, Setup } from "./worker.js";

const SHOWN_LITERALS = 6;

export function startRegex(session: TabSession): void {
  const refresh = live<Setup, Results>("regex", {
    request: () => ({ list: list.setup, text: text.text, isByLine: byLine.checked }),
    show,
    clear,
  });
  const form = new ListOptionsForm([...LIST_FORMATS, "auto"], [...GRID_OPTIONS, "comments", "keepSpaces"]);
  const list: ListCard = new ListCard(session, form, SECRETS.list, refresh);
  const text: FileEditor = new FileEditor(session, "regex-text", {
    text: SECRETS.text,
    mayBeDamaged: true,
    onChange: refresh,
    extensions: [EditorView.lineWrapping],
  });
  const showCode = codeCard("regex");
  const byLine = byId<HTMLInputElement>("regex-by-line");
  const regexTable = new PagedTable("regex-regexes");
  const matchTable = new PagedTable("regex-matches");

  function show(results: Remote<Results>, request: Setup): Promise<unknown> {
    const { spans, matchCount, regexCount, ranCount, backtrackingCount } = results;
    text.highlight({ spans });
    list.show(results.list);
    showStatus(
      "regex",
      plural(matchCount, "match", "matches"),
      `${ranCount.toLocaleString("en-US")} of ${plural(regexCount, "regex", "regexes")} ran`,
      ...(backtrackingCount > 0 ? [plural(backtrackingCount, "regex backtracks", "regexes backtrack")] : []),
      plural(request.text.length, "character"),
    );
    showCode(results.code);
    return Promise.all([
      regexTable.show(regexCount, results.regexes, ({ patternIndex, literals, backtracks, ran, count, ...regex }) => [
        label(patternIndex, regex),
        choiceOf(literals),
        element("span", ran === "no" ? "muted" : "", ran),
        element("span", backtracks ? "" : "muted", backtracks ? "backtracks" : "linear"),
        count.toLocaleString("en-US"),
      ]),
      matchTable.show(matchCount, results.matches, ({ patternIndex, regex, start, end, groups }) => [
        label(patternIndex, regex),
        element(
          "span",
          "",
          button(shorten(request.text.slice(start, end), 60) || "(empty)", () => text.reveal(start, end)),
          element("div", "muted", shorten(groups)),
        ),
        offsets({ start, end }),
      ]),
    ]);
  }

  function label(patternIndex: number, { written, line, name }: Regex): HTMLElement {
    const link = button(chip(patternIndex, shorten(written, 40)), () => list.editor.revealLine(line ?? 0));
    link.title = written;
    const place = [name && shorten(name, 40), line && `line ${line}`].filter(Boolean).join(", ");
    return element("span", "", link, element("div", "muted", place));
  }

  function clear(problems: Problem[]): void {
    text.highlight({ spans: NO_SPANS });
    list.clear(problems);
    for (const table of [regexTable, matchTable]) table.clear();
    showCode("");
  }

  function load(example: Example): void {
    list.load(example.list);
    text.text = example.text;
    byLine.checked = true;
    refresh();
  }

  byLine.addEventListener("input", refresh);
  session.offerExample("regex-secrets", () => load(SECRETS));
  session.offerExample("regex-agents", () => load(USER_AGENTS));
  refresh();
}

function choiceOf(literals: RegexRow["literals"]): HTMLElement {
  if (!literals) return element("span", "muted", "none, so it always runs");
  const { strings, ignoreCase } = literals;
  const shown = strings.slice(0, SHOWN_LITERALS).map((string) => JSON.stringify(shorten(string, 40)));
  if (strings.length > shown.length) shown.push(`${strings.length - shown.length} more`);
  return element("span", "", `${shown.join(" or ")}${ignoreCase ? ", in any case" : ""}`);
}
