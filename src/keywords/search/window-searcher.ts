// The stages that one window goes through. Streams and whole inputs share them.
//
//   UTF-8 window -> folded view -> each group's candidates -> filter -> occurrences -> selection -> matches

import type { MatchBuffer } from "../../stream/match-buffer.js";
import type { Dictionary } from "../build/dictionary.js";
import type { PatternGroup } from "../build/pattern-group.js";
import { DisguisedCandidates } from "./candidates/disguised.js";
import { LiteralCandidates } from "./candidates/literal.js";
import { searchPayloads } from "./candidates/payloads.js";
import { Filter } from "./filter.js";
import type { KeywordOccurrences } from "./occurrences.js";
import { type SearchRequest, WindowEnd } from "./request.js";
import type { Strategy } from "./strategy.js";
import { sharedWorkspace, type Workspace } from "./workspace.js";

/** What finds one group's keys in a window. */
interface Candidates {
  /**
   * Appends those that pass the filter to `found`, and holds it at the first start that depends on unread input.
   * Returns the first byte that it has not read, which the next window must include.
   */
  collect(space: Workspace, request: SearchRequest, found: KeywordOccurrences): number;
}

/** Holds no state of any search, so a matcher needs only one. */
export class KeywordWindowSearcher {
  readonly #inBytes: readonly Candidates[];
  readonly #inStrings: readonly Candidates[];
  readonly #phrases: Candidates | undefined;
  /** The first group, if it is literal text. */
  readonly firstLiteral: LiteralCandidates | undefined;

  constructor(
    readonly dictionary: Dictionary,
    readonly strategy: Strategy,
  ) {
    const { groups, exceptionGroup } = dictionary;
    this.#inBytes = groups.map((group) => candidatesOf(group, strategy, exceptionGroup));
    this.#inStrings = this.#inBytes.filter((_, index) => !groups[index].isRaw);
    this.#phrases = exceptionGroup && candidatesOf(exceptionGroup, strategy, undefined);
    const [first] = this.#inStrings;
    this.firstLiteral = first instanceof LiteralCandidates ? first : undefined;
  }

  /**
   * Leaves the window's matches in `space.occurrences`, with offsets in the input's own units, and moves the request
   * past them. Returns the byte at which the search has to resume.
   */
  search(space: Workspace, request: SearchRequest, isString: boolean): number {
    const { source, occurrences } = space;
    const inPayloads = this.dictionary.options.ignoreAnsi ? this.#searchPayloads(space, request) : undefined;
    const resume = this.#collect(space, request, isString);
    if (inPayloads) occurrences.mergeIn(inPayloads);
    request.select(occurrences);
    this.dictionary.aliases?.resolve(occurrences);
    if (!source.isDirect) source.convert(occurrences.values, occurrences.length);
    return resume;
  }

  #searchPayloads(space: Workspace, request: SearchRequest): MatchBuffer | undefined {
    return searchPayloads(space, this.dictionary.folder!, request, (inner) => this.#collect(space, inner, true));
  }

  #collect(space: Workspace, request: SearchRequest, isString: boolean): number {
    const { source, occurrences, exceptions } = space;
    const isLast = request.windowEnd === WindowEnd.EndOfInput;
    this.dictionary.neighbours?.look(source.bytes, source.length, isLast, request);
    occurrences.begin(source.length);
    let resume = source.length;
    if (this.#phrases) {
      request.phrases.windowEnd = request.windowEnd;
      exceptions.found.begin(source.length);
      resume = Math.min(this.#phrases.collect(space, request.phrases, exceptions.found), exceptions.found.firstOpen);
    }

    for (const candidates of isString ? this.#inStrings : this.#inBytes) {
      const middle = occurrences.length;
      exceptions.rewind(request.exceptedTo);
      resume = Math.min(resume, candidates.collect(space, request, occurrences));
      occurrences.merge(middle);
    }
    if (this.#phrases && exceptions.mayGrowAround(occurrences.firstOpen))
      occurrences.isCutShort ||= exceptions.found.isCutShort;
    return Math.min(resume, occurrences.firstOpen);
  }
}

function candidatesOf(group: PatternGroup, strategy: Strategy, exceptionGroup: PatternGroup | undefined): Candidates {
  const filter = new Filter(group, exceptionGroup && sharedWorkspace.exceptions);
  return group.disguises
    ? new DisguisedCandidates(group, filter, strategy, exceptionGroup)
    : new LiteralCandidates(group, filter, strategy, exceptionGroup);
}
