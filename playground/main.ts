// The page is four tabs. Each has a folder with a panel, which runs here, and a worker, which does its matching.
// A panel starts when its tab is first shown, so the tagger and Graphviz load only for those who look at them.

import { startAlgorithms } from "./algorithms/panel.js";
import { startKeywords } from "./keywords/panel.js";
import { startRules } from "./rules/panel.js";
import { startSignatures } from "./signatures/panel.js";
import { byId } from "./ui/dom.js";

const unstarted = new Map([
  ["keywords", startKeywords],
  ["rules", startRules],
  ["signatures", startSignatures],
  ["algorithms", startAlgorithms],
]);
const names = [...unstarted.keys()];

function show(chosen: string): void {
  for (const name of names) {
    const tab = byId(`${name}-tab`);
    tab.setAttribute("aria-selected", String(name === chosen));
    tab.tabIndex = name === chosen ? 0 : -1;
    byId(`${name}-panel`).hidden = name !== chosen;
  }
  unstarted.get(chosen)?.();
  unstarted.delete(chosen);
}

function choose(name: string): void {
  history.replaceState(null, "", `#${name}`);
  show(name);
  byId(`${name}-tab`).focus();
}

function showAddressed(): void {
  show(names.find((name) => location.hash === `#${name}`) ?? names[0]);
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

addEventListener("hashchange", showAddressed);
showAddressed();
