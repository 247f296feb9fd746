// Replacing and redacting: copy the text between the matches of a search, and write something else for each match.

import type { MatchBuffer } from "../match-buffer.js";
import type { BatchSearch } from "../queries.js";
import type { Text } from "../../keywords/types.js";
import type { Edit } from "./edits.js";
import { outputFor, type RewriteOutput } from "./output.js";

/** A search whose matches do not overlap, and that can hand back the text which it has settled. */
export interface RewriteSource extends BatchSearch {
  /** No later match starts before this offset of the input. */
  readonly settled: number;
  slice(from: number, to: number): Text;
}

export class Rewriter {
  /** The input is rewritten up to here. */
  position = 0;
  hasMatch = false;
  readonly #search: RewriteSource;
  readonly #edit: Edit;
  #output: RewriteOutput | undefined;

  /** Without an `output`, the result is text of the same type as the input. */
  constructor(search: RewriteSource, edit: Edit, output?: RewriteOutput) {
    this.#search = search;
    this.#edit = edit;
    this.#output = output;
  }

  /** Returns the rewritten text that is newly settled, or undefined if no input has shown yet what type that has. */
  drain(isLast: boolean): Text | undefined {
    const search = this.#search;
    while (search.step()) {
      const text = search.slice(this.position, search.settled);
      this.hasMatch ||= search.matches.length > 0;
      rewriteBatch(text, this.position, search.matches, this.#edit, (this.#output ??= outputFor(text)));
      this.position += text.length;
    }
    return this.#output?.take(isLast);
  }
}

/** Rewrites a whole input whose matches are all in one batch. */
export function rewriteWhole(input: Text, matches: MatchBuffer, edit: Edit): Text {
  if (matches.length === 0 && typeof input === "string") return input;
  const output = outputFor(input);
  rewriteBatch(input, 0, matches, edit, output);
  return output.take(true);
}

/** `text` starts at `position` of the input, and holds all the matches. */
function rewriteBatch(text: Text, position: number, matches: MatchBuffer, edit: Edit, output: RewriteOutput): void {
  const { values, length, base } = matches;
  // A replacement function may start another search, which would overwrite the triples.
  const triples = edit.runsCallerCode ? values.slice(0, length) : values;
  const shift = base - position;
  let copied = 0;
  for (let at = 0; at < length; at += 3) {
    output.copy(text, copied, triples[at + 1] + shift, position);
    copied = triples[at + 2] + shift;
    edit.write(output, text, position, triples[at], triples[at + 1] + shift, copied);
  }
  output.copy(text, copied, text.length, position);
}
