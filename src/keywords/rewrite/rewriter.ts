// Replacing and redacting: copy the text between the matches of a search, and write something else for each match.

import { checkKeys, checkText, describe, isBytes } from "../../validate.js";
import type { Dictionary } from "../build/dictionary.js";
import { Goal } from "../search/occurrences.js";
import { type Output, outputFor } from "./output.js";
import { Search } from "../search/search.js";
import type { Text } from "../types.js";

/** Writes the stand-in for a range of `text`, which itself starts at `offset` of the input. */
type Substitute = (output: Output, text: Text, offset: number, patternIndex: number, from: number, to: number) => void;

export class Rewriter {
  readonly #substitute: Substitute;
  readonly #search: Search;
  #output: Output | undefined;
  /** The input is rewritten up to here. */
  position = 0;
  hasMatch = false;

  /** Without a `target`, the output is text of the same type as the first chunk. */
  private constructor(dictionary: Dictionary, goal: Goal, target: Output | undefined, substitute: Substitute) {
    this.#output = target;
    this.#substitute = substitute;
    this.#search = new Search(dictionary, goal);
  }

  static replacing(dictionary: Dictionary, replacement: unknown, target?: Output): Rewriter {
    const goal = dictionary.options.match === "first" ? Goal.First : Goal.Longest;
    if (typeof replacement === "string" || isBytes(replacement))
      return new Rewriter(dictionary, goal, target, (output) => output.add(replacement));
    if (typeof replacement !== "function")
      throw new TypeError(
        `The replacement must be a string, a Uint8Array or a function, not ${describe(replacement)}.`,
      );
    return new Rewriter(dictionary, goal, target, (output, _text, offset, patternIndex, from, to) => {
      const result: unknown = replacement(dictionary.patterns.match(patternIndex, offset + from, offset + to));
      checkText("What the replacement function returns", result);
      output.add(result);
    });
  }

  static redacting(dictionary: Dictionary, options: unknown, target?: Output): Rewriter {
    if (typeof options === "string")
      throw new TypeError(`options must be an object. For a mask, pass { mask: ${describe(options)} }.`);
    const { mask } = checkKeys("options", options, ["mask"]);
    if (mask === undefined)
      return new Rewriter(dictionary, Goal.Cover, target, (output, text, _offset, _index, from, to) =>
        output.addStars(text, from, to),
      );
    checkText("options.mask", mask);
    let runEnd = -1;
    return new Rewriter(dictionary, Goal.Cover, target, (output, _text, offset, _index, from, to) => {
      if (offset + from > runEnd) output.add(mask);
      runEnd = offset + to;
    });
  }

  rewrite(input: Text): Text {
    checkText("The input", input);
    this.#search.isWhole = true;
    this.#append(input);
    return this.end()!;
  }

  /** Returns the rewritten text that no later input can change. */
  write(chunk: Text): Text {
    return this.#drain(this.#append(chunk), false);
  }

  /** Returns the rest, or undefined if there never was a chunk to say what type it should have. */
  end(): Text | undefined {
    this.#search.end();
    return this.#output && this.#drain(this.#output, true);
  }

  #append(chunk: Text): Output {
    this.#search.write(chunk);
    return (this.#output ??= outputFor(chunk));
  }

  #drain(output: Output, isLast: boolean): Text {
    const search = this.#search;
    while (search.step()) {
      // A replacement function may start another search, which would overwrite the triples.
      const triples = search.triples.slice(0, search.length);
      const text = search.tape!.slice(this.position, search.settled);
      const shift = search.base - this.position;
      let copied = 0;
      for (let at = 0; at < triples.length; at += 3) {
        output.copy(text, copied, triples[at + 1] + shift, this.position);
        copied = triples[at + 2] + shift;
        this.#substitute(output, text, this.position, triples[at], triples[at + 1] + shift, copied);
      }
      output.copy(text, copied, text.length, this.position);
      this.hasMatch ||= triples.length > 0;
      this.position = search.settled;
    }
    return output.take(isLast);
  }
}
