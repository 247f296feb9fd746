// The HTML report: one page with no script and no outside resource. Matches are written as they are found, so the
// totals come last in the file, and the style sheet moves them to the top. On a narrow screen it stacks the cells
// of each match, so that a long path cannot squeeze out the context.

import { completeLength, isContinuation } from "../../text/utf8.js";
import type { Searcher } from "../../stream/search.js";
import { rankPatterns } from "../output/counts.js";
import { countOf, withCommas } from "../output/messages.js";
import { htmlSafe } from "../output/safe-text.js";
import { entryOf } from "./entries.js";
import { type Loaded, type Noun, pluralOf } from "./loaded.js";
import { distanceNote, type Hit, type HitPrinter, type PrintStyle } from "./printers.js";
import type { Tally } from "./summaries.js";

const CONTEXT_BYTES = 80;
const TOP_KEYWORDS = 100;

const capitalized = (noun: Noun): string => noun[0].toUpperCase() + noun.slice(1);

/** Where the text is hidden, so is its context, which may hold another secret. */
export const reportStart = ({ noun, hidesText }: Loaded): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${capitalized(noun)} report</title>
<style>
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { display: flex; flex-direction: column; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
header { order: -1; margin-bottom: 1rem; }
h1 { margin: 0; font-size: 1.6rem; }
summary { cursor: pointer; }
table { border-collapse: collapse; }
th, td { padding: 0.3rem 1.2rem 0.3rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; unicode-bidi: plaintext; }
small { display: block; opacity: 0.7; }
mark { background: #ffe066; color: #000; border-radius: 2px; }
.place, .count { font-variant-numeric: tabular-nums; }
.place { opacity: 0.7; }
.count { text-align: right; white-space: nowrap; }
.context { white-space: pre-wrap; }
body > table { width: 100%; table-layout: fixed; }
th { box-sizing: border-box; }
th:nth-child(1) { width: 28%; }
th:nth-child(2) { width: 17%; }
@media (max-width: 44rem) {
  body { margin-top: 1rem; }
  thead { display: none; }
  body > table, body > table :is(tbody, tr, td) { display: block; }
  body > table tr { padding: 0.6rem 0; border-top: 1px solid #8884; }
  body > table td { padding: 0; border: 0; }
  body > table td:nth-child(2) { font-weight: 600; }
  small { font-weight: 400; }
  .place { font-size: 0.85rem; }
}
</style>
<table>
<thead><tr><th>Place</th><th>${capitalized(noun)}</th>${hidesText ? "" : "<th>Context</th>"}</tr></thead>
<tbody>
`;

export function reportPrinter(searcher: Searcher, style: PrintStyle): HitPrinter {
  const { hidesText, labelOf } = style;
  return {
    // A few bytes more show whether the line goes on, and keep the last character whole.
    contextBytes: CONTEXT_BYTES + 4,
    open(path, output) {
      const start = `<tr><td class="place">${htmlSafe(path)}:`;
      return (hit) => {
        const { keyword, data } = entryOf(searcher, hit.patternIndex);
        const name = htmlSafe(labelOf?.(hit.patternIndex) ?? keyword) + distanceNote(style, hit);
        output.text(start);
        output.lineNumber(hit.window.line);
        output.text(`:${hit.window.column}${aside(hit.field)}</td><td>${name}${aside(data)}</td>`);
        output.text(hidesText ? "</tr>\n" : `<td class="context">${contextOf(hit)}</td></tr>\n`);
      };
    },
  };
}

function aside(value: unknown): string {
  if (value === undefined) return "";
  const spell = (inner: unknown): string => (typeof inner === "string" ? inner : JSON.stringify(inner));
  const isTable = typeof value === "object" && value !== null && !Array.isArray(value);
  const text = isTable
    ? Object.entries(value)
        .map(([name, inner]) => `${name}: ${spell(inner)}`)
        .join(", ")
    : spell(value);
  return `<small>${htmlSafe(text)}</small>`;
}

/** The match, and what stands beside it on its line. */
function contextOf({ window: { bytes }, from, to }: Hit): string {
  const isLineEdge = (at: number): boolean => at < 0 || at >= bytes.length || bytes[at] === 0x0a || bytes[at] === 0x0d;
  let start = from;
  while (from - start < CONTEXT_BYTES && !isLineEdge(start - 1)) start--;
  let end = to;
  while (end - to < CONTEXT_BYTES && !isLineEdge(end)) end++;
  const [before, after] = [isLineEdge(start - 1) ? "" : "…", isLineEdge(end) ? "" : "…"];
  if (before) while (start < from && isContinuation(bytes[start])) start++;
  if (after) end = Math.max(to, completeLength(bytes, end));
  const html = (a: number, b: number): string =>
    htmlSafe(
      bytes
        .toString("utf8", a, b)
        .replace(/^\ufeff/, "")
        .replaceAll("\t", " "),
    );
  return `${before}${html(start, from)}<mark>${html(from, to)}</mark>${html(to, end)}${after}`;
}

export function reportEnd({ searcher, noun }: Loaded, tally: Tally, hasErrors: boolean): string {
  const ranked = rankPatterns(tally.byPattern);
  const rows = ranked.slice(0, TOP_KEYWORDS).map((index) => {
    const keyword = htmlSafe(entryOf(searcher, index).keyword);
    return `<tr><td>${keyword}</td><td class="count">${withCommas(tally.byPattern[index])}</td></tr>\n`;
  });
  const matches = `${countOf(tally.matchCount, "match", "matches")} in ${tally.byFile.length} of ${countOf(tally.fileCount, "file")}.`;
  const keywords = `${withCommas(ranked.length)} of ${countOf(searcher.patternCount, noun, pluralOf(noun))} found.`;
  const title = ranked.length > TOP_KEYWORDS ? `The ${TOP_KEYWORDS} commonest ${pluralOf(noun)}` : `Matches by ${noun}`;
  return `</tbody>
</table>
<header>
<h1>${capitalized(noun)} report</h1>
<p>${matches} ${keywords}${hasErrors ? " <strong>Some input could not be read, so this report is incomplete.</strong>" : ""}</p>
<details><summary>${title}</summary><table>
${rows.join("")}</table></details>
</header>
</html>
`;
}
