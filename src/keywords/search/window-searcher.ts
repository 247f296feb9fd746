// The stages that one window goes through. Streams and whole inputs share them.
//
//   UTF-8 window -> folded view -> each group's engine and filters -> occurrences -> selection -> matches

import type { Dictionary } from "../build/dictionary.js";
import { GroupCollector } from "./collect.js";
import { Goal, SearchRequest, WindowEnd } from "./request.js";
import { selectMatches } from "./select.js";
import type { Workspace } from "./workspace.js";

/** Holds no state of any search, so a matcher needs only one. */
export class WindowSearcher {
  readonly #byteCollectors: readonly GroupCollector[];
  readonly #stringCollectors: readonly GroupCollector[];
  readonly #phraseCollector: GroupCollector | undefined;
  readonly #phraseRequest = new SearchRequest(Goal.Cover, false);

  constructor(readonly dictionary: Dictionary) {
    const { byteGroups, stringGroups, exceptionGroup } = dictionary;
    const isAlone = byteGroups.length === 1;
    this.#byteCollectors = byteGroups.map((group) => new GroupCollector(group, exceptionGroup, isAlone));
    this.#stringCollectors = this.#byteCollectors.filter((_, index) => stringGroups.includes(byteGroups[index]));
    this.#phraseCollector = exceptionGroup && new GroupCollector(exceptionGroup, undefined, true);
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
    this.dictionary.edges?.look(source.bytes, source.length, isLast, request.classBefore);
    occurrences.begin(source.length);
    if (this.#phraseCollector) {
      this.#phraseRequest.windowEnd = request.windowEnd;
      this.#phraseRequest.floor = request.phraseFloor;
      exceptions.found.begin(source.length);
      this.#phraseCollector.collect(space, this.#phraseRequest, exceptions.found);
    }

    for (const collector of isString ? this.#stringCollectors : this.#byteCollectors) {
      const middle = occurrences.length;
      exceptions.rewind(request.exceptedTo);
      collector.collect(space, request, occurrences);
      occurrences.merge(middle);
    }
    if (!this.#phraseCollector || exceptions.found.settled > occurrences.settled) return occurrences.settled;
    occurrences.isCutShort ||= exceptions.found.isCutShort;
    return exceptions.found.settled;
  }
}
