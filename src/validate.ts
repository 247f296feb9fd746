// Checks at the public boundary: a TypeError for the wrong kind, a RangeError for the wrong value.

/** A short description of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** Also true for a Buffer, and for an array from another realm, such as a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  if (value instanceof Uint8Array) return true;
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function checkString(name: string, value: unknown): asserts value is string {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${describe(value)}.`);
}

export function checkText(name: string, value: unknown): asserts value is string | Uint8Array {
  if (typeof value !== "string" && !isBytes(value))
    throw new TypeError(`${name} must be a string or a Uint8Array, not ${describe(value)}.`);
}

/** A string is iterable too, but a list of its characters is never what the caller meant. */
export function checkList(name: string, value: unknown): asserts value is Iterable<unknown> {
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value) || ArrayBuffer.isView(value))
    throw new TypeError(`${name} must be an array or another iterable, not ${describe(value)}.`);
}

/** Returns `value` as a record, empty if it is undefined, once it is known to have only `known` keys. */
export function checkKeys(name: string, value: unknown, known: readonly string[]): Record<string, unknown> {
  if (value === undefined) return {};
  if (!isRecord(value)) throw new TypeError(`${name} must be an object, not ${describe(value)}.`);
  for (const key of Object.keys(value))
    if (!known.includes(key))
      throw new TypeError(`${name} has the unknown key ${describe(key)}. The keys are: ${known.join(", ")}.`);
  return value;
}

/** Returns `value` if it is among `choices`, and `fallback` if it is undefined. */
export function checkChoice<const T>(name: string, value: unknown, choices: readonly T[], fallback: NoInfer<T>): T {
  if (value === undefined) return fallback;
  if (choices.includes(value as T)) return value as T;
  const isRightKind = choices.some((choice) => typeof choice === typeof value);
  const message = `${name} must be one of ${choices.map(describe).join(", ")}, not ${describe(value)}.`;
  throw isRightKind ? new RangeError(message) : new TypeError(message);
}

export function checkFlag(name: string, value: unknown, fallback = false): boolean {
  return checkChoice(name, value, [true, false], fallback);
}
