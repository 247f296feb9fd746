// `--fuzzy` and its settings. The fuzzy matcher is loaded only under `--fuzzy`.

import { type Command, InvalidArgumentError } from "commander";
import { wholeNumber } from "../flags.js";
import { parseList } from "../input/lists.js";
import type { KeywordFlags } from "../keywords/flags.js";
import { type ListParser, loadMatcher } from "../keywords/load.js";
import type { Loaded } from "../keywords/loaded.js";

export interface FuzzyFlags extends KeywordFlags {
  fuzzy?: true;
  typos?: [one: number, two: number];
  maxDistance?: number;
  anyOrder?: true;
}

export function addFuzzyFlags(command: Command): Command {
  return command
    .optionsGroup("Typos:")
    .option("--fuzzy", "compare whole words, whatever separates them, and allow typos")
    .option("--typos <one,two>", "the word lengths from which one typo is allowed, and two (default: 5,9)", parseTypos)
    .option("--max-distance <count>", "the most typos in a whole match", wholeNumber(0))
    .option("--any-order", "let the words of a keyword of up to 8 words come in any order");
}

/** One length alone never allows two typos. */
function parseTypos(text: string): [one: number, two: number] {
  const [, one, two = Infinity] = /^\s*(\d+)\s*(?:,\s*(\d+)\s*)?$/.exec(text) ?? [];
  if (Number(one) >= 1 && Number(two) >= Number(one)) return [Number(one), Number(two)];
  throw new InvalidArgumentError(
    "It must be the word lengths from which one typo is allowed, and two, such as 4,7, with the smaller first. " +
      "To limit the number of typos, pass --max-distance.",
  );
}

/** The keywords of -f and -e, as they are or with typos. */
export async function loadKeywords<Flags extends FuzzyFlags>(
  flags: Flags,
  parse: ListParser<Flags> = parseList,
): Promise<Loaded & { compiledPath?: string }> {
  if (flags.fuzzy) return (await import("./load.js")).loadFuzzy(flags, parse);
  const settings = { "--typos": flags.typos, "--max-distance": flags.maxDistance, "--any-order": flags.anyOrder };
  for (const [flag, value] of Object.entries(settings))
    if (value !== undefined) throw new Error(`${flag} needs --fuzzy.`);
  return loadMatcher(flags, parse);
}
