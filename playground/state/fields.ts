// The state of a tab is the value of each of its fields, as text. Every form control and every writable editor in the
// tab's panel is a field, so a new option is kept and shared without any code. `data-transient` leaves a control out,
// and `addField` adds anything else.
//
// A field's key is its name, or its id without the tab's prefix. Links that people have shared hold these keys, so
// never rename one.

import { byId } from "../ui/dom.js";

/** A longer value is neither stored nor shared. Browsers give a page about five million characters of storage. */
export const MAX_FIELD_LENGTH = 1_000_000;

/** `null` stands for a value that was too long. */
export type TabState = Record<string, string | null>;

export interface Field {
  /** May return `null`, to avoid building a value that is too long. */
  get(): string | null;
  /** Returns false, and changes nothing, if the field cannot hold `value`. Every field accepts "", which clears it. */
  set(value: string): boolean;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const CONTROLS = ":is(input, select, textarea):not([type=file], [data-transient])";
const addedFields = new Map<string, Field>();

/** Adds a field to the tab that holds the element `id`. */
export function addField(id: string, field: Field): void {
  addedFields.set(id, field);
}

export function readState(tab: string): TabState {
  const state: TabState = {};
  for (const [key, field] of fieldsOf(tab)) {
    const value = field.get();
    state[key] = value !== null && value.length <= MAX_FIELD_LENGTH ? value : null;
  }
  return state;
}

/**
 * Sets every field of a tab, and returns the keys of `state` that could not be used. A field that `state` lacks is
 * cleared, so an option that is newer than a link is off when that link is opened.
 */
export function writeState(tab: string, state: TabState): string[] {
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

export function keysTooLong(state: TabState): string[] {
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
      if (!setControl(control, value)) return false;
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
