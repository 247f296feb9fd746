// Turns Markdown into HTML whose text is on the same lines, so that one reader finds the prose of both.

import MarkdownIt from "markdown-it";
import { lineEndsOf, omit } from "./omit.js";

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?=[\w#"[])[^]*?\n(?:\1|\.\.\.)[ \t]*(?=\n|$)/;
const PROSE_FIELD = /^(?:title|description) *[:=] *(.*)/;

/** The line that opens a note or a tab in MkDocs. Its text is indented, and is no code. */
const INDENTING_LINE = /^ *(?:!!!|\?\?\?\+?|===) ["a-z].*/gm;
/** What site generators add to Markdown, and a CommonMark parser takes for words. None holds a tag. */
const EXTENSIONS = new RegExp(
  [
    /\{ ?[#.:/][^{}<\n]*\}/, // attributes, and the comments of MDX
    /^(?:import|export) [^<\n]*[;'{]$/, // MDX
    /^(?::::|\/\/\/)[^<\n]*|\[![A-Z]+\]/, // the marks of notes
    /\[\^[^\s\]<]+\]/, // the marks of footnotes
    /\$\$[^<]{0,2000}?\$\$|\$[^\s$<\d](?:[^$<\n]*[^\s$<])?\$/, // formulas
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

const parser = new MarkdownIt({ html: true });
// The parser makes spaces of the line ends in a span of code. This rule puts them into a comment before the span.
parser.inline.ruler.before("backticks", "wrapped_code", (state, isLookingAhead) => {
  const start = state.pos;
  if (isLookingAhead || state.src[start] !== "`") return false;
  parser.inline.skipToken(state);
  state.push("html_inline", "", 0).content = `<!--${lineEndsOf(state.src.slice(start, state.pos))}-->`;
  state.pos = start;
  return false;
});

/** `markdown` has LF as its line end. */
export function markdownToHtml(markdown: string): string {
  const withoutMarks = markdown.replace(INDENTING_LINE, "");
  parser[withoutMarks === markdown ? "enable" : "disable"]("code");
  let html = "";
  let line = 0;
  for (const token of parser.parse(withoutMarks.replace(FRONT_MATTER, proseOfFrontMatter), {})) {
    for (; line < (token.map?.[0] ?? 0); line++) html += "\n";
    let part = token.nesting === 0 ? "<hr>" : `<${token.nesting < 0 ? "/" : ""}${token.tag}>`;
    if (token.type === "html_block") part = omit(token.content, EXTENSIONS);
    if (token.type === "inline")
      part = omit(parser.renderer.renderInline(token.children!, parser.options, {}), EXTENSIONS);
    html += part;
    line += lineEndsOf(part).length;
  }
  return html;
}

/** Keeps the title and the description, as headings, on their lines. */
function proseOfFrontMatter(frontMatter: string): string {
  return frontMatter.replace(/^.+/gm, (line) => `# ${PROSE_FIELD.exec(line)?.[1] ?? ""}`);
}
