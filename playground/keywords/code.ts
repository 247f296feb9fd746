import {
  Expression,
  IMPORT_READ_FILE,
  literal,
  MAX_INLINE_LENGTH,
  optionsArgument,
  program,
  SPREAD,
  textSource,
} from "../source.js";
import type { Keyword, Setup } from "./setup.js";

const ADD_ENCODINGS = `const encoded = keywords.flatMap((keyword) => [
  keyword,
  ...encodings(keyword.pattern ?? keyword)
    .slice(1)
    .map((pattern) => ({ pattern, data: keyword.data, wholeWords: false })),
]);`;

/** A program that prints what the panel shows. */
export function keywordsCode(setup: Setup, keywords: Keyword[], format: string): string {
  const { list, text, options, tableNames, isChat, isEncoded, fuzzy, keepCase, action, substitute } = setup;
  const imports = isChat ? ["chatOptions", ...tableNames] : tableNames;
  const tables = isChat ? ["...chatOptions.substitutes", ...tableNames] : tableNames;
  const substitutes = tableNames.length > 0 ? tables.map((name) => new Expression(name)) : undefined;
  const allOptions = { chatOptions: isChat ? SPREAD : undefined, ...options, ...fuzzy, substitutes };
  const hasData = keywords.some(({ data }) => data !== undefined);
  const replacement = hasData ? `(match) => match.data ?? ${literal(substitute)}` : literal(substitute);
  const call =
    action === "replace"
      ? `replace(text, ${replacement}${optionsArgument({ keepCase: keepCase || undefined })})`
      : `redact(text${optionsArgument({ mask: substitute || undefined })})`;

  // The library has no reader for a table of replacements, so one is written out however long it is.
  const isRead = list.content.length > MAX_INLINE_LENGTH && !hasData;

  return program(
    (isRead || text.length > MAX_INLINE_LENGTH) && IMPORT_READ_FILE,
    fuzzy
      ? 'import { FuzzyMatcher } from "hayrake/fuzzy";'
      : `import { ${isEncoded ? "encodings, " : ""}KeywordMatcher } from "hayrake";`,
    isRead && 'import { readList } from "hayrake/lists";',
    imports.length > 0 && `import { ${imports.join(", ")} } from "hayrake/substitutes";`,
    "",
    isRead ? listReader(list, format) : `const keywords = ${inlineList(keywords)};`,
    isEncoded && ADD_ENCODINGS,
    `const matcher = new ${fuzzy ? "FuzzyMatcher" : "KeywordMatcher"}(${isEncoded ? "encoded" : "keywords"}${optionsArgument(allOptions)});`,
    "",
    `const text = ${textSource(text, "text.txt")};`,
    "console.log(matcher.findAll(text));",
    `console.log(matcher.${call});`,
  );
}

function inlineList(keywords: Keyword[]): string {
  const isPlain = (keyword: Keyword): boolean => Object.values(keyword).filter((it) => it !== undefined).length === 1;
  return literal(keywords.map((keyword) => (isPlain(keyword) ? keyword.pattern : keyword)));
}

function listReader({ options }: Setup["list"], format: string): string {
  const name = options.name || "keywords.txt";
  const settings = literal({
    ...options,
    name: undefined,
    replacementColumn: undefined,
    alternatives: undefined,
    format,
  });
  return `const { patterns: keywords } = await readList(readFileSync(${literal(name)}), ${settings});`;
}
