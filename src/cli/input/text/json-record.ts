// One record of JSON Lines, and the places in its line where the wanted values stand.

import { isUtf8 } from "node:buffer";
import { isContainer, JsonError, parseJson, stringAt, valueEnd, visitMembers } from "../../../formats/json.js";
import type { JsonMember } from "../../../formats/json.js";

/** A string or a number. `key` is its dotted path, and `start` and `end` enclose its JSON. */
export interface FieldValue extends JsonMember {
  value: string;
}

export interface JsonRecord {
  /** The whole line, with its line end. */
  source: string;
  isBlank: boolean;
  /** In the order of the line, each once. */
  values: FieldValue[];
  /** The keys of the objects inside the wanted fields. */
  keys: string[];
  /** Those of the wanted fields that the record has. */
  fields: string[];
}

/** A wanted field, and the part of its dotted name that is still to be followed. */
interface Route {
  field: string;
  rest: string;
}

/**
 * With no `fields`, every value is wanted. Throws if the line is neither blank nor JSON. The message quotes none of
 * the line, as it may hold a secret.
 */
export function parseRecord(line: Buffer, fields: readonly string[]): JsonRecord {
  if (!isUtf8(line)) throw new Error("This record is not valid UTF-8. Pass --encoding.");
  const source = line.toString();
  const start = source.search(/\S/);
  const record: JsonRecord = { source, isBlank: start < 0, values: [], keys: [], fields: [] };
  if (record.isBlank) return record;
  try {
    parseJson(source.slice(start), 1, { indent: start });
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const fault = error.reason.replace(/^Not/, "This line is not");
    throw new Error(error.isTooDeep ? fault : `${fault} --jsonl needs one record a line.`);
  }
  if (fields.length > 0 && !isContainer(source, start))
    throw new Error("This record is not an object, so it has no fields. Leave out --field to search every value.");
  const routes = fields.map((field) => ({ field, rest: field }));
  collect(record, start, undefined, fields.length === 0, routes);
  return record;
}

/** Adds to `record` what is wanted of the value at `start`, and returns where that value ends. */
function collect(
  record: JsonRecord,
  start: number,
  path: string | undefined,
  isWanted: boolean,
  routes: readonly Route[],
): number {
  const { source } = record;
  if (isContainer(source, start) && (isWanted || routes.length > 0)) {
    const isArray = source[start] === "[";
    return visitMembers(source, start, (key, valueStart) => {
      // A dotted name is a key as it stands, or a path. It passes through an array with or without an index.
      const onward = isArray ? [...routes] : [];
      let isField = false;
      for (const { field, rest } of routes) {
        if (rest === key) record.fields.push(field);
        else if (rest.startsWith(`${key}.`)) onward.push({ field, rest: rest.slice(key.length + 1) });
        isField ||= rest === key;
      }
      if (isWanted && !isArray) record.keys.push(key);
      const inner = path === undefined ? key : `${path}.${key}`;
      return collect(record, valueStart, inner, isWanted || isField, isArray ? distinct(onward) : onward);
    });
  }
  const end = valueEnd(source, start);
  const key = path ?? "";
  if (isWanted && source[start] === '"') record.values.push({ key, start, end, value: stringAt(source, start, end) });
  else if (isWanted && /[-\d]/.test(source[start]))
    record.values.push({ key, start, end, value: source.slice(start, end) });
  return end;
}

/** Under nested arrays, a name such as `a.0.0` reaches the same point in several ways. */
function distinct(routes: Route[]): Route[] {
  return routes.filter((a, index) => routes.findIndex((b) => a.field === b.field && a.rest === b.rest) === index);
}
