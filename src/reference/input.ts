// The papers speak of symbols. This file checks the caller's arguments and splits a text into symbols: characters for
// the automata and the lattice, UTF-8 bytes for the fingerprints.

import { encoder } from "../text/utf8.js";
import { checkList, checkString, describe } from "../validate.js";
import type { SymbolSequence } from "./algorithm.js";

const LONE_SURROGATE = /\p{Surrogate}/u;
/** Stands for a lone surrogate in a text. UTF-8 never uses it, so it equals no byte of a pattern. */
const INVALID_BYTE = 0xff;

export function checkPatterns(patterns: Iterable<string>): string[] {
  checkList("patterns", patterns);
  return Array.from(patterns, (pattern, index) => {
    const name = `patterns[${index}]`;
    checkString(name, pattern);
    if (pattern === "") throw new RangeError(`${name} is empty, which the papers do not allow. Remove it.`);
    if (LONE_SURROGATE.test(pattern)) throw new RangeError(`${name} holds half of a surrogate pair. Remove that half.`);
    return pattern;
  });
}

/** Returns `value` if it is a whole number of at least 1, and `fallback` if it is undefined. */
export function checkCount(name: string, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  const message = `${name} must be a whole number of at least 1, not ${describe(value)}.`;
  if (typeof value !== "number") throw new TypeError(message);
  if (!Number.isInteger(value) || value < 1) throw new RangeError(message);
  return value;
}

export function spellCharacters(text: string): SymbolSequence<string> {
  return spell(text, (character, symbols) => symbols.push(character));
}

export function spellBytes(text: string): SymbolSequence<number> {
  return spell(text, (character, symbols) => {
    if (character < "\x80") symbols.push(character.charCodeAt(0));
    else if (LONE_SURROGATE.test(character)) symbols.push(INVALID_BYTE);
    else symbols.push(...encoder.encode(character));
  });
}

function spell<Symbol>(text: string, append: (character: string, symbols: Symbol[]) => void): SymbolSequence<Symbol> {
  checkString("text", text);
  const symbols: Symbol[] = [];
  const starts: number[] = [];
  let offset = 0;
  for (const character of text) {
    append(character, symbols);
    while (starts.length < symbols.length) starts.push(offset);
    offset += character.length;
  }
  return {
    symbols,
    startOf: (at) => starts[at],
    endOf: (at) => starts[at] + (text.codePointAt(starts[at])! > 0xffff ? 2 : 1),
  };
}
