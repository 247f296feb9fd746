// JSON with positions. `JSON.parse` gives values but not where they stand. It also rounds long numbers, reorders
// numeric keys and drops repeated ones, and its errors differ between runtimes and quote text that may hold a secret.
//
// So `parseJson` checks a text and says where it is wrong, and the other functions walk over a text that is valid.

import { FormatError, LineFinder } from "./lines.js";

/** Code that walks a value recurses, and this depth is well within every runtime's stack. */
export const MAX_JSON_DEPTH = 1000;

export interface JsonMember {
  /** The key, or the index in an array. */
  key: string;
  /** Where the value's text starts and ends. */
  start: number;
  end: number;
}

/** A fault at an `offset` of the text. Its message quotes none of the text. */
export class JsonError extends FormatError {
  constructor(
    reason: string,
    line: number,
    readonly offset: number,
    /** Whether the fault is the depth of nesting, and not the syntax. */
    readonly isTooDeep: boolean,
  ) {
    super(reason, line);
  }
}

const SPACES = /[ \t\n\r]*/y;
const SEPARATORS = /[\s,:]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
/** What a string may hold as it is: anything but a quote, a backslash or a control character. */
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const QUOTE_OR_BRACKET = /["[\]{}]/g;

export interface JsonOptions {
  /** How many characters precede the text on its first line. */
  indent?: number;
  maxDepth?: number;
}

/** Parses a text that starts on `firstLine` of its file, or throws a `JsonError`. */
export function parseJson(text: string, firstLine = 1, options: JsonOptions = {}): unknown {
  const { indent = 0, maxDepth = MAX_JSON_DEPTH } = options;
  const fail = (reason: string, offset: number, isTooDeep = false): never => {
    throw new JsonError(reason, new LineFinder(text, firstLine).locate(offset).line, offset, isTooDeep);
  };
  const tooDeep = findExcessDepth(text, maxDepth);
  // Brackets also pile up after a syntax error, which is then the fault to report.
  if (tooDeep !== undefined && findFault(text.slice(0, tooDeep + 1)).offset > tooDeep)
    fail(`The JSON is nested more than ${maxDepth} deep. Flatten it.`, tooDeep, true);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { expected, offset } = findFault(text);
    // Where the text stops short, the fault lies after its last character, not on a blank line below.
    if (offset === text.length)
      return fail(`Not valid JSON: it ends where ${expected} should follow.`, text.trimEnd().length);
    const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
    const column = (lineStart === 0 ? indent : 0) + offset - lineStart + 1;
    return fail(`Not valid JSON: expected ${expected} at column ${column}.`, offset);
  }
}

/** Text that is nested too deep counts as JSON, so that `parseJson` can then refuse it with the real reason. */
export function isJson(text: string): boolean {
  if (findExcessDepth(text, MAX_JSON_DEPTH) !== undefined) return true;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function isContainer(text: string, start: number): boolean {
  return text[start] === "{" || text[start] === "[";
}

/**
 * Calls `visit` for each member of the object or array that opens at `start`, and returns where that ends.
 * `visit` returns where the member's value ends, so a walk over nested values reads the text only once.
 */
export function visitMembers(
  text: string,
  start: number,
  visit: (key: string, valueStart: number, keyStart: number) => number,
): number {
  let at = skip(SEPARATORS, text, start + 1);
  for (let index = 0; text[at] !== "}" && text[at] !== "]"; index++) {
    const keyStart = at;
    let key = String(index);
    if (text[start] === "{") {
      const keyEnd = stringEnd(text, at);
      key = stringAt(text, at, keyEnd);
      at = skip(SEPARATORS, text, keyEnd);
    }
    at = skip(SEPARATORS, text, visit(key, at, keyStart));
  }
  return at + 1;
}

/** The members of the object or array that opens at `start`. In an array, `keyStart` is where the value starts. */
export function membersOf(text: string, start: number): (JsonMember & { keyStart: number })[] {
  const members: ReturnType<typeof membersOf> = [];
  visitMembers(text, start, (key, valueStart, keyStart) => {
    const end = valueEnd(text, valueStart);
    members.push({ key, keyStart, start: valueStart, end });
    return end;
  });
  return members;
}

/** Where the value that begins at `start` ends. One that is never closed ends with the text. */
export function valueEnd(text: string, start: number): number {
  if (text[start] === '"') return stringEnd(text, start);
  if (!isContainer(text, start)) return skip(LITERAL, text, start);
  let at = start;
  let depth = 0;
  do {
    at = nextBracket(text, at);
    if (at === text.length) return at;
    depth += isContainer(text, at++) ? 1 : -1;
  } while (depth > 0);
  return at;
}

/** The value of the string whose quotes `start` and `end` enclose. */
export function stringAt(text: string, start: number, end: number): string {
  const body = text.slice(start + 1, end - 1);
  return body.includes("\\") ? (JSON.parse(text.slice(start, end)) as string) : body;
}

/** Where a match of the sticky `pattern` at `at` ends, or `at` if there is none. */
function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}

