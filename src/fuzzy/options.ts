import { type KeywordOptions, type ResolvedOptions, resolveOptions } from "../keywords/options.js";
import { checkFlag, checkKeys, describe } from "../validate.js";

/** The options that mean the same as for keywords. */
export const SHARED_KEYS = [
  "match",
  "ignoreCase",
  "normalize",
  "ignoreAccents",
  "ignoreInvisible",
  "ignoreAnsi",
  "collapseSpaces",
  "language",
  "wordCharacters",
  "except",
] as const;

export interface FuzzyOptions extends Pick<
  KeywordOptions,
  | "match"
  | "ignoreCase"
  | "normalize"
  | "ignoreAccents"
  | "ignoreInvisible"
  | "ignoreAnsi"
  | "collapseSpaces"
  | "language"
  | "wordCharacters"
  | "except"
> {
  /**
   * The lengths from which a word of a pattern may have one typo, and two: `[5, 9]` by default, and `Infinity` for never.
   * A typo is a character that is added, dropped or changed, or two neighbours swapped. A word with a digit gets none.
   */
  readonly typos?: readonly number[];
  /** The most typos in a whole match. There is no limit by default. */
  readonly maxDistance?: number;
  /** Lets the words of a pattern of up to 8 words come in any order, at no cost. */
  readonly anyOrder?: boolean;
}

export interface ResolvedFuzzyOptions {
  readonly shared: ResolvedOptions;
  readonly typos: readonly [one: number, two: number];
  readonly maxDistance: number;
  readonly anyOrder: boolean;
}

export function resolveFuzzyOptions(options: unknown): ResolvedFuzzyOptions {
  const given = checkKeys("options", options, ["typos", "maxDistance", "anyOrder", ...SHARED_KEYS]);
  const { typos = [5, 9], maxDistance = Infinity, anyOrder, ...shared } = given;
  return Object.freeze({
    shared: resolveOptions(shared),
    typos: resolveTypos(typos),
    maxDistance: checkCount("options.maxDistance", maxDistance, 0),
    anyOrder: checkFlag("options.anyOrder", anyOrder),
  });
}

function resolveTypos(typos: unknown): [one: number, two: number] {
  const meaning = "the lengths from which a word may have one typo, and two";
  if (!Array.isArray(typos) || typos.length !== 2)
    throw new TypeError(
      `options.typos must be two numbers such as [5, 9], ${meaning}. ` +
        `It is ${describe(typos)}${Array.isArray(typos) ? ` of ${typos.length}` : ""}.`,
    );
  const [one, two] = [0, 1].map((index) => checkCount(`options.typos[${index}]`, typos[index], 1));
  if (two < one) throw new RangeError(`options.typos is [${one}, ${two}], ${meaning}. Put the smaller first.`);
  return [one, two];
}

function checkCount(name: string, value: unknown, least: number): number {
  const message = `${name} must be a whole number from ${least} up, or Infinity, not ${describe(value)}.`;
  if (typeof value !== "number") throw new TypeError(message);
  if (value < least || Math.floor(value) !== value) throw new RangeError(message);
  return value;
}
