// Some spellings look the same on screen and differ in their bytes: a letter with a separate accent, as macOS writes
// it, a no-break space, as web pages do, a curly apostrophe, or an invisible character or colour code inside a word.
// Matching is exact unless a flag says otherwise, so these checks warn of them.

import { isAscii } from "node:buffer";
import type { KeywordOptions } from "../../index.js";
import type { Dictionary } from "../../keywords/build/dictionary.js";
import { CONTROL_SEQUENCES } from "../../stream/rewrite/keep-case.js";
import type { Check } from "../input/text/encoding-checks.js";
import { asBuffer } from "./entries.js";
import type { JobMatcher } from "./job-matcher.js";
import type { List } from "../../lists/keywords/list.js";
import { findKeyword } from "../../lists/keywords/odd-keywords.js";

/** The start of a text is examined whole. After that, only what lies within `REACH` bytes of a marker is. */
const HEAD_BYTES = 8192;
const REACH = 128;
const LINE_FEED = Buffer.from("\n");
const ESCAPE = 0x1b;

interface LookAlike {
  cause: string;
  flag: string;
  isHandled(options: KeywordOptions): boolean;
  /** Bytes that are quick to search for in any script, and that stand near the cause. */
  markers: Buffer[];
  /** If given, only a list with this character can be affected. */
  needs?: string;
  trigger: RegExp;
  usualForm(text: string): string;
}

const markersOf = (characters: string): Buffer[] => [...characters].map((character) => Buffer.from(character));

const LOOK_ALIKES: LookAlike[] = [
  {
    cause: "accents that are stored apart from their letters",
    flag: "--normalize NFC",
    isHandled: (options) => Boolean(options.normalize || options.ignoreAccents),
    // This byte starts the accents of Latin, Greek and Cyrillic letters.
    markers: [Buffer.of(0xcc)],
    trigger: /[\u0300-\u036f]|[\u1161-\u1175]|[\u3099-\u309a]/,
    usualForm: (text) => text.normalize("NFC"),
  },
  {
    cause: "no-break spaces",
    flag: "--collapse-spaces",
    isHandled: (options) => Boolean(options.collapseSpaces) || options.normalize === "NFKC",
    markers: markersOf("\u00a0\u202f"),
    trigger: /[\u00a0\u202f]/,
    usualForm: (text) => text.replace(/[\u00a0\u202f]/g, " "),
  },
  {
    cause: "curly apostrophes",
    flag: "--substitutes typography",
    isHandled: ({ substitutes = [] }) => [substitutes].flat().some((table) => "’" in table || "'" in table),
    markers: markersOf("’"),
    needs: "'",
    trigger: /’/,
    usualForm: (text) => text.replaceAll("’", "'"),
  },
];

const TEXT_LOOK_ALIKES: LookAlike[] = [
  ...LOOK_ALIKES,
  {
    cause: "soft hyphens or zero-width spaces",
    flag: "--ignore-invisible",
    isHandled: (options) => Boolean(options.ignoreInvisible),
    markers: markersOf("\u00ad\u200b"),
    trigger: /[\u00ad\u200b]/,
    usualForm: (text) => text.replace(/[\u00ad\u200b]/g, ""),
  },
  {
    cause: "a terminal's colour codes",
    flag: "--ignore-ansi",
    isHandled: (options) => Boolean(options.ignoreAnsi),
    markers: markersOf("\x1b"),
    trigger: new RegExp(CONTROL_SEQUENCES.source),
    usualForm: (text) => text.replace(CONTROL_SEQUENCES, ""),
  },
];

const causesOfDictionary = new WeakMap<Dictionary, LookAlike[]>();

/** The look-alikes that could hide one of these keywords. */
function possibleCauses(dictionary: Dictionary): LookAlike[] {
  const has = (text: string): boolean =>
    dictionary.patterns.lists.some(({ strings }) => asBuffer(strings).includes(text));
  const causes =
    causesOfDictionary.get(dictionary) ??
    TEXT_LOOK_ALIKES.filter(({ isHandled, needs }) => !isHandled(dictionary.options) && (!needs || has(needs)));
  causesOfDictionary.set(dictionary, causes);
  return causes;
}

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
  const { dictionary } = matcher.core;
  const causes = new Set(dictionary && possibleCauses(dictionary));
  let isHead = startsFile;
  let tail: Buffer = Buffer.alloc(0);

  function examine(bytes: Buffer): void {
    if (isPlain(bytes)) return;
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
