import { EditorView, lineNumbers } from "@codemirror/view";
import { NO_SPANS, spanCount } from "../spans.js";
import type { TabSession } from "../state/session.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, element, showStatus } from "../ui/dom.js";
import { FileEditor } from "../ui/file-editor.js";
import { duration, offsets, plural, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import { showProblems } from "../ui/problems.js";
import { QUERIES, SPACY, TEXT } from "./examples.js";
import { ruleLanguage } from "./language.js";
import { WhyCard } from "./why.js";
import type { Results, Setup } from "./worker.js";

export function startRules(session: TabSession): void {
  const refresh = live<Setup, Results>("rules", { request, show, clear });
  const why = new WhyCard();
  const list = new FileEditor(session, "rules-list", {
    text: QUERIES,
    onChange: refresh,
    extensions: [ruleLanguage, lineNumbers(), EditorView.lineWrapping, why.followCursor],
  });
  const text = new FileEditor(session, "rules-text", {
    text: TEXT,
    mayBeDamaged: true,
    onChange: refresh,
    extensions: [EditorView.lineWrapping],
  });
  const showCode = codeCard("rules");
  const match = byId<HTMLSelectElement>("rules-match");
  const tokenizer = byId<HTMLSelectElement>("rules-tokenizer");
  const matchTable = new PagedTable("rules-matches");
  const tokenTable = new PagedTable("rules-tokens");

  function request(): Setup {
    return {
      list: list.text,
      text: text.text,
      match: match.value as Setup["match"],
      tokenizer: tokenizer.value as Setup["tokenizer"],
    };
  }

  function show(results: Remote<Results>, setup: Setup): Promise<unknown> {
    const { spans, rules, tokenCount } = results;
    const excerpt = ({ start, end }: { start: number; end: number }): string => shorten(setup.text.slice(start, end));
    const label = (ruleIndex: number): HTMLElement => {
      const { name, line, source } = rules[ruleIndex];
      return Object.assign(chip(ruleIndex, shorten(name, 30)), { title: `Line ${line}: ${source}` });
    };

    text.highlight({ spans, captures: results.captures });
    showProblems("rules", list, results.problems);
    showStatus(
      "rules",
      plural(spanCount(spans), "match", "matches"),
      plural(rules.length, "rule"),
      `${plural(tokenCount, "token")}, searched in ${duration(results.searchMs)}`,
    );
    showCode(results.code);
    return Promise.all([
      matchTable.show(spanCount(spans), results.matches, (found) => [
        element(
          "span",
          "",
          button(label(found.ruleIndex), () => text.reveal(found.start, found.end)),
          element("div", "muted", `line ${rules[found.ruleIndex].line}`),
        ),
        excerpt(found),
        element(
          "span",
          "",
          ...found.captures.map((it) => element("div", "", element("span", "muted", `${it.name} `), excerpt(it))),
        ),
        element("span", "", offsets(found), element("div", "muted", `tokens ${offsets(found.tokens)}`)),
      ]),
      tokenTable.show(tokenCount, results.tokens, ({ index, text, lemma, pos, rules }) => [
        element("span", "muted", String(index)),
        ...[text, lemma, pos].map((value) => shorten(/^\s+$/.test(value) ? JSON.stringify(value) : value, 30)),
        element("span", "", ...rules.map(label)),
      ]),
      why.show(results),
    ]);
  }

  function clear(): void {
    text.highlight({ spans: NO_SPANS });
    showProblems("rules", list, []);
    for (const view of [matchTable, tokenTable, why]) view.clear();
    showCode("");
  }

  function load(example: string): void {
    why.forgetChoice();
    list.text = example;
    text.text = TEXT;
    refresh();
  }

  for (const menu of [match, tokenizer]) menu.addEventListener("input", refresh);
  session.offerExample("rules-queries", () => load(QUERIES));
  session.offerExample("rules-spacy", () => load(SPACY));
  refresh();
}
