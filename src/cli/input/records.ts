// JSON Lines as a text: each record's line, and the places in it where the wanted field's strings stand.

import { isUtf8 } from "node:buffer";
import { reasonOf } from "../output/messages.js";
import { isContainer, membersOf, type JsonMember } from "./json-spans.js";
import type { Text } from "./text.js";

const MAX_RECORD_BYTES = 256 << 20;

/** A string or a number in the field. `key` is its dotted path, and `start` and `end` enclose its JSON. */
export interface FieldValue extends JsonMember {
  value: string;
}

export interface JsonRecord {
  /** The whole line, with its line end. */
  source: string;
  /** `undefined` if the record lacks the field, and for a blank line. */
  values: FieldValue[] | undefined;
}

/** The lines that each chunk completes, with their line ends. They are valid until the next are asked for. */
export async function* readLines(text: Text): AsyncGenerator<Buffer[]> {
  const lineEnd = text.lineEnd === "\r" ? 0x0d : 0x0a;
  let pieces: Buffer[] = [];
  let heldBytes = 0;
  for await (const chunk of text.chunks) {
    const lines: Buffer[] = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(lineEnd, start) + 1) > 0; start = end) lines.push(chunk.subarray(start, end));
    if (lines.length > 0 && heldBytes > 0) {
      lines[0] = Buffer.concat([...pieces, lines[0]]);
      pieces = [];
      heldBytes = 0;
    }
    if (start < chunk.length) pieces.push(Buffer.from(chunk.subarray(start)));
    heldBytes += chunk.length - start;
    yield lines;
    if (heldBytes > MAX_RECORD_BYTES) throw new Error("A record is longer than 256 MiB. Search it without --jsonl.");
  }
  if (heldBytes > 0) yield [Buffer.concat(pieces)];
}

/** Throws if the line is neither blank nor a JSON object. The message quotes none of it, as it may hold a secret. */
export function parseRecord(line: Buffer, field: string): JsonRecord {
  if (!isUtf8(line)) throw new Error("This record is not valid UTF-8. Pass --encoding.");
  const source = line.toString();
  const start = source.search(/\S/);
  if (start < 0) return { source, values: undefined };
  try {
    JSON.parse(source.slice(start));
  } catch (error) {
    const position = / at position \d+/.exec(reasonOf(error))?.[0] ?? "";
    throw new Error(`This line is not valid JSON${position}. --jsonl needs one object a line.`);
  }
  if (source[start] !== "{") throw new Error("This record is not an object. --jsonl needs one object a line.");
  const members = findField(source, start, field);
  const values = members.flatMap((member) => valuesIn(source, { ...member, key: field }));
  return { source, values: members.length > 0 ? values : undefined };
}

/** A dotted name is a key as it stands, or a path through nested values. A key that is repeated counts each time. */
function findField(source: string, start: number, field: string): JsonMember[] {
  return membersOf(source, start).flatMap((member) => {
    if (member.key === field) return [member];
    const leadsOn = field.startsWith(`${member.key}.`) && isContainer(source, member.start);
    return leadsOn ? findField(source, member.start, field.slice(member.key.length + 1)) : [];
  });
}

function valuesIn(source: string, member: JsonMember): FieldValue[] {
  const { key, start, end } = member;
  if (isContainer(source, start))
    return membersOf(source, start).flatMap((inner) => valuesIn(source, { ...inner, key: `${key}.${inner.key}` }));
  const json = source.slice(start, end);
  if (json[0] === '"') return [{ key, start, end, value: JSON.parse(json) as string }];
  return /^[-\d]/.test(json) ? [{ key, start, end, value: json }] : [];
}
