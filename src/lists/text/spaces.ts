// What is trimmed from around an entry.

/** White space but for the line feed, and the zero-width and direction marks that come along when text is copied. */
export const SPACE = String.raw`[^\S\n]|[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]`;

const SPACES_AT_LINE_EDGES = new RegExp(
  `(?<![^\\n])(?:${SPACE})+|(?:${SPACE})(?<!(?:${SPACE}){2})(?:${SPACE})*(?![^\\n])`,
  "g",
);
const SPACES_AT_EDGES = new RegExp(`^(?:\\n|${SPACE})+|(?<!\\n|${SPACE})(?:\\n|${SPACE})+$`, "g");

export function trim(text: string): string {
  return text.replace(SPACES_AT_EDGES, "");
}

export function trimEachLine(text: string): string {
  return text.replace(SPACES_AT_LINE_EDGES, "");
}
