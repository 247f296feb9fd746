// The prose of an HTML page: what a reader would take for its text, without code, navigation and controls.

import { Parser } from "htmlparser2";
import type { ProseLine } from "./formats.js";
import { omit, OMITTED } from "./omit.js";

const names = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** Each of these begins and ends a paragraph. Any other element stands inside one. */
const BLOCKS = names(`
  address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table td th title tr ul`);
const NOT_PROSE = names(`
  audio button canvas code dialog footer iframe kbd label math nav noscript pre rp rt samp script select style svg
  template textarea tt var video`);
const NOT_PROSE_ROLES = names("banner button contentinfo dialog menu menubar navigation search tablist toolbar");
/** A phrase does not run across these, as it would in `<sup>1</sup>`, or across an icon. */
const SEPARATORS = names("br img input sup");
/** The tags of Jinja, Liquid, Hugo and their like, in a page that has not been built yet. */
const TEMPLATE_TAG = /\{\{(?:<(?= )|[^<]){0,500}?\}\}|\{%[^<]{0,500}?%\}/g;

/** What holds for the text inside an element. */
interface Context {
  isProse: boolean;
  isLink: boolean;
  isHeading: boolean;
  /** Inside the page's title, or the element that it marks as its main content. */
  place: "title" | "main" | "other";
}

interface Paragraph {
  lines: ProseLine[];
  place: Context["place"];
  /** How many letters stand in links, and how many outside. A heading that is a link counts as outside. */
  letters: { linked: number; own: number };
}

/** `html` has LF as its line end. */
export function readHtml(html: string): ProseLine[] {
  const paragraphs = readParagraphs(omit(html, TEMPLATE_TAG)).filter((paragraph) => !isNavigation(paragraph));
  const hasMain = paragraphs.some(({ place }) => place === "main");
  return paragraphs
    .filter(({ place }) => !hasMain || place !== "other")
    .flatMap(({ lines }) => [...lines.filter(({ text }) => text.trim()), { text: "", number: lines[0].number }]);
}

/** Whether it is mostly links and no sentence, as a menu or a table of contents is. */
function isNavigation({ lines, letters: { linked, own } }: Paragraph): boolean {
  return own === 0 || (linked > 2 * own && !lines.some(({ text }) => /[.!?]\s*$/.test(text)));
}

function readParagraphs(html: string): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let paragraph: Paragraph | undefined;
  const contexts: Context[] = [{ isProse: true, isLink: false, isHeading: false, place: "other" }];
  const lineAt = lineCounter(html);

  function addText(text: string): void {
    const { isProse, isLink, isHeading, place } = contexts.at(-1)!;
    if (!isProse || (!paragraph && text.trim() === "")) return;
    const number = lineAt(parser.startIndex);
    if (!paragraph)
      paragraphs.push((paragraph = { lines: [{ text: "", number }], place, letters: { linked: 0, own: 0 } }));
    paragraph.letters[isLink && !isHeading ? "linked" : "own"] += text.replace(/\P{L}+/gu, "").length;
    for (const [index, part] of text.split("\n").entries()) {
      const last = paragraph.lines.at(-1)!;
      // A tag that spans lines starts no new line of prose if it stands inside a word.
      if (index > 0 || (last.number < number && !/\S$/.test(last.text)))
        paragraph.lines.push({ text: part, number: number + index });
      else last.text += part;
    }
  }

  function passTag(name: string): void {
    if (BLOCKS.has(name) && contexts.at(-1)!.isProse) paragraph = undefined;
    else if (SEPARATORS.has(name)) addText(OMITTED);
  }

  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        passTag(name);
        const context = contextInside(contexts.at(-1)!, name, attributes);
        if (!context.isProse) addText(OMITTED);
        contexts.push(context);
      },
      onclosetag(name) {
        if (contexts.length > 1) contexts.pop();
        passTag(name);
      },
      ontext: addText,
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  return paragraphs;
}

function contextInside(outer: Context, name: string, attributes: Record<string, string>): Context {
  const { role, hidden, href } = attributes;
  const isHidden = hidden !== undefined || attributes["aria-hidden"] === "true";
  return {
    isProse: outer.isProse && !isHidden && !NOT_PROSE.has(name) && !NOT_PROSE_ROLES.has(role),
    isLink: outer.isLink || (name === "a" && href !== undefined),
    isHeading: outer.isHeading || /^h[1-6]$/.test(name),
    place: name === "title" ? "title" : name === "main" || role === "main" ? "main" : outer.place,
  };
}

/** Returns a function from an offset to its line. The offsets must not decrease. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd !== -1 && lineEnd < offset; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    return line;
  };
}
