import { nodeId } from "../../src/draw/dot.js";
import { codeCard } from "../ui/code.js";
import { byId, chip, element, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { offsets } from "../ui/format.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import type { Results, Setup } from "./worker.js";

const PLAY_INTERVAL_MS = 900;

export function startAlgorithms(): void {
  const refresh = live<Setup, Results>("algorithms", { request, show, clear });
  const list = new Editor("algorithms-list", { text: "abc\naabc\nabcc\nbca", onChange: refresh });
  const showCode = codeCard("algorithms");
  const method = byId<HTMLSelectElement>("algorithms-method");
  const text = byId<HTMLInputElement>("algorithms-text");
  const slider = byId<HTMLInputElement>("algorithms-step");
  const play = byId("algorithms-play");
  const picture = byId("algorithms-picture");
  const table = new PagedTable("algorithms-matches");
  let shown = { text: "", patterns: [] as string[], steps: [] as Results["steps"] };
  let player: ReturnType<typeof setInterval> | undefined;

  function request(): Setup {
    return { method: method.value as Setup["method"], list: list.text, text: text.value };
  }

  function show({ patterns, svg, steps, code }: Results, setup: Setup): void {
    shown = { text: setup.text, patterns, steps };
    // Graphviz wrote this, and the labels in it are escaped text.
    const drawn = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    for (const title of drawn.querySelectorAll("title")) title.remove();
    picture.replaceChildren(drawn);
    slider.max = String(Math.max(0, steps.length - 1));
    showCode(code);
    showStep();
  }

  function clear(): void {
    shown = { text: "", patterns: [], steps: [] };
    picture.replaceChildren();
    byId("algorithms-tape").replaceChildren();
    table.clear();
    showCode("");
    pause();
  }

  function showStep(): void {
    const { patterns, steps } = shown;
    const at = slider.valueAsNumber;
    const step = steps.at(at);
    for (const node of picture.querySelectorAll(".node")) node.classList.remove("visited", "active");
    for (const state of ["visited", "active"] as const)
      for (const node of step?.[state] ?? []) picture.querySelector(`#${nodeId(node)}`)?.classList.add(state);

    keepInView(picture, picture.querySelector(`#${nodeId(step?.active.at(-1) ?? step?.visited.at(-1) ?? 0)}`));
    byId("algorithms-tape").replaceChildren(...tape(shown.text, step));
    const found = steps.slice(0, at + 1).flatMap(({ matches }) => matches);
    void table.show(
      found.length,
      (from, to) => found.slice(from, to),
      (match) => [chip(match.patternIndex, patterns[match.patternIndex]), offsets(match)],
    );
    if (!step) return showStatus("algorithms", "No steps", "The text is shorter than every pattern.");
    const news = step.matches.map(({ patternIndex }) => ` Found “${patterns[patternIndex]}”.`).join("");
    showStatus("algorithms", `Step ${at + 1} of ${steps.length}`, step.story + news);
  }

  function move(by: number): void {
    slider.valueAsNumber += by;
    showStep();
    if (slider.value === slider.max) pause();
  }

  function pause(): void {
    clearInterval(player);
    player = undefined;
    play.textContent = "Play";
  }

  play.addEventListener("click", () => {
    if (player) return pause();
    if (slider.value === slider.max) move(-slider.valueAsNumber);
    player = setInterval(() => move(1), PLAY_INTERVAL_MS);
    play.textContent = "Pause";
  });
  byId("algorithms-back").addEventListener("click", () => move(-1));
  byId("algorithms-next").addEventListener("click", () => move(1));
  slider.addEventListener("input", showStep);
  for (const control of [method, text]) control.addEventListener("input", refresh);
  refresh();
}

/** Scrolls a large picture to a node, and leaves the page where it is. */
function keepInView(picture: HTMLElement, node: Element | null): void {
  if (!node) return;
  const frame = picture.getBoundingClientRect();
  const box = node.getBoundingClientRect();
  picture.scrollBy(
    box.left < frame.left || box.right > frame.right ? box.left - frame.left - (frame.width - box.width) / 2 : 0,
    box.top < frame.top || box.bottom > frame.bottom ? box.top - frame.top - (frame.height - box.height) / 2 : 0,
  );
}

/** The text, a cell a character, with the step's symbol and matches picked out. */
function tape(text: string, step: Results["steps"][number] | undefined): HTMLElement[] {
  return [...text.matchAll(/./gsu)].map(({ 0: character, index }) => {
    const cell = element("span", "", character);
    cell.classList.toggle("current", index === step?.start);
    cell.classList.toggle("matched", step?.matches.some(({ start, end }) => start <= index && index < end) ?? false);
    return cell;
  });
}
