// The page is a row of tabs. Each has a folder with a panel, which runs here, and a worker, which does its matching.
// A panel starts when its tab is first shown, so the tagger and Graphviz load only for those who look at them.
//
// A new tab needs its button and panel in index.html, an entry in `panels`, and its worker in
// scripts/build-playground.ts. Keeping and sharing its state takes no code: see state/fields.ts.

import { startAlgorithms } from "./algorithms/panel.js";
import { startKeywords } from "./keywords/panel.js";
import { startRegex } from "./regex/panel.js";
import { startRules } from "./rules/panel.js";
import { startSignatures } from "./signatures/panel.js";
import { decodeState } from "./state/link.js";
import { TabSession } from "./state/session.js";
import { byId } from "./ui/dom.js";
import { explainOptions } from "./ui/help.js";
import { hideNotice, showNotice } from "./ui/notice.js";

const panels = new Map<string, (session: TabSession) => void>([
  ["keywords", startKeywords],
  ["regex", startRegex],
  ["rules", startRules],
  ["signatures", startSignatures],
  ["algorithms", startAlgorithms],
]);
const names = [...panels.keys()];
const sessions = new Map<string, TabSession>();
let current: TabSession;

function show(chosen: string): void {
  for (const name of names) {
    const tab = byId(`${name}-tab`);
    tab.setAttribute("aria-selected", String(name === chosen));
    tab.tabIndex = name === chosen ? 0 : -1;
    byId(`${name}-panel`).hidden = name !== chosen;
  }
  hideNotice();
  if (!sessions.has(chosen)) {
    sessions.set(chosen, new TabSession(chosen, panels.get(chosen)!));
    explainOptions(byId(`${chosen}-panel`));
  }
  current = sessions.get(chosen)!;
}

function choose(name: string): void {
  history.replaceState(null, "", `#${name}`);
  show(name);
  byId(`${name}-tab`).focus();
}

/** The fragment is a tab's name, which a shared link follows with `=` and that tab's state. */
async function showAddressed(): Promise<void> {
  const [, asked, data] = /^#?([^=]*)(?:=(.*))?$/s.exec(location.hash)!;
  const name = panels.has(asked) ? asked : names[0];
  if (data === undefined) return show(name);
  // From here on the stored state counts, so that a reload keeps the edits that follow.
  history.replaceState(null, "", `#${name}`);
  try {
    if (name !== asked) throw new Error("This link is for a tab that this version of the playground does not have.");
    const state = await decodeState(data);
    show(name);
    current.openShared(state);
  } catch (error) {
    show(name);
    showFailure(error as Error);
  }
}

function showFailure({ message }: Error): void {
  showNotice("error", message);
}

for (const [index, name] of names.entries()) {
  const tab = byId(`${name}-tab`);
  tab.addEventListener("click", () => choose(name));
  tab.addEventListener("keydown", (event) => {
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    choose(names.at(target % names.length)!);
  });
}

// A file that is dropped beside its target would replace the page, and with it all that was typed.
for (const type of ["dragover", "drop"] as const)
  addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());

byId("share").addEventListener("click", () => void current.share().catch(showFailure));
byId("reset").addEventListener("click", () => current.reset());
addEventListener("hashchange", () => void showAddressed());
void showAddressed();
