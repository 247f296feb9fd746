// The edit of `replace --regex`, which fills in each regex's template with the groups of its match.

import { isUtf8 } from "node:buffer";
import type { Template } from "../../lists/regexes/template.js";
import type { RegexMatch } from "../../regex/types.js";
import { type Edit, replacing } from "../../stream/rewrite/edits.js";

/** `fit` adapts the template's own text to the file. The text of a group came from the file, and stays as it is. */
export function expanding(templates: readonly Template[], fit: (text: string) => string, keepCase: boolean): Edit {
  const expand = ({ patternIndex, captures }: RegexMatch): string =>
    templates[patternIndex].map((part) => (typeof part === "string" ? fit(part) : (captures[part] ?? ""))).join("");
  const edit = replacing(expand, { keepCase });
  return {
    runsCallerCode: true,
    write(output, text, offset, from, to, match: RegexMatch) {
      if (typeof text !== "string") checkGroups(templates[match.patternIndex], match, text, from, to);
      edit.write(output, text, offset, from, to, match);
    },
  };
}

/** A group shows an invalid byte as U+FFFD, so that character is written only if the match is seen to hold a real one. */
function checkGroups(template: Template, { captures }: RegexMatch, text: Uint8Array, from: number, to: number): void {
  for (const part of template) {
    const group = typeof part === "number" ? captures[part] : undefined;
    if (!group?.includes("\ufffd") || (isUtf8(text.subarray(from, to)) && captures[0].includes(group))) continue;
    throw new Error(
      `The text of $${part} has a byte that is not valid in this encoding, and would be damaged. The output stops here. ` +
        "Pass the file's own --encoding, or --encoding latin1 to take each byte as a character.",
    );
  }
}
