import { EditorView } from "@codemirror/view";
import { LIST_FORMATS } from "../../src/lists/options.js";
import type { Problem } from "../problems.js";
import { NO_SPANS, spanCount } from "../spans.js";
import { clearControls } from "../state/fields.js";
import type { TabSession } from "../state/session.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { FileEditor } from "../ui/file-editor.js";
import { download } from "../ui/files.js";
import { duration, offsets, plural, roughDuration, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import { ListCard } from "../ui/list-card.js";
import { GRID_OPTIONS, ListOptionsForm } from "../ui/list-options.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import { largeExample, SMALL } from "./examples.js";
import { enableControls, readTypoOptions, TYPO_CONTROLS } from "./fuzzy.js";
import { Race } from "./race.js";
import type { Setup } from "./setup.js";
import type { Results } from "./worker.js";

export function startKeywords(session: TabSession): void {
  const refresh = live<Setup, Results>("keywords", { request: setup, show, clear });
  const form = new ListOptionsForm(
    [...LIST_FORMATS, "auto"],
    [...GRID_OPTIONS, "replacementColumn", "alternatives", "comments", "keepSpaces", "refang"],
  );
  const list = new ListCard(session, form, SMALL.list, refresh);
  const text = new FileEditor(session, "keywords-text", {
    text: SMALL.text,
    mayBeDamaged: true,
    onChange: refresh,
    extensions: [EditorView.lineWrapping],
  });
  const preview = new Editor("keywords-output", { extensions: [EditorView.lineWrapping] });
  const showCode = codeCard("keywords");
  const optionsForm = byId<HTMLFormElement>("keywords-options");
  const action = byId<HTMLSelectElement>("keywords-action");
  const substitute = byId<HTMLInputElement>("keywords-substitute");
  const keepCase = byId<HTMLInputElement>("keywords-keep-case");
  const countTable = new PagedTable("keywords-counts");
  const matchTable = new PagedTable("keywords-matches");
  const race = new Race();
  const downloader = byId<HTMLButtonElement>("keywords-download");
  let output: Blob | undefined;

  function setup(): Setup {
    return {
      list: list.setup,
      text: text.text,
      lineEnd: text.lineEnd,
      ...readOptions(optionsForm),
      keepCase: keepCase.checked,
      action: action.value as Setup["action"],
      substitute: substitute.value,
    };
  }

  function show(results: Remote<Results>, request: Setup): Promise<unknown> {
    const { spans, info } = results;
    text.highlight({ spans });
    showStatus(
      "keywords",
      plural(spanCount(spans), "match", "matches"),
      `${plural(results.keywordCount, "keyword")}, built in ${roughDuration(results.buildMs)}`,
      `${plural(request.text.length, "character")}, searched in ${duration(results.searchMs)}`,
      `${info.engine} engine${info.wasm ? " on WebAssembly" : ""}`,
    );
    list.show(results.list);
    preview.text = results.preview;
    output = results.output;
    downloader.disabled = !output;
    showCode(results.code);
    return Promise.all([
      countTable.show(results.matchedCount, results.counts, ({ patternIndex, pattern, count, first }) => [
        button(chip(patternIndex, shorten(pattern)), () => text.reveal(...first)),
        count.toLocaleString("en-US"),
      ]),
      matchTable.show(spanCount(spans), results.matches, (match) => [
        button(chip(match.patternIndex, shorten(match.pattern)), () => text.reveal(match.start, match.end)),
        shorten(request.text.slice(match.start, match.end)) +
          (match.distance === undefined ? "" : ` (distance ${match.distance})`),
        String(text.lineAt(match.start)),
        offsets(match),
      ]),
    ]);
  }

  function clear(problems: Problem[]): void {
    list.clear(problems);
    text.highlight({ spans: NO_SPANS });
    for (const table of [countTable, matchTable]) table.clear();
    preview.text = "";
    output = undefined;
    showCode("");
  }

  function load(example: typeof SMALL): void {
    list.load(example.list);
    text.text = example.text;
    refresh();
  }

  function loadLarge(): void {
    clearControls(optionsForm);
    substitute.value = "[blocked]";
    load(largeExample());
  }

  for (const control of [optionsForm, action, substitute, keepCase]) control.addEventListener("input", refresh);
  action.addEventListener("input", () => {
    const isRedacting = action.value === "redact";
    keepCase.disabled = isRedacting;
    byId("keywords-substitute-label").textContent = isRedacting ? "Mask" : "Default";
    substitute.placeholder = isRedacting ? "a * for each character" : "nothing";
  });
  downloader.addEventListener("click", () => output && download(output, "output.txt"));
  session.offerExample("keywords-small", () => {
    optionsForm.reset();
    substitute.value = "";
    load(SMALL);
  });
  session.offerExample("keywords-large", loadLarge);
  byId("race-start").addEventListener("click", () => void race.run(setup()));
  byId("race-large").addEventListener("click", () => {
    session.showExample(loadLarge);
    void race.run(setup());
  });
  refresh();
}

/** Most controls are named after their option. One that is empty or unchecked leaves the default. */
function readOptions(form: HTMLFormElement): Pick<Setup, "options" | "tableNames" | "isChat" | "isEncoded" | "fuzzy"> {
  enableControls(form);
  const controls = new FormData(form);
  const values: Record<string, unknown> = {};
  for (const [name, entry] of controls) {
    const value = String(entry).trim();
    if (value === "" || ["substitutes", "fuzzy", ...TYPO_CONTROLS].includes(name)) continue;
    if (name === "except") values[name] = value.split(/\s*\n\s*/);
    else if (name === "suffixes") values[name] = value.split(/\s*,\s*/);
    else values[name] = value === "true" && !["add", "remove", "blanks"].includes(name) ? true : value;
  }
  const { edges, add, remove, encoded, disguises, ignoreDoubles, ...options } = values;
  if (ignoreDoubles) options.ignoreRepeats = 2;
  if (options.wholeWords && edges) options.wholeWords = edges;
  if (add || remove) options.wordCharacters = { add, remove };
  return {
    options,
    tableNames: controls.getAll("substitutes") as Setup["tableNames"],
    isChat: disguises === true,
    isEncoded: encoded === true,
    fuzzy: readTypoOptions(controls),
  };
}
