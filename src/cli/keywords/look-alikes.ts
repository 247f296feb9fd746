// Some spellings look the same on screen and differ in their bytes: a letter with a separate accent, as macOS writes
// it, a no-break space, as web pages do, or an invisible character inside a word. Matching is exact unless a flag says
// otherwise, so these checks warn of them.

import { isAscii } from "node:buffer";
import type { KeywordOptions } from "../../index.js";
import type { Check } from "../input/text/encoding-checks.js";
import type { JobMatcher } from "./job-matcher.js";
import type { List } from "./list.js";
import { findKeyword } from "./odd-keywords.js";

/** The start of a text is examined whole. After that, only what lies within `REACH` bytes of a marker is. */
const HEAD_BYTES = 8192;
const REACH = 128;
const LINE_FEED = Buffer.from("\n");

/** Bytes that are quick to search for in any script. 0xCC starts the accents of Latin, Greek and Cyrillic letters. */
const MARKERS = [Buffer.of(0xcc), ...["\u00a0", "\u202f", "\u00ad", "\u200b"].map((mark) => Buffer.from(mark))];

const LOOK_ALIKES = [
  {
    cause: "accents that are stored apart from their letters",
    flag: "--normalize NFC",
    isHandled: (options: KeywordOptions) => Boolean(options.normalize || options.ignoreAccents),
    trigger: /[\u0300-\u036f]|[\u1161-\u1175]|[\u3099-\u309a]/,
    usualForm: (text: string) => text.normalize("NFC"),
  },
  {
    cause: "no-break spaces",
    flag: "--collapse-spaces",
    isHandled: (options: KeywordOptions) => Boolean(options.collapseSpaces) || options.normalize === "NFKC",
    trigger: /[\u00a0\u202f]/,
    usualForm: (text: string) => text.replace(/[\u00a0\u202f]/g, " "),
  },
];

const TEXT_LOOK_ALIKES = [
  ...LOOK_ALIKES,
  {
    cause: "soft hyphens or zero-width spaces",
    flag: "--ignore-invisible",
    isHandled: (options: KeywordOptions) => Boolean(options.ignoreInvisible),
    trigger: /[\u00ad\u200b]/,
    usualForm: (text: string) => text.replace(/[\u00ad\u200b]/g, ""),
  },
];

export function checkListSpelling(list: List, options: KeywordOptions): void {
  if ("lines" in list && typeof list.lines !== "string" && isAscii(list.lines)) return;
  const { messages } = list.source;
  for (const { cause, flag, isHandled, trigger, usualForm } of LOOK_ALIKES) {
    const found = !isHandled(options) && findKeyword(list, trigger, undefined, (it) => usualForm(it) !== it);
    if (!found) continue;
    const entry = messages.quote(found.keyword, "This entry");
    const line = messages.isSecret ? found.line : undefined;
    messages.warn(line, `${entry} has ${cause}. Pass ${flag} to match its usual spelling too.`);
  }
}

/**
 * Warns once for each cause that really hides a keyword in a text. `maxPlaces` bounds the time spent on text that is
 * full of markers: it is the number of places examined for each marker in each chunk.
 */
export function checkTextSpelling(
  matcher: JobMatcher,
  { startsFile, maxPlaces }: { startsFile: boolean; maxPlaces: number },
  warn: (message: string) => void,
): Check {
  const { options } = matcher.core;
  const causes = new Set(TEXT_LOOK_ALIKES.filter(({ isHandled }) => options && !isHandled(options)));
  let isHead = startsFile;
  let tail: Buffer = Buffer.alloc(0);

  function examine(bytes: Buffer): void {
    if (isAscii(bytes)) return;
    const sample = bytes.toString();
    for (const lookAlike of causes) {
      const { cause, flag, trigger, usualForm } = lookAlike;
      if (!trigger.test(sample) || matcher.count(usualForm(sample)) <= matcher.count(sample)) continue;
      causes.delete(lookAlike);
      warn(`A keyword is missed here because the text has ${cause}. Pass ${flag} to match it.`);
    }
  }

  return (chunk) => {
    if (!chunk || causes.size === 0) return undefined;
    if (isHead) examine(chunk.subarray(0, HEAD_BYTES));
    isHead = false;
    // A keyword may straddle the cut between two chunks.
    const seam = Buffer.concat([tail, chunk.subarray(0, REACH)]);
    if (tail.length > 0) examine(seam);
    tail = Buffer.from((chunk.length > REACH ? chunk : seam).subarray(-REACH));
    if (!isAscii(chunk)) for (const marker of MARKERS) examine(surroundings(chunk, marker, maxPlaces));
    return undefined;
  };
}

/** The bytes around the first occurrences of `marker`. A line feed stands for each stretch that is left out. */
function surroundings(chunk: Buffer, marker: Buffer, maxPlaces: number): Buffer {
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
