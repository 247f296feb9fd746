// From the flags of a command under `--fuzzy` to its matcher.

import type { FuzzyOptions } from "../../fuzzy/options.js";
import type { KeywordOptions } from "../../keywords/options.js";
import { checkKeywords } from "../../lists/keywords/spelling.js";
import { buildWith } from "../keywords/build.js";
import { type ListParser, loadLists } from "../keywords/load.js";
import type { Loaded } from "../keywords/loaded.js";
import { wordLookAlikes } from "../keywords/look-alikes.js";
import { fileError, warn } from "../output/messages.js";
import { entryOf } from "../keywords/entries.js";
import type { FuzzyFlags } from "./flags.js";
import { FuzzySearcher } from "./searcher.js";

/** The keyword flags that do not apply, by the reason. */
const REFUSED_FLAGS = {
  "which always matches whole words": ["--word-start", "--word-end", "--whole-addresses"],
  "which counts another spelling as typos": [
    ...["--substitutes", "--disguises", "--blanks", "--suffixes"],
    ...["--ignore-repeats", "--ignore-doubles", "--spelled-out", "--encoded"],
  ],
  "which has only one engine": ["--engine"],
};

export function loadFuzzy<Flags extends FuzzyFlags>(flags: Flags, parse: ListParser<Flags>): Promise<Loaded> {
  checkFlags(flags);
  return loadLists({ ...flags, hasInvertedNames: flags.anyOrder }, parse, {
    check: (list, options) => checkKeywords(list, options, true),
    open(_, path) {
      throw fileError(path, undefined, "--fuzzy cannot use a compiled file. Give the list that it was compiled from.");
    },
    build(lists, typed, keywordOptions) {
      const options = fuzzyOptionsOf(flags, keywordOptions);
      const searcher = buildWith(lists, typed, (patterns) => new FuzzySearcher(patterns, options));
      warnOfWordless(searcher, flags);
      return { noun: "keyword", searcher, lookAlikes: wordLookAlikes(keywordOptions), recipe: () => searcher.setup };
    },
  });
}

function checkFlags(flags: FuzzyFlags): void {
  const keyOf = (flag: string): string => flag.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  for (const [reason, refused] of Object.entries(REFUSED_FLAGS))
    for (const flag of refused)
      if (flags[keyOf(flag) as keyof FuzzyFlags] !== undefined)
        throw new Error(`${flag} does not apply to --fuzzy, ${reason}. Drop it, or drop --fuzzy.`);
}

function fuzzyOptionsOf({ typos, maxDistance, anyOrder }: FuzzyFlags, keywordOptions: KeywordOptions): FuzzyOptions {
  const options = { ...keywordOptions, typos, maxDistance, anyOrder };
  // -w asks for what happens anyway.
  delete options.wholeWords;
  return options;
}

function warnOfWordless(searcher: FuzzySearcher, { isSecret }: FuzzyFlags): void {
  const wordless: string[] = [];
  for (let index = 0; index < searcher.patternCount; index++)
    if (searcher.dictionary.patterns.wordCountOf(index) === 0) wordless.push(entryOf(searcher, index).keyword);
  const [first, ...others] = wordless.filter((keyword) => keyword.trim() !== "");
  if (first === undefined) return;
  const subject = isSecret ? "A keyword" : `The keyword ${JSON.stringify(first.slice(0, 80))}`;
  const more = others.length > 0 ? ` So it is with ${others.length} more.` : "";
  warn(`${subject} has no word, so --fuzzy never finds it.${more} Search for such keywords without --fuzzy.`);
}
