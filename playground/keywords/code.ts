import { IMPORT_READ_FILE, literal, MAX_INLINE_LENGTH, optionsArgument, program, textSource } from "../source.js";
import { ARROW, type Keyword, type Setup } from "./setup.js";

/** A program that prints what the panel shows. */
export function keywordsCode({ list, text, options, action, substitute }: Setup, keywords: Keyword[]): string {
  const hasData = keywords.some(({ data }) => data !== undefined);
  const replacement = hasData ? `(match) => match.data ?? ${literal(substitute)}` : literal(substitute);
  const call =
    action === "replace"
      ? `replace(text, ${replacement})`
      : `redact(text${optionsArgument({ mask: substitute || undefined })})`;

  return program(
    Math.max(list.length, text.length) > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    'import { KeywordMatcher } from "hayrake";',
    "",
    `const keywords = ${list.length > MAX_INLINE_LENGTH ? readList(hasData) : inlineList(keywords)};`,
    `const matcher = new KeywordMatcher(keywords${optionsArgument(options)});`,
    "",
    `const text = ${textSource(text, "text.txt")};`,
    "console.log(matcher.findAll(text));",
    `console.log(matcher.${call});`,
  );
}

function inlineList(keywords: Keyword[]): string {
  return literal(keywords.map((keyword) => (keyword.data === undefined ? keyword.pattern : keyword)));
}

function readList(hasData: boolean): string {
  return program(
    'readFileSync("keywords.txt", "utf8")',
    '  .split("\\n")',
    hasData
      ? `  .map((line) => line.split(/(?<=.)${ARROW}(.*)/).map((part) => part.trim()))\n` +
          "  .map(([pattern, data]) => ({ pattern, data }))"
      : "  .map((line) => line.trim())",
  );
}
