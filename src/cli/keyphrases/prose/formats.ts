// The formats that are read as prose, and how each is recognised.

export const PROSE_FORMATS = ["text", "markdown", "html"] as const;

export type ProseFormat = (typeof PROSE_FORMATS)[number];

/** A line of prose, with its number in the file. An empty one ends a paragraph. */
export interface ProseLine {
  text: string;
  number: number;
}

const NAMES: Record<ProseFormat, RegExp> = {
  text: /\.te?xt(?:\.gz)?$/i,
  markdown: /\.(?:mdx?|mdown|mkd|markdown|[qr]md)(?:\.gz)?$/i,
  html: /\.[sx]?html?(?:\.gz)?$/i,
};

const WITHOUT_EXTENSION = /(?:^|[\\/])[^.\\/]+(?:\.gz)?$/;
const HEAD_LENGTH = 8192;
const HTML_PAGE = /^\s*(?:<[?!][^>]*>\s*)*<(?:!doctype html|html|head|body)[\s>]/i;
const HTML_FRAGMENT = /^\s*<[a-z!][^]*<\/[a-z]/i;
/** Front matter, a heading, a code fence, a link or a span of code. */
const MARKDOWN = /^---\n\w+:|^#{1,6} \S|^```|\]\([^\s()]+\)|`[^`\n]+`/m;

export function formatByName(path: string): ProseFormat | undefined {
  return PROSE_FORMATS.find((format) => NAMES[format].test(path));
}

/** Whether a file that was found in a folder is worth opening, as `guide.md` and `README` are and `style.css` is not. */
export function mayBeProse(path: string): boolean {
  return formatByName(path) !== undefined || WITHOUT_EXTENSION.test(path);
}

export function detectFormat(path: string, text: string): ProseFormat {
  const head = text.slice(0, HEAD_LENGTH);
  if (HTML_PAGE.test(head)) return "html";
  return formatByName(path) ?? (MARKDOWN.test(head) ? "markdown" : HTML_FRAGMENT.test(head) ? "html" : "text");
}

/** `text` has LF as its line end. A parser is loaded only when a file needs it. */
export async function readProse(text: string, format: ProseFormat): Promise<ProseLine[]> {
  if (format === "text") return text.split("\n").map((line, index) => ({ text: line, number: index + 1 }));
  const html = format === "html" ? text : (await import("./markdown.js")).markdownToHtml(text);
  return (await import("./html.js")).readHtml(html);
}
