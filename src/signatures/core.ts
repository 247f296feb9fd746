import type { Bytes } from "../arrays.js";
import { hasMatch } from "../stream/queries.js";
import { Detail, Goal } from "../stream/search.js";
import type { MatchFormat, Search, StreamSearch, StreamSearcher, Text, Trace } from "../stream/search.js";
import { compile } from "./compile.js";
import { type ResolvedSignatureOptions, type SignatureTable, syntaxOf } from "./options.js";
import type { Syntax } from "./parse/syntax.js";
import { saveSignatures } from "./saved.js";
import { SignatureSearch } from "./search.js";
import type { SignatureInfo, SignatureMatch } from "./types.js";
import type { WindowSearcher } from "./verify/window-searcher.js";

/** Signatures under the search contract. `SignatureMatcher` is its public face. */
export class SignatureCore<Data = unknown> implements StreamSearcher<SignatureMatch<Data>> {
  readonly goal = Goal.All;
  readonly crossesLines = true;
  readonly patternCount: number;
  readonly #options: ResolvedSignatureOptions;
  readonly #table: SignatureTable<Data>;
  readonly #syntax: Syntax;
  readonly #searcher: WindowSearcher;
  readonly #format: MatchFormat<SignatureMatch<Data>>;

  constructor(table: SignatureTable<Data>, options: ResolvedSignatureOptions) {
    this.patternCount = table.patterns.length;
    this.#options = options;
    this.#table = table;
    this.#syntax = syntaxOf(options);
    this.#searcher = compile(table.patterns, options, this.#syntax);
    this.#format = formatOf(table, this.#syntax);
    Object.seal(this);
  }

  get info(): SignatureInfo {
    const { prefilter, memoryBytes } = this.#searcher;
    return { engine: "lattice", wasm: prefilter.wasm, patternCount: this.patternCount, memoryBytes };
  }

  get trace(): Trace {
    return { paths: ["anchors"], prefilters: [this.#searcher.prefilter.name] };
  }

  entryAt(patternIndex: number): SignatureMatch<Data> {
    return this.#format.match(patternIndex * this.#syntax.strands.length, 0, 0);
  }

  test(input: Text): boolean {
    return hasMatch(this.search(input, Goal.All, Detail.Count));
  }

  search(input: Text, goal: Goal, detail?: Detail): Search<SignatureMatch<Data>> {
    this.#syntax.checkInput("input", input);
    const search = new SignatureSearch(this.#searcher, this.#syntax, this.#format, goal, detail);
    search.write(input);
    search.end();
    return search;
  }

  openStream(goal: Goal): StreamSearch<SignatureMatch<Data>> {
    return new SignatureSearch(this.#searcher, this.#syntax, this.#format, goal);
  }

  save(): Bytes {
    return saveSignatures(this.#options, this.#table);
  }
}

/** The id of a match is the index of its sequence. A pattern has one sequence for each strand, with adjacent ids. */
function formatOf<Data>(
  { patterns, data }: SignatureTable<Data>,
  { strands }: Syntax,
): MatchFormat<SignatureMatch<Data>> {
  const patternIndexOf = (id: number): number => Math.floor(id / strands.length);
  return {
    patternIndexOf,
    match(id, start, end) {
      const patternIndex = patternIndexOf(id);
      const match: SignatureMatch<Data> = { patternIndex, pattern: patterns[patternIndex], start, end };
      if (data.has(patternIndex)) match.data = data.get(patternIndex);
      const strand = strands[id % strands.length];
      if (strand) match.strand = strand;
      return match;
    },
  };
}
