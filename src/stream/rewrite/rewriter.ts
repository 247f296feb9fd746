// Replacing and redacting: copy the text between the matches of a search, and write something else for each match.
// The search must have a goal whose matches do not overlap.

import { type ChunkBuffer, chunkBufferFor } from "../chunk-buffer.js";
import { streamOf } from "../scanner.js";
import type { Search, StreamSearch, Text } from "../search.js";
import type { Edit } from "./edits.js";
import { outputFor, type RewriteOutput } from "./output.js";

/** Rewrites a whole input, which `search` has yet to go through. Without an `output`, the result has the input's type. */
export function rewrite(input: Text, search: Search<unknown>, edit: Edit, output?: RewriteOutput): Text {
  let copied = 0;
  while (search.step())
    if (search.matches.length > 0) copied = rewriteBatch(input, 0, copied, search, edit, (output ??= outputFor(input)));
  if (!output && typeof input === "string") return input;
  (output ??= outputFor(input)).copy(input, copied, input.length, 0);
  return output.take(true);
}

/** Rewrites an input that comes in chunks. Each call returns the rewritten text that is newly settled. */
export class Rewriter {
  /** The input is rewritten up to here. */
  position = 0;
  hasMatch = false;
  readonly #search: StreamSearch<unknown>;
  readonly #edit: Edit;
  #input: ChunkBuffer | undefined;
  #output: RewriteOutput | undefined;

  constructor(search: StreamSearch<unknown>, edit: Edit, output?: RewriteOutput) {
    this.#search = search;
    this.#edit = edit;
    this.#output = output;
  }

  write(chunk: Text): Text {
    this.#search.write(chunk);
    (this.#input ??= chunkBufferFor(chunk)).append(chunk);
    return this.#drain(this.#input, (this.#output ??= outputFor(chunk)), false);
  }

  /** Undefined if there was no chunk to show what type the text has. */
  end(): Text | undefined {
    this.#search.end();
    return this.#input && this.#drain(this.#input, this.#output!, true);
  }

  #drain(input: ChunkBuffer, output: RewriteOutput, isLast: boolean): Text {
    const search = this.#search;
    while (search.step()) {
      const text = input.slice(this.position, search.settled);
      this.hasMatch ||= search.matches.length > 0;
      output.copy(text, rewriteBatch(text, this.position, 0, search, this.#edit, output), text.length, this.position);
      this.position += text.length;
    }
    input.keepFrom(this.position);
    return output.take(isLast);
  }
}

/** A `Rewriter` as a web stream. */
export function rewriteStream<Chunk extends Text, Piece>(
  search: StreamSearch<unknown>,
  edit: Edit,
): TransformStream<Chunk, Piece> {
  const rewriter = new Rewriter(search, edit);
  const piecesOf = (text: Text | undefined): Piece[] => (text?.length ? [text as Piece] : []);
  return streamOf({ write: (chunk) => piecesOf(rewriter.write(chunk)), end: () => piecesOf(rewriter.end()) });
}

/**
 * Writes `text` from index `from` to the end of the batch's last match, and returns that index.
 * `text` starts at `offset` of the input, and holds all of the batch.
 */
function rewriteBatch(
  text: Text,
  offset: number,
  from: number,
  { matches, format }: Search<unknown>,
  edit: Edit,
  output: RewriteOutput,
): number {
  const { values, length, base } = matches;
  // A replacement function may start another search, which would overwrite the triples.
  const triples = edit.runsCallerCode ? values.slice(0, length) : values;
  const shift = base - offset;
  let copied = from;
  for (let at = 0; at < length; at += 3) {
    const start = triples[at + 1] + shift;
    output.copy(text, copied, start, offset);
    copied = triples[at + 2] + shift;
    const match = edit.runsCallerCode ? format.match(triples[at], offset + start, offset + copied) : undefined;
    edit.write(output, text, offset, start, copied, match);
  }
  return copied;
}
