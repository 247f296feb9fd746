// Two spellings look the same on screen and differ in their bytes: a letter with a separate accent, as macOS writes
// it, and a no-break space, as web pages do. Matching is exact unless a flag says otherwise, so these warn of them.

import { isAscii } from "node:buffer";
import type { KeywordMatcher, KeywordOptions } from "../../index.js";
import { located, warn } from "../output/messages.js";

const SAMPLE_BYTES = 8192;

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

/** `keywords` has one a line. */
export function checkListSpelling(keywords: string, path: string, options: KeywordOptions): void {
  for (const { cause, flag, isHandled, trigger, usualForm } of LOOK_ALIKES) {
    if (isHandled(options) || !trigger.test(keywords)) continue;
    const example = keywords.split("\n").find((keyword) => usualForm(keyword) !== keyword);
    if (example)
      warn(located(path, undefined, `"${example}" has ${cause}. Pass ${flag} to match its usual spelling too.`));
  }
}

/** Warns only if the start of a text shows a keyword that is missed for such a cause. */
export function checkTextSpelling(head: Buffer, matcher: KeywordMatcher, warn: (message: string) => void): void {
  const bytes = head.subarray(0, SAMPLE_BYTES);
  if (isAscii(bytes)) return;
  const sample = bytes.toString();
  for (const { cause, flag, isHandled, trigger, usualForm } of LOOK_ALIKES)
    if (!isHandled(matcher.options) && trigger.test(sample) && matcher.count(usualForm(sample)) > matcher.count(sample))
      warn(`A keyword is missed here because the text has ${cause}. Pass ${flag} to match it.`);
}
