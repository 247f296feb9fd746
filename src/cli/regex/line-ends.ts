// Tells whether a regex was written to cross lines. Searched a line at a time, such a regex misses its matches.
//
// That a regex can match a line end says little, since `\s` and `[^"]` can. It must name one, say "any character",
// or describe wrapped data. Even a named one is harmless where it is only one of the delimiters around a match, as in
// `key(?:[\n;]|$)`.

import type { CharSet } from "../../regex/parse/char-set.js";
import { childrenOf, consumedSets, maxWidth, type Node } from "../../regex/parse/syntax.js";

const LINE_FEED = 0x0a;
const LAST_CODE_POINT = 0x10ffff;
/** A run of at least this many characters that allows white space is wrapped data, such as the base64 of a key. */
const WRAPPED_LENGTH = 40;
const SPELLED_LINE_FEED = /\n|\\(?:n|x0a|u000a|u\{0*a\})/i;

export function isMeantToCrossLines(root: Node): boolean {
  return needsLineEnd(root) || allowsLineEnd(root, true, true);
}

/** Whether it cannot match without one. */
function needsLineEnd(node: Node): boolean {
  switch (node.kind) {
    case "text":
      return node.text.includes("\n");
    case "chars":
      return isLineEnd(node.set);
    case "assertion":
      return !node.isNegated && !node.allowsEdge && node.sets.every(isLineEnd);
    case "choice":
      return node.items.every(needsLineEnd);
    default:
      return (node.kind !== "repeat" || node.min > 0) && matchedChildrenOf(node).some(needsLineEnd);
  }
}

/** Whether it provides for one, other than as a delimiter. `isFirst` and `isLast` say where it stands in the match. */
function allowsLineEnd(node: Node, isFirst: boolean, isLast: boolean): boolean {
  if (node.kind === "look") return !node.isNegated && allowsLineEnd(node.body, node.isBehind, !node.isBehind);
  const children = matchedChildrenOf(node);
  if ((isFirst || isLast) && isDelimiter(node)) return false;
  if (node.kind === "repeat" && node.min >= WRAPPED_LENGTH && [...consumedSets(node)].some(asksForLineFeed))
    return true;
  switch (node.kind) {
    case "text":
      return node.text.includes("\n");
    case "chars":
      return namesLineFeed(node.set) || coverEverything([node.set]);
    case "choice":
      return (
        coverEverything(children.flatMap((child) => (child.kind === "chars" ? [child.set] : []))) ||
        children.some((child) => allowsLineEnd(child, isFirst, isLast))
      );
    default: {
      const isOnce = node.kind !== "repeat" || node.max <= 1;
      const consumes = children.map((child) => maxWidth(child) > 0);
      const [first, last] = [consumes.indexOf(true), consumes.lastIndexOf(true)];
      return children.some((child, at) =>
        allowsLineEnd(child, isOnce && isFirst && at <= first, isOnce && isLast && at >= last),
      );
    }
  }
}

/** The children that the author wrote, and that the text has to match. */
function matchedChildrenOf(node: Node): readonly Node[] {
  return node.kind === "opaque" || (node.kind === "look" && node.isNegated) ? [] : childrenOf(node);
}

function isDelimiter(node: Node): boolean {
  return ![...consumedSets(node)].some(({ ascii }) => /[^\W_]/.test(membersOf(ascii)));
}

function membersOf(ascii: Uint8Array): string {
  return String.fromCharCode(...[...ascii.keys()].filter((code) => ascii[code]));
}

function isLineEnd({ ascii }: CharSet): boolean {
  return /^\n\r?$/.test(membersOf(ascii));
}

function namesLineFeed(set: CharSet): boolean {
  return set.has(LINE_FEED) && SPELLED_LINE_FEED.test(set.source.replaceAll("\\\\", ""));
}

/** A negated class, such as `[^é]`, is about what it leaves out. */
function asksForLineFeed(set: CharSet): boolean {
  return set.has(LINE_FEED) && !/^\[\^[^\]]/.test(set.source);
}

/** As `[\s\S]`, `(?s).` and `(?:.|\s)` do. */
function coverEverything(sets: CharSet[]): boolean {
  const covers = (character: number): boolean => sets.some((set) => set.has(character));
  return (
    sets.some(asksForLineFeed) && covers(LAST_CODE_POINT) && sets[0].ascii.every((_, character) => covers(character))
  );
}
