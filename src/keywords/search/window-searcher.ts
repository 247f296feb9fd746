// The stages that one window goes through. Streams and whole inputs share them.
//
//   UTF-8 window -> folded view -> each group's engine and filters -> occurrences -> selection -> matches

import type { Dictionary } from "../build/dictionary.js";
import type { PatternGroup } from "../build/pattern-group.js";
import { DisguisedCollector } from "./collect-disguised.js";
import { LiteralCollector } from "./collect-literal.js";
import { type SearchRequest, WindowEnd } from "./request.js";
import { selectMatches } from "../../stream/select.js";
import type { Workspace } from "./workspace.js";

type GroupCollector = LiteralCollector | DisguisedCollector;

/** Holds no state of any search, so a matcher needs only one. */
export class KeywordWindowSearcher {
  readonly #byteCollectors: readonly GroupCollector[];
  readonly #stringCollectors: readonly GroupCollector[];
  readonly #phraseCollector: GroupCollector | undefined;
  /** Set where the list is a single group of plain text with no exceptions, as most are. */
  readonly soleCollector: LiteralCollector | undefined;

  constructor(readonly dictionary: Dictionary) {
    const { groups, exceptionGroup } = dictionary;
    this.#byteCollectors = groups.map((group) => collectorFor(group, exceptionGroup, groups.length === 1));
    this.#stringCollectors = this.#byteCollectors.filter((_, index) => !groups[index].isRaw);
    this.#phraseCollector = exceptionGroup && collectorFor(exceptionGroup, undefined, true);
    const [first] = this.#stringCollectors;
    this.soleCollector =
      groups.length === 1 && !exceptionGroup && first instanceof LiteralCollector ? first : undefined;
  }

  /**
   * Leaves the window's matches in `space.occurrences`, with offsets in the input's own units, and moves the request
   * past them. Returns the first byte that a pattern or an exception has to see again.
   */
  search(space: Workspace, request: SearchRequest, isString: boolean): number {
    const { source, occurrences } = space;
    const held = this.#collect(space, request, isString);
    selectMatches(occurrences, request);
    if (!source.isDirect) source.convert(occurrences.values, occurrences.length);
    return held;
  }

  #collect(space: Workspace, request: SearchRequest, isString: boolean): number {
    const { source, occurrences, exceptions } = space;
    const isLast = request.windowEnd === WindowEnd.EndOfInput;
    this.dictionary.neighbours?.look(source.bytes, source.length, isLast, request);
    occurrences.begin(source.length);
    if (this.#phraseCollector) {
      request.phrases.windowEnd = request.windowEnd;
      exceptions.found.begin(source.length);
      this.#phraseCollector.collect(space, request.phrases, exceptions.found);
    }

    for (const collector of isString ? this.#stringCollectors : this.#byteCollectors) {
      const middle = occurrences.length;
      exceptions.rewind(request.exceptedTo);
      collector.collect(space, request, occurrences);
      occurrences.merge(middle);
    }
    const held = Math.min(occurrences.settled, occurrences.unread);
    if (!this.#phraseCollector) return held;
    if (exceptions.found.settled <= occurrences.settled) occurrences.isCutShort ||= exceptions.found.isCutShort;
    return Math.min(held, exceptions.found.settled, exceptions.found.unread);
  }
}

function collectorFor(group: PatternGroup, exceptionGroup: PatternGroup | undefined, isAlone: boolean): GroupCollector {
  return group.disguises
    ? new DisguisedCollector(group, exceptionGroup !== undefined)
    : new LiteralCollector(group, exceptionGroup, isAlone);
}
