import type { Finder } from "../../engines/finder.js";
import type { TextFolder } from "../../text/text-folder.js";
import type { WordEdges } from "../../text/word-edges.js";
import { PrefixChains } from "./prefix-chains.js";

/** The patterns that fold alike and have the same word rule. One engine finds them, in one folded view of the text. */
export class PatternGroup {
  readonly chains: PrefixChains;

  constructor(
    readonly finder: Finder,
    /** Undefined if the group searches the text as it is. */
    readonly folder: TextFolder | undefined,
    /** Undefined unless the group's matches must be whole words. */
    readonly edges: WordEdges | undefined,
  ) {
    this.chains = new PrefixChains(finder.keys);
  }

  get memoryBytes(): number {
    return this.finder.memoryBytes + this.chains.memoryBytes;
  }
}
