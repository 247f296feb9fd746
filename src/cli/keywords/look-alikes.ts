// Two spellings look the same on screen and differ in their bytes: a letter with a separate accent, as macOS writes
// it, and a no-break space, as web pages do. Matching is exact unless a flag says otherwise, so these warn of them.

import { isAscii } from "node:buffer";
import type { KeywordOptions } from "../../index.js";
import type { JobMatcher } from "./job-matcher.js";
import type { List } from "./list.js";
import { findKeyword } from "./odd-keywords.js";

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

/** Warns only if the start of a text shows a keyword that is missed for such a cause. */
export function checkTextSpelling(head: Buffer, matcher: JobMatcher, warn: (message: string) => void): void {
  const bytes = head.subarray(0, SAMPLE_BYTES);
  if (isAscii(bytes)) return;
  const sample = bytes.toString();
  for (const { cause, flag, isHandled, trigger, usualForm } of LOOK_ALIKES)
    if (
      !isHandled(matcher.core.options) &&
      trigger.test(sample) &&
      matcher.count(usualForm(sample)) > matcher.count(sample)
    )
      warn(`A keyword is missed here because the text has ${cause}. Pass ${flag} to match it.`);
}
