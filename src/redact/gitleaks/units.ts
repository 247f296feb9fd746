// The same few questions about a string and about bytes.

import type { Text } from "../../stream/search.js";

export const LINE_FEED = 0x0a;

export function unitAt(text: Text, at: number): number {
  return typeof text === "string" ? text.charCodeAt(at) : text[at];
}

export function nextLineFeed(text: Text, from: number): number {
  return typeof text === "string" ? text.indexOf("\n", from) : text.indexOf(LINE_FEED, from);
}

export function lastLineFeed(text: Text): number {
  return typeof text === "string" ? text.lastIndexOf("\n") : text.lastIndexOf(LINE_FEED);
}
