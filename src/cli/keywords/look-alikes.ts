// Some spellings look the same on screen and differ in their bytes: a letter with a separate accent, as macOS writes
// it, a no-break space, as web pages do, a curly apostrophe, or an invisible character or colour code inside a word.
// Matching is exact unless a flag says otherwise, so this check warns of them in a text.

import { isAscii } from "node:buffer";
import type { Dictionary } from "../../keywords/build/dictionary.js";
import type { KeywordOptions } from "../../keywords/options.js";
import { countIn } from "../../stream/queries.js";
import type { Searcher } from "../../stream/search.js";
import { SEQUENCES } from "../../text/ansi.js";
import { type Check, NO_BYTES } from "../input/text/encoding-checks.js";
import { LOOK_ALIKES, markersOf, type LookAlike } from "../../lists/keywords/spelling.js";
import { asFlags } from "../input/lists.js";

/** The start of a text is examined whole. After that, only what lies within `REACH` bytes of a marker is. */
const HEAD_BYTES = 8192;
const REACH = 128;
const LINE_FEED = Buffer.from("\n");
const ESCAPE = 0x1b;

const COLOUR_CODES: LookAlike = {
  cause: "a terminal's colour codes",
  remedy: { ignoreAnsi: true },
  isHandled: (options) => Boolean(options.ignoreAnsi),
  markers: markersOf("\x1b"),
  trigger: new RegExp(SEQUENCES.source),
  usualForm: (text) => text.replace(SEQUENCES, ""),
};

const TEXT_LOOK_ALIKES: LookAlike[] = [
  ...LOOK_ALIKES,
  {
    cause: "soft hyphens or zero-width spaces",
    remedy: { ignoreInvisible: true },
    isHandled: (options) => Boolean(options.ignoreInvisible),
    markers: markersOf("\u00ad\u200b"),
    trigger: /[\u00ad\u200b]/,
    usualForm: (text) => text.replace(/[\u00ad\u200b]/g, ""),
  },
  COLOUR_CODES,
];

/** By the cause of a look-alike, what to do about it. */
export type LookAlikeRemedies = Record<string, string>;

/** The look-alikes that could hide one of these keywords. A compiled list takes no further flags. */
export function possibleLookAlikes({ patterns, options }: Dictionary, isCompiled: boolean): LookAlikeRemedies {
  // A Buffer is searched many times faster than a plain array.
  const has = (text: string): boolean =>
    patterns.lists.some(({ strings: { bytes } }) =>
      Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(text),
    );
  const possible = TEXT_LOOK_ALIKES.filter(({ isHandled, needs }) => !isHandled(options) && (!needs || has(needs)));
  return remediesOf(possible, isCompiled ? "Compile the list again with" : "Pass");
}

/** For a matcher that compares words, and so takes any separator for any other. */
export function wordLookAlikes(options: KeywordOptions): LookAlikeRemedies {
  const possible = TEXT_LOOK_ALIKES.filter(({ isHandled, isSeparator }) => !isSeparator && !isHandled(options));
  return remediesOf(possible, "Pass");
}

/** Colour codes are the one look-alike that a flag lets regexes see through. */
export function regexLookAlikes(options: { ignoreAnsi?: boolean }): LookAlikeRemedies {
  return remediesOf(options.ignoreAnsi ? [] : [COLOUR_CODES], "Pass");
}

function remediesOf(lookAlikes: LookAlike[], verb: string): LookAlikeRemedies {
  return Object.fromEntries(lookAlikes.map(({ cause, remedy }) => [cause, `${verb} ${asFlags(remedy)} to match it.`]));
}

/**
 * Warns once for each cause that really hides a keyword in a text. `maxPlaces` bounds the time spent on text that is
 * full of markers: it is the number of places examined for each marker in each chunk.
 */
export function checkTextSpelling(
  searcher: Searcher,
  remedies: LookAlikeRemedies,
  { startsFile, maxPlaces, noun = "keyword" }: { startsFile: boolean; maxPlaces: number; noun?: string },
  warn: (message: string) => void,
): Check {
  /** Most files of a tree are plain, and never need it. */
  let causes: Set<LookAlike>;
  let isHead = startsFile;
  let tail: Buffer = NO_BYTES;

  function examine(bytes: Buffer): void {
    if (isPlain(bytes)) return;
    const sample = bytes.toString();
    for (const lookAlike of causes) {
      const { cause, trigger, usualForm } = lookAlike;
      if (!trigger.test(sample) || countIn(searcher, usualForm(sample)) <= countIn(searcher, sample)) continue;
      causes.delete(lookAlike);
      warn(`A ${noun} is missed here because the text has ${cause}. ${remedies[cause]}`);
    }
  }

  return (chunk, isWhole) => {
    if (!chunk || (isWhole && isPlain(chunk))) return undefined;
    causes ??= new Set(TEXT_LOOK_ALIKES.filter(({ cause }) => cause in remedies));
    if (causes.size === 0) return undefined;
    if (isHead) examine(chunk.subarray(0, HEAD_BYTES));
    isHead = false;
    // A keyword may straddle the cut between two chunks.
    const seam = Buffer.concat([tail, chunk.subarray(0, REACH)]);
    if (tail.length > 0) examine(seam);
    tail = Buffer.from((chunk.length > REACH ? chunk : seam).subarray(-REACH));
    const isAllAscii = isAscii(chunk);
    for (const { markers } of causes)
      for (const marker of markers)
        if (!isAllAscii || marker[0] === ESCAPE) examine(surroundings(chunk, marker, maxPlaces));
    return undefined;
  };
}

function isPlain(bytes: Buffer): boolean {
  return isAscii(bytes) && !bytes.includes(ESCAPE);
}

/** The bytes around the first occurrences of `marker`. A line feed stands for each stretch that is left out. */
function surroundings(chunk: Buffer, marker: Uint8Array, maxPlaces: number): Buffer {
  const pieces: Buffer[] = [];
  let end = 0;
  for (let at = chunk.indexOf(marker), count = 0; at >= 0 && count < maxPlaces; count++) {
    if (at - REACH > end) pieces.push(LINE_FEED);
    pieces.push(chunk.subarray(Math.max(end, at - REACH), at + 2 * REACH));
    end = at + 2 * REACH;
    at = chunk.indexOf(marker, at + REACH);
  }
  return Buffer.concat(pieces);
}
