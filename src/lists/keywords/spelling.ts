// Some spellings look the same on screen and differ in their bytes: a letter with a separate accent, as macOS writes
// it, a no-break space, as web pages do, or a curly apostrophe. Matching is exact unless an option says otherwise, so
// a keyword that is spelled so gets a warning.

import { isAscii } from "../../decode/bytes.js";
import type { Settings } from "../../decode/file-messages.js";
import type { KeywordOptions } from "../../keywords/options.js";
import { encode } from "../../text/utf8.js";
import { isEmpty, type List } from "./list.js";
import { findKeyword } from "./odd-keywords.js";

export interface LookAlike {
  cause: string;
  /** The option of the matcher that finds both spellings. */
  remedy: Settings;
  isHandled(options: KeywordOptions): boolean;
  /** Bytes that are quick to search for in any script, and that stand near the cause. */
  markers: Uint8Array[];
  /** If given, only a list with this character can be affected. */
  needs?: string;
  /** Whether both spellings only separate words. */
  isSeparator?: true;
  trigger: RegExp;
  usualForm(text: string): string;
}

export const markersOf = (characters: string): Uint8Array[] => [...characters].map(encode);

export const LOOK_ALIKES: LookAlike[] = [
  {
    cause: "accents that are stored apart from their letters",
    remedy: { normalize: "NFC" },
    isHandled: (options) => Boolean(options.normalize || options.ignoreAccents),
    // This byte starts the accents of Latin, Greek and Cyrillic letters.
    markers: [Uint8Array.of(0xcc)],
    trigger: /[\u0300-\u036f]|[\u1161-\u1175]|[\u3099-\u309a]/,
    usualForm: (text) => text.normalize("NFC"),
  },
  {
    cause: "no-break spaces",
    remedy: { collapseSpaces: true },
    isHandled: (options) => Boolean(options.collapseSpaces) || options.normalize === "NFKC",
    markers: markersOf("\u00a0\u202f"),
    isSeparator: true,
    trigger: /[\u00a0\u202f]/,
    usualForm: (text) => text.replace(/[\u00a0\u202f]/g, " "),
  },
  {
    cause: "curly apostrophes",
    remedy: { substitutes: "typography" },
    isHandled: ({ substitutes = [] }) => [substitutes].flat().some((table) => "’" in table || "'" in table),
    markers: markersOf("’"),
    needs: "'",
    isSeparator: true,
    trigger: /’/,
    usualForm: (text) => text.replaceAll("’", "'"),
  },
];

/** Warns of an empty list, and of keywords that a matcher with these options would miss in their usual spelling. */
export function checkKeywords(list: List, options: KeywordOptions, comparesWords = false): void {
  const { messages } = list.source;
  if (isEmpty(list)) messages.warn(undefined, "This list has no keywords.");
  if ("lines" in list && typeof list.lines !== "string" && isAscii(list.lines)) return;
  for (const { cause, remedy, isHandled, isSeparator, trigger, usualForm } of LOOK_ALIKES) {
    if (comparesWords && isSeparator) continue;
    const found = !isHandled(options) && findKeyword(list, trigger, undefined, (it) => usualForm(it) !== it);
    if (!found) continue;
    const entry = messages.quote(found.keyword, "This entry");
    const line = messages.isSecret ? found.line : undefined;
    messages.warn(
      line,
      `${entry} has ${cause}. Search with ${messages.option(remedy)} to match its usual spelling too.`,
    );
  }
}