/** The first bracket or brace from `from` on that is outside strings, or the length of the text. */
function nextBracket(text: string, from: number): number {
  for (QUOTE_OR_BRACKET.lastIndex = from; QUOTE_OR_BRACKET.test(text);) {
    const at = QUOTE_OR_BRACKET.lastIndex - 1;
    if (text[at] !== '"') return at;
    QUOTE_OR_BRACKET.lastIndex = stringEnd(text, at);
  }
  return text.length;
}

/** The first bracket that opens past `maxDepth`. */
function findExcessDepth(text: string, maxDepth: number): number | undefined {
  if (text.length <= maxDepth) return undefined;
  for (let depth = 0, at = nextBracket(text, 0); at < text.length; at = nextBracket(text, at + 1)) {
    depth += isContainer(text, at) ? 1 : -1;
    if (depth > maxDepth) return at;
    if (depth <= 0) break;
  }
  return undefined;
}

/** The first syntax error in a text that is not valid JSON. */
function findFault(text: string): { expected: string; offset: number } {
  const closers: string[] = [];
  let next: "value" | "key" | "colon" | "comma" = "value";
  let isFirstMember = false;
  for (let at = skip(SPACES, text, 0); ; at = skip(SPACES, text, at)) {
    const closer = closers.at(-1);
    const mayClose: boolean = closer !== undefined && (next === "comma" || isFirstMember);
    isFirstMember = false;
    if (mayClose && text[at] === closer) {
      closers.pop();
      next = "comma";
      at++;
    } else if (next === "comma") {
      if (closer === undefined) return { expected: "nothing more", offset: at };
      if (text[at] !== ",") return { expected: `"," or "${closer}"`, offset: at };
      next = closer === "}" ? "key" : "value";
      at++;
    } else if (next === "colon") {
      if (text[at] !== ":") return { expected: '":"', offset: at };
      next = "value";
      at++;
    } else if (text[at] === '"') {
      at = skip(PLAIN_CHARACTERS, text, at + 1);
      for (let end; (end = skip(ESCAPE, text, at)) > at;) at = skip(PLAIN_CHARACTERS, text, end);
      if (text[at] !== '"') return { expected: text[at] === "\\" ? "a valid escape" : "a closing quote", offset: at };
      next = next === "key" ? "colon" : "comma";
      at++;
    } else if (next === "key") {
      return { expected: "a name in double quotes", offset: at };
    } else if (isContainer(text, at)) {
      closers.push(text[at] === "{" ? "}" : "]");
      next = text[at++] === "{" ? "key" : "value";
      isFirstMember = true;
    } else {
      const end = skip(LITERAL, text, at);
      if (end === at) return { expected: "a value", offset: at };
      next = "comma";
      at = end;
    }
  }
}
