import type { Bytes } from "../arrays.js";
import { hasMatch } from "../stream/queries.js";
import { type Alphabet, UNICODE } from "../text/alphabet.js";
import { checkText } from "../validate.js";
import { Dictionary } from "./build/dictionary.js";
import { editDictionary, withoutEdits } from "./build/edit.js";
import { GroupBuilder } from "./build/group-builder.js";
import type { PatternList, PatternTable } from "./build/pattern-list.js";
import type { ResolvedOptions } from "./options.js";
import type { Edit } from "../stream/rewrite/edits.js";
import { Rewriter, type RewriteSource, rewriteWhole } from "../stream/rewrite/rewriter.js";
import { loadDictionary, saveDictionary } from "./saved.js";
import { KeywordSearch, WINDOW_UNITS } from "./search/keyword-search.js";
import { OneWindowSearch, searchOneWindow, testOneWindow } from "./search/one-window-search.js";
import { Goal } from "./search/request.js";
import { KeywordWindowSearcher } from "./search/window-searcher.js";
import type { Text } from "./types.js";

/**
 * A keyword matcher as the rest of this package sees it: searches that give batches of triples, and no match objects.
 * `KeywordMatcher` is its public face. The command and `RegexMatcher` use it directly.
 */
export class KeywordCore {
  readonly patterns: PatternTable;
  readonly options: ResolvedOptions;
  /** The goal that `options.match` names. */
  readonly goal: Goal;
  /** Replacing needs matches that do not overlap, so here "all" counts as "longest". */
  readonly replaceGoal: Goal;
  readonly #searcher: KeywordWindowSearcher;

  constructor(readonly dictionary: Dictionary) {
    this.patterns = dictionary.patterns;
    this.options = dictionary.options;
    this.goal = { all: Goal.All, longest: Goal.Longest, first: Goal.First }[this.options.match];
    this.replaceGoal = this.goal === Goal.All ? Goal.Longest : this.goal;
    this.#searcher = new KeywordWindowSearcher(dictionary);
    // Vue wraps all that it can reach in proxies, through which `#` members throw. It leaves a sealed object alone.
    Object.seal(this);
  }

  static build(patterns: PatternList, options: ResolvedOptions, alphabet: Alphabet = UNICODE): KeywordCore {
    return new KeywordCore(Dictionary.build(patterns, new GroupBuilder(options, alphabet)));
  }

  static load(saved: unknown, alphabet: Alphabet = UNICODE): KeywordCore {
    return new KeywordCore(loadDictionary(saved, alphabet));
  }

  /** A search through a whole input. If it `onlyCounts`, it may leave matches unlisted. */
  search(input: Text, goal = this.goal, onlyCounts = false): RewriteSource {
    checkText("The input", input);
    return input.length <= WINDOW_UNITS
      ? new OneWindowSearch(this.#searcher, goal, input, onlyCounts)
      : KeywordSearch.whole(this.#searcher, goal, input, onlyCounts);
  }

  test(input: Text): boolean {
    checkText("The input", input);
    const answer = input.length <= WINDOW_UNITS ? testOneWindow(this.#searcher, input) : undefined;
    return answer ?? hasMatch(this.search(input, Goal.Longest));
  }

  /** A whole input, with `edit` applied to each match. `goal` must be one whose matches do not overlap. */
  rewrite(input: Text, goal: Goal, edit: Edit): Text {
    checkText("The input", input);
    const matches = input.length <= WINDOW_UNITS ? searchOneWindow(this.#searcher, goal, input, false) : undefined;
    if (matches) return rewriteWhole(input, matches, edit);
    return new Rewriter(KeywordSearch.whole(this.#searcher, goal, input), edit).drain(true)!;
  }

  /** A search through an input that is written to it in chunks. */
  openStream(goal = this.goal): KeywordSearch {
    return new KeywordSearch(this.#searcher, goal);
  }

  /** A core for the edited list. It checks `changes`. */
  with(changes: unknown): KeywordCore {
    return new KeywordCore(editDictionary(this.dictionary, changes));
  }

  save(): Bytes {
    return saveDictionary(withoutEdits(this.dictionary));
  }
}
