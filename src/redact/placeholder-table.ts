// Which placeholder stands for which text, and how that is saved.

import { copyBytes } from "../arrays.js";
import type { Text } from "../stream/search.js";
import { describe, isRecord } from "../validate.js";
import type { SavedPlaceholders } from "./types.js";

/** What follows the label in a placeholder, as a regex. */
export const NUMBER_PART = String.raw`_[1-9]\d{0,14}>`;
const PLACEHOLDER = /* @__PURE__ */ new RegExp(`^<([^<>]+)${NUMBER_PART}$`);

/** An original is a string, unless it is bytes that are not UTF-8. */
export class PlaceholderTable {
  readonly #originals = new Map<string, Text>();
  readonly #byKey = new Map<string, string>();
  /** For each label, a number up to which all are taken. */
  readonly #counts = new Map<string, number>();

  constructor(saved: unknown = {}) {
    if (!isRecord(saved) || typeof saved.toJSON === "function")
      throw new TypeError(
        `saved must be what toJSON() gave, not ${isRecord(saved) ? "the placeholders themselves" : kindOf(saved)}.`,
      );
    Object.entries(saved).forEach(([placeholder, original], index) => {
      const label = PLACEHOLDER.exec(placeholder)?.[1];
      // The key is not shown, since in a table that is the wrong way round it is the secret.
      if (!label) throw new RangeError(`Key ${index + 1} of saved is not a placeholder, such as "<EMAIL_1>".`);
      if (typeof original !== "string" && !isByteList(original))
        throw new TypeError(`saved["${placeholder}"] must be a string or a list of bytes, not ${describe(original)}.`);
      this.#counts.set(label, 0);
      this.#add(placeholder, typeof original === "string" ? original : Uint8Array.from(original));
    });
  }

  get labels(): Iterable<string> {
    return this.#counts.keys();
  }

  originalOf(placeholder: string): Text | undefined {
    return this.#originals.get(placeholder);
  }

  /** Bytes are only borrowed. */
  placeholderFor(original: Text, label: string): string {
    const known = this.#byKey.get(keyOf(original));
    if (known !== undefined) return known;
    let number = (this.#counts.get(label) ?? 0) + 1;
    while (this.#originals.has(`<${label}_${number}>`)) number++;
    this.#counts.set(label, number);
    // A slice of a string would keep all of the input in memory, so it is copied too.
    return this.#add(
      `<${label}_${number}>`,
      typeof original === "string" ? [...original].join("") : copyBytes(original),
    );
  }

  toJSON(): SavedPlaceholders {
    const saved: SavedPlaceholders = {};
    for (const [placeholder, original] of this.#originals)
      saved[placeholder] = typeof original === "string" ? original : Array.from(original);
    return saved;
  }

  #add(placeholder: string, original: Text): string {
    this.#originals.set(placeholder, original);
    this.#byKey.set(keyOf(original), placeholder);
    return placeholder;
  }
}

function keyOf(original: Text): string {
  return typeof original === "string" ? `"${original}` : original.join();
}

function isByteList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((byte) => Number.isInteger(byte) && byte >= 0 && byte <= 0xff);
}

function kindOf(value: unknown): string {
  return typeof value === "string" ? "a string. Pass it through JSON.parse first" : describe(value);
}
