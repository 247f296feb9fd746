// From the user's patterns to RegExps of our own. The limits are checked here.

import { MAX_GROUP_DEPTH } from "../../translate/translator.js";
import { checkKeys, checkList, describe, isRecord } from "../../validate.js";
import { RegexError } from "../errors.js";
import { parse } from "./parse.js";
import { translate } from "./rule-file-syntax.js";

export const MAX_REGEXES = 100_000;
export const MAX_REGEX_LENGTH = 100_000;

/** A runtime compiles a regex only when it first runs it. One of this length may then prove too large. */
const LARGE_REGEX_LENGTH = 4000;

export interface RegexEntry {
  /** As it was given. */
  readonly pattern: RegExp | string;
  readonly data: unknown;
  /** It has the `g` flag. */
  readonly regExp: RegExp;
  readonly group: number;
  readonly hasIndices: boolean;
}

/** `hasAnyLineEnds` is passed on to `translate`. */
export function readRegexes(patterns: unknown, hasAnyLineEnds: boolean): RegexEntry[] {
  checkList("patterns", patterns);
  const entries: unknown[] = [];
  for (const entry of patterns)
    if (entries.push(entry) > MAX_REGEXES)
      throw new RangeError(`There are more than ${MAX_REGEXES} regexes, the limit. Split them among several matchers.`);
  return entries.map((entry, index) => readRegex(entry, index, hasAnyLineEnds));
}

function readRegex(entry: unknown, index: number, hasAnyLineEnds: boolean): RegexEntry {
  const name = `patterns[${index}]`;
  const {
    pattern,
    data,
    group = 0,
  } = isRecord(entry)
    ? checkKeys(name, entry, ["pattern", "data", "group"])
    : { pattern: entry, data: undefined, group: undefined };
  if (typeof pattern !== "string" && !isRegExp(pattern))
    throw new TypeError(
      isRecord(entry)
        ? `${name}.pattern must be a RegExp or a string, not ${describe(pattern)}.`
        : `${name} must be a RegExp, a string or { pattern }, not ${describe(pattern)}.`,
    );

  const { length } = typeof pattern === "string" ? pattern : pattern.source;
  if (length > MAX_REGEX_LENGTH)
    throw new RangeError(
      `${name} is ${length} characters long; the limit is ${MAX_REGEX_LENGTH}. Split it in several.`,
    );
  const regExp = typeof pattern === "string" ? translate(pattern, index, hasAnyLineEnds) : copyOf(pattern, index);
  if (!compiles(regExp)) throw new RegexError(index, 1, "the regex is too large for this runtime; split it in several");
  const hasIndices = typeof pattern !== "string" && regExp.hasIndices;
  return { pattern, data, regExp, group: group === 0 ? 0 : numberOf(group, regExp, name), hasIndices };
}

function numberOf(group: unknown, { source, flags }: RegExp, name: string): number {
  if (typeof group !== "number" && typeof group !== "string")
    throw new TypeError(`${name}.group must be the number or the name of a group, not ${describe(group)}.`);
  const { groupNames } = parse(source, flags);
  const number = typeof group === "string" ? groupNames.indexOf(group) + 1 : group;
  if (Number.isInteger(number) && number >= 1 && number <= groupNames.length) return number;
  const known = groupNames.map((groupName, index) => groupName ?? index + 1).join(", ");
  throw new RangeError(
    `${name}.group is ${describe(group)}, but the regex has no such group. ${known ? `It has: ${known}.` : "Add one, or drop group."}`,
  );
}

function compiles(regExp: RegExp): boolean {
  if (regExp.source.length < LARGE_REGEX_LENGTH) return true;
  try {
    // V8 compiles once for Latin-1 strings, and once for the others.
    for (const text of ["", "\u0100"]) text.search(regExp);
    return true;
  } catch {
    return false;
  }
}

/** Also true for a RegExp from another realm, such as a test runner's sandbox. */
function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}

/** A copy has its own `lastIndex`, so neither we nor the caller disturb the other. */
function copyOf({ source, flags }: RegExp, index: number): RegExp {
  if (flags.includes("y"))
    throw new RangeError(`patterns[${index}] has the sticky flag y, but a matcher searches everywhere. Remove it.`);
  if (source.length > MAX_GROUP_DEPTH) checkNesting(source, flags.includes("v"), index);
  return new RegExp(source, `${flags.replace("g", "")}g`);
}

/** The parser recurses, so this has to come first. Classes nest only under the `v` flag. */
function checkNesting(source: string, classesNest: boolean, index: number): void {
  for (let at = 0, groups = 0, classes = 0; at < source.length; at++) {
    const character = source[at];
    if (character === "\\") at++;
    else if (character === "[" && (classesNest || classes === 0)) classes++;
    else if (classes > 0) classes -= Number(character === "]");
    else groups += Number(character === "(") - Number(character === ")");
    if (Math.max(groups, classes) > MAX_GROUP_DEPTH)
      throw new RegexError(index, at + 1, `groups or classes nest more than ${MAX_GROUP_DEPTH} deep`);
  }
}
