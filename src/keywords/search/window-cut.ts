// Where one window hands over to the next, and what has to be remembered about the text before that place.

import { LOOK_BEHIND } from "../../text/addresses.js";
import { Role } from "../../text/folding.js";
import { characterStart, codePointAt } from "../../text/utf8.js";
import type { Dictionary } from "../build/dictionary.js";
import { type SearchRequest, WindowEnd } from "./request.js";
import type { Workspace } from "./workspace.js";

/** A stream does not keep a last character of more bytes, such as a run of spaces, unless a match could include it. */
export const LONG_CHARACTER = 64;

/**
 * Returns the byte at which the next window starts, and makes the request count from there.
 * `resume` is the first byte that must be searched again.
 */
export function cutWindow(dictionary: Dictionary, space: Workspace, request: SearchRequest, resume: number): number {
  const at = nextStart(dictionary, space, request, resume);
  const { neighbours, groups } = dictionary;
  if (neighbours)
    request.preceding = neighbours.lastBefore(at, groups.some(({ edges }) => edges?.isAddress) ? LOOK_BEHIND : 1);
  if (dictionary.exceptionGroup) {
    space.exceptions.rewind(request.exceptedTo);
    request.exceptedTo = space.exceptions.reachAt(at - 1);
  }
  request.shift(at);
  return at;
}

/** The start of the character around `resume`, or of the last character if later input may still join that. */
function nextStart({ folder }: Dictionary, space: Workspace, request: SearchRequest, resume: number): number {
  const { bytes, length } = space.source;
  if (request.windowEnd === WindowEnd.EndOfInput && resume === length) return resume;
  const view = space.viewOf(folder);
  const open = view.sourceStart(view.openStart);
  if (resume === length && length - open > LONG_CHARACTER) {
    // One mark or space is enough for later ones to join. The floors keep any match from starting at it.
    const last = characterStart(bytes, 0, length - 1);
    const { role } = folder!.folding.character(codePointAt(bytes, last, length));
    if (role === Role.Mark || role === Role.Space) {
      request.phrases.floor = last + 1;
      return last;
    }
  }
  if (space.hasLongRun && resume === length) return resume;
  return Math.min(view.sourceCharacterStart(bytes, length, resume), open);
}
