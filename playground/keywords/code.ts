import {
  Expression,
  IMPORT_READ_FILE,
  literal,
  MAX_INLINE_LENGTH,
  optionsArgument,
  program,
  textSource,
} from "../source.js";
import { ARROW, type Keyword, type Setup } from "./setup.js";

const ADD_ENCODINGS = `const encoded = keywords.flatMap((keyword) => [
  keyword,
  ...encodings(keyword.pattern ?? keyword)
    .slice(1)
    .map((pattern) => ({ pattern, data: keyword.data, wholeWords: false })),
]);`;

/** A program that prints what the panel shows. */
export function keywordsCode(setup: Setup, keywords: Keyword[]): string {
  const { list, text, options, tableNames, isEncoded, keepCase, action, substitute } = setup;
  const substitutes = tableNames.length > 0 ? tableNames.map((name) => new Expression(name)) : undefined;
  const hasData = keywords.some(({ data }) => data !== undefined);
  const replacement = hasData ? `(match) => match.data ?? ${literal(substitute)}` : literal(substitute);
  const call =
    action === "replace"
      ? `replace(text, ${replacement}${optionsArgument({ keepCase: keepCase || undefined })})`
      : `redact(text${optionsArgument({ mask: substitute || undefined })})`;

  return program(
    Math.max(list.length, text.length) > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    `import { ${isEncoded ? "encodings, " : ""}KeywordMatcher } from "hayrake";`,
    tableNames.length > 0 && `import { ${tableNames.join(", ")} } from "hayrake/substitutes";`,
    "",
    `const keywords = ${list.length > MAX_INLINE_LENGTH ? readList(hasData) : inlineList(keywords)};`,
    isEncoded && ADD_ENCODINGS,
    `const matcher = new KeywordMatcher(${isEncoded ? "encoded" : "keywords"}${optionsArgument({ ...options, substitutes })});`,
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
