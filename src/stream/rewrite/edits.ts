// What `replace` and `redact` write in place of a match. Both check their arguments here.

import { checkFlag, checkKeys, checkText, describe, isBytes } from "../../validate.js";
import type { Text } from "../search.js";
import { inCaseOf } from "./keep-case.js";
import { type RewriteOutput, sliceText } from "./output.js";

/** An edit may remember earlier matches, so each input needs its own. */
export interface Edit {
  /** Only an edit that does so is given the `match`. */
  readonly runsCallerCode: boolean;
  /** Writes the stand-in for the match from `from` to `to` of `text`, which itself starts at `offset` of the input. */
  write(output: RewriteOutput, text: Text, offset: number, from: number, to: number, match: unknown): void;
}

export function replacing(replacement: unknown, options?: unknown): Edit {
  const keepCase = checkFlag("options.keepCase", checkKeys("options", options, ["keepCase"]).keepCase);
  const fitCase = (result: Text, text: Text, from: number, to: number): Text =>
    keepCase ? inCaseOf(sliceText(text, from, to), result) : result;
  if (typeof replacement === "string" || isBytes(replacement))
    return {
      runsCallerCode: false,
      write: (output, text, _offset, from, to) => output.add(fitCase(replacement, text, from, to)),
    };
  if (typeof replacement !== "function")
    throw new TypeError(`The replacement must be a string, a Uint8Array or a function, not ${describe(replacement)}.`);
  return {
    runsCallerCode: true,
    write(output, text, _offset, from, to, match) {
      const result: unknown = replacement(match);
      checkText("What the replacement function returns", result);
      output.add(fitCase(result, text, from, to));
    },
  };
}

const STARS: Edit = {
  runsCallerCode: false,
  write: (output, text, _offset, from, to) => output.addStars(text, from, to),
};

/** For the spans of `Goal.Cover`. Spans that touch get one mask between them. */
export function redacting(options: unknown): Edit {
  if (typeof options === "string")
    throw new TypeError(`options must be an object. For a mask, pass { mask: ${describe(options)} }.`);
  const mask = options === undefined ? undefined : checkKeys("options", options, ["mask"]).mask;
  if (mask === undefined) return STARS;
  checkText("options.mask", mask);
  let runEnd = -1;
  return {
    runsCallerCode: false,
    write(output, _text, offset, from, to) {
      if (offset + from > runEnd) output.add(mask);
      runEnd = offset + to;
    },
  };
}
