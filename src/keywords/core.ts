import type { Bytes } from "../arrays.js";
import { hasMatch } from "../stream/queries.js";
import { Detail, Goal, goalOf } from "../stream/search.js";
import type { Search, StreamSearch, StreamSearcher, Text, Trace } from "../stream/search.js";
import { type Alphabet, UNICODE } from "../text/alphabet.js";
import { checkText } from "../validate.js";
import { Dictionary } from "./build/dictionary.js";
import { editDictionary, withoutEdits } from "./build/edit.js";
import { GroupBuilder } from "./build/group-builder.js";
import type { PatternList } from "./build/pattern-list.js";
import type { ResolvedOptions } from "./options.js";
import { loadDictionary, saveDictionary } from "./saved.js";
import { KeywordSearch } from "./search/keyword-search.js";
import { OneWindowSearch } from "./search/one-window-search.js";
import { Strategy } from "./search/strategy.js";
import { KeywordWindowSearcher } from "./search/window-searcher.js";
import { sharedWorkspace } from "./search/workspace.js";
import type { AnyMatch, KeywordInfo } from "./types.js";

/** Keywords under the search contract. `KeywordMatcher` is its public face. */
export class KeywordCore implements StreamSearcher<AnyMatch> {
  readonly options: ResolvedOptions;
  readonly patternCount: number;
  readonly goal: Goal;
  readonly #strategy: Strategy;
  readonly #searcher: KeywordWindowSearcher;

  /** Only a test has reason to turn the fast paths off. */
  constructor(
    readonly dictionary: Dictionary,
    allowsFastPaths = true,
  ) {
    this.options = dictionary.options;
    this.patternCount = dictionary.patternCount;
    this.goal = goalOf(this.options.match);
    this.#strategy = new Strategy(dictionary, allowsFastPaths);
    this.#searcher = new KeywordWindowSearcher(dictionary, this.#strategy);
    Object.seal(this);
  }

  static build(patterns: PatternList, options: ResolvedOptions, alphabet: Alphabet = UNICODE): KeywordCore {
    return new KeywordCore(Dictionary.build(patterns, new GroupBuilder(options, alphabet)));
  }

  static load(saved: unknown, alphabet: Alphabet = UNICODE): KeywordCore {
    return new KeywordCore(loadDictionary(saved, alphabet));
  }

  get info(): KeywordInfo {
    const { groups, memoryBytes } = this.dictionary;
    const { engine, wasm } = groups[0].finder ?? { engine: "automaton" as const, wasm: false };
    return { engine, wasm, patternCount: this.patternCount, memoryBytes };
  }

  get trace(): Trace {
    const prefilters = this.dictionary.allGroups.flatMap(
      (group) => group.disguises?.prefilterName ?? group.finder!.prefilters,
    );
    return { paths: this.#strategy.namesRan, prefilters: [...new Set(prefilters)] };
  }

  get crossesLines(): boolean {
    return this.dictionary.crossesLines;
  }

  entryAt(patternIndex: number): AnyMatch {
    return this.dictionary.format.match(patternIndex, 0, 0);
  }

  test(input: Text): boolean {
    checkText("The input", input);
    const { firstLiteral } = this.#searcher;
    if (!firstLiteral || !this.#strategy.takesTestPath(input)) return hasMatch(this.search(input, Goal.Longest));
    sharedWorkspace.loadWhole(input, this.dictionary.folder);
    return firstLiteral.occurs(sharedWorkspace);
  }

  search(input: Text, goal: Goal, detail = Detail.Sorted): Search<AnyMatch> {
    checkText("The input", input);
    return this.#strategy.takesOneWindow(input)
      ? new OneWindowSearch(this.#searcher, goal, input, detail === Detail.Count)
      : KeywordSearch.whole(this.#searcher, goal, input, detail === Detail.Count);
  }

  openStream(goal: Goal): StreamSearch<AnyMatch> {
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
