// A regex as a tree, with its flags worked into the leaves, and the measures that the rest of the matcher takes of it.

import { CharSet, isUnicode } from "./char-set.js";

export type Node = Text | Chars | Sequence | Choice | Repeat | Group | Assertion | Look | Opaque;

/** Characters that stand for themselves. */
export interface Text {
  readonly kind: "text";
  readonly text: string;
  readonly flags: string;
}

export interface Chars {
  readonly kind: "chars";
  readonly set: CharSet;
  /** The members of a small class, before case is ignored. */
  readonly members?: readonly string[];
}

export interface Sequence {
  readonly kind: "sequence";
  readonly items: readonly Node[];
}

export interface Choice {
  readonly kind: "choice";
  readonly items: readonly Node[];
}

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly isGreedy: boolean;
}

export interface Group {
  readonly kind: "group";
  readonly body: Node;
  readonly number: number;
}

/** A test of the characters on either side of a place, which is all that a DFA can see. */
export interface Assertion {
  readonly kind: "assertion";
  /** A `boundary` holds where just one of the two sides passes. */
  readonly side: "behind" | "ahead" | "boundary";
  readonly sets: readonly CharSet[];
  /** Whether the edge of the text passes too. */
  readonly allowsEdge: boolean;
  readonly isNegated: boolean;
}

/** Any other lookaround. */
export interface Look {
  readonly kind: "look";
  readonly body: Node;
  readonly isBehind: boolean;
  readonly isNegated: boolean;
}

/** What only the runtime's RegExp can match, such as a backreference. It matches no more than `bound` does. */
export interface Opaque {
  readonly kind: "opaque";
  readonly bound: Node;
}

export const NOTHING: Node = { kind: "sequence", items: [] };

export function sequence(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "sequence", items };
}

export function choice(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "choice", items };
}

export function repeat(body: Node, min: number, max: number): Repeat {
  return { kind: "repeat", body, min, max, isGreedy: true };
}

export function chars(set: CharSet): Chars {
  return { kind: "chars", set };
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === "opaque") return [node.bound];
  return "items" in node ? node.items : "body" in node ? [node.body] : [];
}

/** The items that a node matches one after another, without the groups around them. */
export function flatten(node: Node): Node[] {
  return node.kind === "sequence" || node.kind === "group" ? childrenOf(node).flatMap(flatten) : [node];
}

/** Whether it is a `^` that holds nowhere else. */
export function isStartOfText(node: Node | undefined): boolean {
  return node?.kind === "assertion" && node.side === "behind" && node.sets.length === 0 && !node.isNegated;
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The slots of the groups in a node, which are numbered in a row. */
export function slotsIn(node: Node): { first: number; last: number } | undefined {
  const inner = childrenOf(node).flatMap((child) => slotsIn(child) ?? []);
  if (node.kind === "group") return { first: 2 * node.number, last: inner.at(-1)?.last ?? 2 * node.number + 2 };
  return inner.length > 0 ? { first: inner[0].first, last: inner.at(-1)!.last } : undefined;
}

/** The set of each character in turn. */
export function setsOfText({ text, flags }: Text): CharSet[] {
  const characters = isUnicode(flags) ? [...text] : text.split("");
  return characters.map((character) => CharSet.ofCharacter(character.codePointAt(0)!, flags));
}

/** The sets of all the characters that a match can consume. */
export function consumedSets(node: Node, sets = new Set<CharSet>()): Set<CharSet> {
  if (node.kind === "chars") sets.add(node.set);
  else if (node.kind === "text") setsOfText(node).forEach((set) => sets.add(set));
  else if (node.kind !== "look") childrenOf(node).forEach((child) => consumedSets(child, sets));
  return sets;
}

/** The fewest characters that a match consumes. */
export function minWidth(node: Node): number {
  if (node.kind === "text") return isUnicode(node.flags) ? [...node.text].length : node.text.length;
  if (node.kind === "chars") return 1;
  if (node.kind === "look") return 0;
  if (node.kind === "choice") return node.items.reduce((least, item) => Math.min(least, minWidth(item)), Infinity);
  const width = childrenOf(node).reduce((sum, child) => sum + minWidth(child), 0);
  return node.kind === "repeat" ? times(width, node.min) : width;
}

/** The most UTF-16 units that a match consumes. */
export function maxWidth(node: Node): number {
  if (node.kind === "text") return node.text.length;
  if (node.kind === "chars") return isUnicode(node.set.flags) ? 2 : 1;
  if (node.kind === "look") return 0;
  if (node.kind === "choice") return node.items.reduce((most, item) => Math.max(most, maxWidth(item)), 0);
  const width = childrenOf(node).reduce((sum, child) => sum + maxWidth(child), 0);
  return node.kind === "repeat" ? times(width, node.max) : width;
}

/** The most units that the lookarounds can read before a match, or after it. */
export function reachOf(node: Node, side: "behind" | "ahead"): number {
  if (node.kind === "assertion") return node.side === side || node.side === "boundary" ? 2 : 0;
  const inner = childrenOf(node).reduce((most, child) => Math.max(most, reachOf(child, side)), 0);
  return node.kind === "look" && node.isBehind === (side === "behind") ? maxWidth(node.body) + inner : inner;
}

/** About the number of instructions that it compiles to, with its repeats written out. */
export function sizeOf(node: Node): number {
  if (node.kind === "text") return node.text.length;
  const size = childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 1);
  if (node.kind !== "repeat") return size;
  const isLoop = node.max === Infinity;
  return size * (isLoop ? Math.max(1, node.min + Number(minWidth(node.body) === 0)) : node.max);
}

/** Zero times infinity is zero here. */
function times(width: number, count: number): number {
  return width && count && width * count;
}
