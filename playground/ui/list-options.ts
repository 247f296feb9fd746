// The controls for how a list is read. Each is an option of `readList`, and a flag of the command.

import { ALTERNATIVES } from "../../src/lists/keywords/alternatives.js";
import { labelOf, type ListSetup } from "../reading.js";
import { element } from "./dom.js";

type Options = Omit<ListSetup["options"], "name">;

const AUTOMATIC = "auto";

const TEXTS = {
  column: "The column to search for, by name or by number from 1. In JSON and YAML, also a dotted name of a member.",
  replacementColumn: "The column that holds the replacements, by name or by number from 1.",
  sheet: "The sheet of a workbook, by name or by number from 1.",
  delimiter: "What separates the cells of a row, such as `;` or `tab`.",
};

const SWITCHES = {
  header: "Whether the first row of a table names its columns.",
  quotes: "“no” makes a quote a character like any other. “yes” confirms that a cell in quotes may span lines.",
  comments: "Drops comments, which start with `#`, or with `;` or `//` and a space.",
  keepSpaces: "Keeps the spaces around each entry.",
  refang: "Reads `bad[.]example` as `bad.example`. “no” confirms that such entries are meant as they are typed.",
};

const ALTERNATIVES_HELP =
  "For a cell that lists several replacements: use the first, skip its keyword, or keep the cell whole.";

export type ListOptionName = keyof typeof TEXTS | keyof typeof SWITCHES | "alternatives";

export const GRID_OPTIONS: ListOptionName[] = ["column", "sheet", "delimiter", "header", "quotes"];

export class ListOptionsForm {
  readonly element = element("div", "options");
  readonly #controls = new Map<string, HTMLInputElement | HTMLSelectElement>();

  /** A stored state that has no format gets the first of `formats`. */
  constructor(formats: readonly string[], names: readonly ListOptionName[]) {
    this.#add("format", "The format of the list. By default, its name and its first lines tell.", menu(formats));
    for (const [name, help] of Object.entries(TEXTS))
      if (names.includes(name as ListOptionName)) this.#add(name, help, textField());
    for (const [name, help] of Object.entries(SWITCHES))
      if (names.includes(name as ListOptionName)) this.#add(name, help, menu([AUTOMATIC, "yes", "no"]));
    if (names.includes("alternatives"))
      this.#add("alternatives", ALTERNATIVES_HELP, menu([AUTOMATIC, ...ALTERNATIVES]));
    this.reset();
  }

  get options(): Options {
    const options: Record<string, string | boolean> = {};
    for (const [name, { value }] of this.#controls)
      if (value !== "" && (name in TEXTS || value !== AUTOMATIC))
        options[name] = name in SWITCHES ? value === "yes" : value;
    if (options.delimiter === "tab" || options.delimiter === "\\t") options.delimiter = "\t";
    return options;
  }

  reset(): void {
    for (const [name, control] of this.#controls) control.value = name in TEXTS ? "" : AUTOMATIC;
  }

  isNamedIn(message: string): boolean {
    return [...this.#controls.keys()].some((name) => message.includes(`“${labelOf(name)}`));
  }

  #add(name: string, help: string, control: HTMLInputElement | HTMLSelectElement): void {
    control.name = `list-${name}`;
    control.dataset.help = help;
    this.#controls.set(name, control);
    this.element.append(element("label", "field", labelOf(name), control));
  }
}

function menu(choices: readonly string[]): HTMLSelectElement {
  return element("select", "", ...choices.map((choice) => new Option(choice, choice)));
}

function textField(): HTMLInputElement {
  return Object.assign(element("input", ""), { type: "text", placeholder: AUTOMATIC, spellcheck: false });
}
