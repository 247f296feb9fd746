// Two undocumented behaviours of `grep -F -w` that show in its output. They come from GNU grep's fixed-string matcher.
// grep uses its regex matcher instead, and has neither of them, if the list is not UTF-8, or if -i is given and a
// letter of the list has another case outside ASCII.

import { isUtf8 } from "node:buffer";
import { codePointAt } from "../../../text/utf8.js";
import type { GrepOptions } from "../args/options.js";
import { isWordCharacter } from "./alphabet.js";

/** Letters with another case outside ASCII: i and s too, because of ı and ſ. ß has no other case in the C library. */
const CASE_BEYOND_ASCII = /[isIS]|(?![\0-\x7fß])\p{Changes_When_Casemapped}/u;

export interface WordQuirks {
  /** grep finds the empty keyword between the bytes of any character that is not part of a word, such as 。 */
  splitsCharacters: boolean;
  /**
   * After a match, -o and --color go on as if a line began there: `a` and `-b` are both found in `a-b`. This table has
   * a 1 for each byte that starts a keyword and is not part of a word. Only before such a byte does that matter.
   */
  restarts: Uint8Array | undefined;
}

/** Takes lines that each end with LF. */
export function wordQuirksOf(list: Buffer, { extent, ignoreCase, onlyMatching, colors }: GrepOptions): WordQuirks {
  const applies = extent === "word" && isUtf8(list) && !(ignoreCase && CASE_BEYOND_ASCII.test(list.toString()));
  const showsMatches = onlyMatching || colors !== undefined;
  return { splitsCharacters: applies, restarts: applies && showsMatches ? firstBytesOfNonWords(list) : undefined };
}

function firstBytesOfNonWords(list: Buffer): Uint8Array | undefined {
  const table = new Uint8Array(256);
  for (let at = 0; at < list.length; at = list.indexOf(0x0a, at) + 1)
    if (list[at] !== 0x0a && !isWordCharacter(codePointAt(list, at, list.length))) table[list[at]] = 1;
  return table.includes(1) ? table : undefined;
}
