import type { Keys } from "../../engines/keys.js";
import type { Folding } from "../../text/folding.js";
import type { WordEdges } from "../../text/word-edges.js";
import type { ResolvedOptions } from "../options.js";
import { Characters } from "./characters.js";
import { HashFilter } from "./hash-filter.js";
import { LazyDfa } from "./lazy-dfa.js";
import { DisguiseNfa } from "./nfa.js";
import { PlainWordReader } from "./plain-words.js";
import type { Prefilter } from "./prefilter.js";

/** Past this many remembered nodes and transitions, all are forgotten before the next window. */
const MAX_CACHE_SIZE = 1_000_000;
/** A character counts as this many. */
const CHARACTER_SIZE = 4;

export interface DisguiseCache {
  readonly characters: Characters;
  readonly nfa: DisguiseNfa;
  readonly prefilter: Prefilter;
  readonly plainWords: PlainWordReader;
}

/**
 * What finds one group's keys under `substitutes`, `blanks`, `ignoreRepeats`, `spelledOut` and `suffixes`.
 *
 * Folding cannot undo these, since `1` may be `i` or `l`, and `!` may be a letter or a separator. So automata over the
 * keys' trie take the engine's place. They are built as the text needs them, and so cost nothing until then.
 */
export class Disguises {
  readonly prefilterName: string;
  readonly #createCache: () => DisguiseCache;
  #cache: DisguiseCache | undefined;

  constructor(
    keys: Keys,
    /** Folded as the keys are. */
    readonly suffixes: Keys,
    options: ResolvedOptions,
    folding: Folding | undefined,
    edges: WordEdges | undefined,
    /** The further test of a spelled-out match's edges. Undefined without `spelledOut`. */
    readonly spelledEdges: WordEdges | undefined,
  ) {
    const isHashed = edges !== undefined && edges.testsStart && edges.testsEnd && HashFilter.suits(keys, suffixes);
    this.prefilterName = isHashed ? "word hashes" : "lazy DFA";
    this.#createCache = () => {
      const nfa = new DisguiseNfa(keys, suffixes, options, folding);
      const characters = new Characters([keys, suffixes], options, folding, edges, spelledEdges);
      const prefilter = isHashed
        ? new HashFilter(keys, suffixes, options)
        : new LazyDfa(nfa, options.spelledOut, keys.sorted.length);
      return { characters, nfa, prefilter, plainWords: new PlainWordReader(nfa, characters.plainBytes, options) };
    };
  }

  /** A stream may still hold threads of an earlier cache. They keep working with this one. */
  get cache(): DisguiseCache {
    const cache = this.#cache;
    if (
      cache &&
      CHARACTER_SIZE * cache.characters.size + cache.nfa.keyTrie.size + cache.prefilter.size <= MAX_CACHE_SIZE
    )
      return cache;
    return (this.#cache = this.#createCache());
  }
}
