// The state of a tab is the value of each of its fields, as text. Every form control and every writable editor in the
// tab's panel is a field, so a new option is kept and shared without any code. `data-transient` leaves a control out,
// and `addField` adds anything else.
//
// A field's key is its name, or its id without the tab's prefix. Links that people have shared hold these keys, so
// never rename one.

import { byId } from "../ui/dom.js";
import { fromBase64, toBase64 } from "./base64.js";

/** A longer value is neither stored nor shared. Browsers give a page about five million characters of storage. */
const MAX_FIELD_LENGTH = 1_000_000;

/** `null` stands for a value that was too long. */
export type TabState = Record<string, string | null>;

export interface OpenedFile {
  name: string;
  bytes: Uint8Array;
}

/** A tab's fields as they are held in memory, where no value is too long. */
export type Inputs = Record<string, string | OpenedFile>;

export interface Field {
  get(): string | OpenedFile;
  /** Returns false, and changes nothing, if the field cannot hold `value`. Every field accepts "", which clears it. */
  set(value: string | OpenedFile): boolean;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const CONTROLS = ":is(input, select, textarea):not([type=file], [data-transient])";
const addedFields = new Map<string, Field>();

/** Adds a field to the tab that holds the element `id`. */
export function addField(id: string, field: Field): void {
  addedFields.set(id, field);
}

/** Adds a field that holds a file, or none. As text, a file is its bytes in base64, a colon, and its name. */
export function addFileField(id: string, get: () => OpenedFile | undefined, set: (file?: OpenedFile) => void): void {
  addField(id, {
    get: () => get() ?? "",
    set(value) {
      const file = typeof value === "string" ? parseFile(value) : value;
      if (file || value === "") set(file);
      return file !== undefined || value === "";
    },
  });
}

function parseFile(text: string): OpenedFile | undefined {
  const [, data, name] = /^([^:]*):?(.*)$/s.exec(text)!;
  const bytes = fromBase64(data);
  return bytes && text !== "" ? { name, bytes } : undefined;
}

export function readInputs(tab: string): Inputs {
  return Object.fromEntries([...fieldsOf(tab)].map(([key, field]) => [key, field.get()]));
}

export function stateOf(inputs: Inputs | TabState): TabState {
  return Object.fromEntries(Object.entries(inputs).map(([key, value]) => [key, textOf(value)]));
}

function textOf(value: Inputs[string] | null): string | null {
  if (value === null) return null;
  if (typeof value === "string") return value.length <= MAX_FIELD_LENGTH ? value : null;
  return value.bytes.length <= MAX_FIELD_LENGTH ? textOf(`${toBase64(value.bytes)}:${value.name}`) : null;
}

/**
 * Sets every field of a tab, and returns the keys of `state` that could not be used. A field that `state` lacks is
 * cleared, so an option that is newer than a link is off when that link is opened.
 */
export function writeState(tab: string, state: TabState | Inputs): string[] {
  const fields = fieldsOf(tab);
  const unused = Object.keys(state).filter((key) => !fields.has(key) && state[key] !== "");
  for (const [key, field] of fields) {
    if (field.set(state[key] ?? "")) continue;
    field.set("");
    unused.push(key);
  }
  return unused;
}

/** Unchecks each box, empties each text and picks the first choice of each menu. */
export function clearControls(parent: HTMLElement): void {
  for (const control of parent.querySelectorAll<Control>(CONTROLS)) controlField(control).set("");
}

/** Throws if `json` is not a state. */
export function parseState(json: string): TabState {
  const state: unknown = JSON.parse(json);
  const isObject = typeof state === "object" && state !== null && !Array.isArray(state);
  if (isObject && Object.values(state).every((value) => value === null || typeof value === "string"))
    return state as TabState;
  throw new TypeError("A state is an object of strings.");
}

export function keysTooLong(state: TabState | Inputs): string[] {
  return Object.keys(state).filter((key) => state[key] === null);
}

function fieldsOf(tab: string): Map<string, Field> {
  const panel = byId(`${tab}-panel`);
  const keyOf = (id: string): string => id.replace(`${tab}-`, "");
  const fields = new Map<string, Field>();
  for (const [id, field] of addedFields) if (panel.contains(byId(id))) fields.set(keyOf(id), field);
  for (const control of panel.querySelectorAll<Control>(CONTROLS)) {
    const name = control.name || keyOf(control.id);
    // Several boxes may share a name.
    fields.set(isCheckable(control) ? `${name}=${control.value}` : name, controlField(control));
  }
  return fields;
}

function isCheckable(control: Control): control is HTMLInputElement & { type: "checkbox" | "radio" } {
  return control.type === "checkbox" || control.type === "radio";
}

function controlField(control: Control): Field {
  return {
    get: () => (isCheckable(control) ? (control.checked ? "on" : "") : control.value),
    set(value) {
      if (typeof value !== "string" || !setControl(control, value)) return false;
      control.dispatchEvent(new Event("input", { bubbles: true }));
      return true;
    },
  };
}

function setControl(control: Control, value: string): boolean {
  if (control instanceof HTMLSelectElement) {
    const index = [...control.options].findIndex((option) => option.value === value);
    if (index < 0 && value !== "") return false;
    control.selectedIndex = Math.max(0, index);
  } else if (isCheckable(control)) {
    if (value !== "on" && value !== "") return false;
    control.checked = value === "on";
  } else {
    if (control.maxLength >= 0 && value.length > control.maxLength) return false;
    control.value = value;
  }
  return true;
}
