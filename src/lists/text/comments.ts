// What the option `comments` drops. Only `#` needs no space after it, since `//host/path`, `;--` and `!important` are keywords.

const COMMENT_LINE = /^\s*(?:#|(?:;+|!+|\/\/+)(?:\s|$))/;
const TRAILING_COMMENT = /\s(?:#|(?:;|\/\/)(?:\s|$))/;

export function isCommentLine(line: string): boolean {
  return COMMENT_LINE.test(line);
}

/** In a regex, `;` and `//` are common, and ` #` is a comment only if a space follows. */
export function withoutRegexComment(line: string): string {
  return isCommentLine(line) ? "" : line.replace(/(?<![\s\\])\s+# [^)\]]*$/, "");
}

export function withoutComment(line: string): string {
  if (isCommentLine(line)) return "";
  const start = line.search(TRAILING_COMMENT);
  return start < 0 ? line : line.slice(0, start).trimEnd();
}
