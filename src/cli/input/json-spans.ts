// Where the members of a JSON value stand in its text. `JSON.parse` gives values but no places, and it rounds long
// numbers, reorders numeric keys and drops repeated ones. Everything here expects text that `JSON.parse` accepts.

export interface JsonMember {
  /** The key, or the index in an array. */
  key: string;
  start: number;
  end: number;
}

const SEPARATORS = /[\s,:]*/y;
const LITERAL = /[^\s,\]}]*/y;
const STRUCTURE = /["[\]{}]/g;

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  pattern.test(text);
  return pattern.lastIndex;
}

function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); ; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
}

function valueEnd(text: string, start: number): number {
  if (text[start] === '"') return stringEnd(text, start);
  if (!isContainer(text, start)) return skip(LITERAL, text, start);
  let at = start + 1;
  for (let depth = 1; depth > 0;) {
    at = skip(STRUCTURE, text, at);
    if (text[at - 1] === '"') at = stringEnd(text, at - 1);
    else depth += isContainer(text, at - 1) ? 1 : -1;
  }
  return at;
}

export function isContainer(text: string, start: number): boolean {
  return text[start] === "{" || text[start] === "[";
}

/** The members of the object or array that opens at `start`. */
export function membersOf(text: string, start: number): JsonMember[] {
  const members: JsonMember[] = [];
  let at = skip(SEPARATORS, text, start + 1);
  while (text[at] !== "}" && text[at] !== "]") {
    let key = String(members.length);
    if (text[start] === "{") {
      const keyEnd = stringEnd(text, at);
      key = JSON.parse(text.slice(at, keyEnd)) as string;
      at = skip(SEPARATORS, text, keyEnd);
    }
    const end = valueEnd(text, at);
    members.push({ key, start: at, end });
    at = skip(SEPARATORS, text, end);
  }
  return members;
}
