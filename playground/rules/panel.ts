import { EditorView, lineNumbers } from "@codemirror/view";
import { NO_SPANS, spanCount } from "../spans.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, element, fillTable, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { acceptText } from "../ui/files.js";
import { duration, offsets, plural, shorten } from "../ui/format.js";
import { live } from "../ui/jobs.js";
import { showProblems } from "../ui/problems.js";
import { QUERIES, SPACY, TEXT } from "./examples.js";
import { ruleLanguage } from "./language.js";
import type { Results, Setup } from "./worker.js";

export function startRules(): void {
  const refresh = live<Setup, Results>("rules", { request, show, clear });
  const list = new Editor("rules-list", {
    text: QUERIES,
    onChange: refresh,
    extensions: [ruleLanguage, lineNumbers(), EditorView.lineWrapping],
  });
  const text = new Editor("rules-text", { text: TEXT, onChange: refresh, extensions: [EditorView.lineWrapping] });
  const showCode = codeCard("rules");
  const match = byId<HTMLSelectElement>("rules-match");
  const explained = byId<HTMLSelectElement>("rules-explained");
  /** The rule that the user asked about. Until they ask, the worker picks the first that has no match. */
  let chosenRule: number | undefined;

  function request(): Setup {
    return { list: list.text, text: text.text, match: match.value as Setup["match"], chosenRule };
  }

  function show(results: Results, setup: Setup): void {
    const { spans, names, matches, tokens, tokenCount } = results;
    const excerpt = ({ start, end }: { start: number; end: number }): string => shorten(setup.text.slice(start, end));
    const label = (ruleIndex: number): HTMLElement => chip(ruleIndex, shorten(names[ruleIndex], 30));

    text.highlight({ spans, captures: results.captures });
    showProblems("rules", list, results.problems);
    showStatus(
      "rules",
      plural(spanCount(spans), "match", "matches"),
      plural(names.length, "rule"),
      `${plural(tokenCount, "token")}, searched in ${duration(results.searchMs)}`,
    );
    const matchRows = matches.map((found) => [
      button(label(found.ruleIndex), () => text.reveal(found.start, found.end)),
      excerpt(found),
      element(
        "span",
        "",
        ...found.captures.map((it) => element("div", "", element("span", "muted", `${it.name} `), excerpt(it))),
      ),
      element("span", "", offsets(found), element("div", "muted", `tokens ${offsets(found.tokens)}`)),
    ]);
    fillTable("rules-matches", matchRows, spanCount(spans) - matches.length);
    const tokenRows = tokens.map(({ text, lemma, pos, rules }, index) => [
      element("span", "muted", String(index)),
      ...[text, lemma, pos].map((value) => shorten(value, 30)),
      element("span", "", ...rules.map(label)),
    ]);
    fillTable("rules-tokens", tokenRows, tokenCount - tokens.length);
    showExplanation(results);
    showCode(results.code);
  }

  function showExplanation({ names, choices, explanation }: Pick<Results, "names" | "choices" | "explanation">): void {
    const options = choices.map(({ ruleIndex, count }) => {
      const description = `${shorten(names[ruleIndex], 30)} (${plural(count, "match", "matches")})`;
      return new Option(description, String(ruleIndex), false, ruleIndex === explanation?.ruleIndex);
    });
    explained.replaceChildren(...options);
    if (!explanation) return byId("rules-explanation").replaceChildren("There is no rule to explain.");
    const { ruleIndex, before, taken, refused, after, message } = explanation;
    byId("rules-explanation").replaceChildren(
      element("p", "attempt", before, taken && chip(ruleIndex, taken), element("span", "refused", refused), after),
      element("p", "", message),
    );
  }

  function clear(): void {
    text.highlight({ spans: NO_SPANS });
    showProblems("rules", list, []);
    for (const table of ["rules-matches", "rules-tokens"]) fillTable(table, []);
    showExplanation({ names: [], choices: [] });
    showCode("");
  }

  function load(example: string): void {
    chosenRule = undefined;
    list.text = example;
    text.text = TEXT;
    refresh();
  }

  acceptText("rules", "rules-list", list);
  acceptText("rules", "rules-text", text);
  match.addEventListener("input", refresh);
  explained.addEventListener("input", () => {
    chosenRule = Number(explained.value);
    refresh();
  });
  byId("rules-queries").addEventListener("click", () => load(QUERIES));
  byId("rules-spacy").addEventListener("click", () => load(SPACY));
  refresh();
}
