// JSON sections. `JSON.stringify` silently drops or changes what JSON cannot hold, so values are checked first.

import { decode, encoder } from "../text/utf8.js";
import { describe } from "../validate.js";
import { damaged } from "./container.js";

/** Throws unless `value` would come back from JSON as it is. `name` says where the user put it. */
export function checkJson(name: string, value: unknown, ancestors: unknown[] = []): void {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
  if (ancestors.includes(value)) throw unsavable(name, "refers to itself");
  const inner = [...ancestors, value];
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) checkJson(`${name}[${index}]`, value[index], inner);
  } else if (isPlainObject(value)) {
    for (const [key, field] of Object.entries(value)) checkJson(`${name}.${key}`, field, inner);
  } else {
    const kind = describe(value);
    throw unsavable(name, `is ${kind === "an Object" ? "an instance of a class" : kind}`);
  }
}

export function encodeJson(value: unknown): Uint8Array {
  return encoder.encode(JSON.stringify(value));
}

export function decodeJson(section: Uint8Array | undefined): unknown {
  try {
    return JSON.parse(decode(section!));
  } catch {
    throw damaged("a section is not JSON");
  }
}

/** Also true for an object from another realm, whose `Object.prototype` is not ours. */
function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function unsavable(name: string, problem: string): TypeError {
  return new TypeError(
    `${name} ${problem}, which JSON cannot hold. ` +
      "To save a matcher, keep its data to plain objects, arrays, strings, finite numbers, booleans and null.",
  );
}
