// Splits a regex in two, so that a search can begin at its most telling part and work outward.
//
//   regex   [\w.-]{0,50}?(?:key|token)[ =]+\w{20}
//   head    [\w.-]{0,50}?
//   rest                 (?:key|token)[ =]+\w{20}      which begins with "key " or one of three other literals
//
// Wherever the regex matches, its rest does. The match starts no further back from there than the head can reach.

import { LINE_FEED, type Reader, widthOf } from "../automata/haystack.js";
import { ASCII_END, type CharSet } from "../parse/char-set.js";
import { childrenOf, consumedSets, maxWidth, minWidth, type Node, repeat, sequence } from "../parse/syntax.js";
import type { LiteralSet } from "./literal-set.js";
import { summarize } from "./summarize.js";
import { concatenation, EMPTY } from "./summary.js";

/** Looking into the hits of likelier literals would cost more than a pass of the scout. */
const MAX_CHANCE = 1 / 64;
/** A later place is chosen only if its literals are this many times rarer, since a longer rest rules out more. */
const MIN_GAIN = 16;

export interface Split {
  /** The items before the rest. */
  readonly head: Node;
  readonly rest: Node;
  /** How many units before the match the rest can begin. */
  readonly lead: number;
  /** Every match of the rest begins with one of these. Undefined if there are none that are rare enough. */
  readonly literals: LiteralSet | undefined;
}

export function split(root: Node): Split {
  const items = flatten(root);
  // A lookbehind that comes first is the only telling part of `(?<=token=)\S+`, so the rest begins with its text.
  const first = items.findIndex((item) => item.kind !== "assertion");
  const look = items[first];
  const isBehind = look?.kind === "look" && look.isBehind && !look.isNegated && maxWidth(look.body) < Infinity;
  const after = isBehind ? items.slice(first + 1) : items;

  const prefixes: LiteralSet[] = [];
  let summary = EMPTY;
  for (let at = after.length - 1; at >= 0; at--)
    prefixes[at] = (summary = concatenation(summarize(after[at]), summary)).prefix;
  const splitAt = (at: number, literals?: LiteralSet): Split => ({
    head: sequence(items.slice(0, items.length - after.length + at)),
    rest: sequence(after.slice(at)),
    lead: 0,
    literals,
  });
  const splits = prefixes.map((literals, at) => (): Split => splitAt(at, literals));
  if (isBehind) {
    const literals = concatenation(summarize(look.body), summary).prefix;
    prefixes.unshift(literals);
    splits.unshift(() => ({
      head: sequence([]),
      rest: sequence([look.body, ...after]),
      lead: maxWidth(look.body),
      literals,
    }));
  }

  let best = -1;
  prefixes.forEach(({ shortest, chance }, at) => {
    if (shortest > 0 && chance <= (best < 0 ? MAX_CHANCE : prefixes[best].chance / MIN_GAIN)) best = at;
  });
  return best >= 0 ? splits[best]() : splitLeadingRepeats(items);
}

/** Without a literal, the head is what is optional at the front: `\w+@` is `\w*` and then `\w@`. */
function splitLeadingRepeats(items: readonly Node[]): Split {
  let at = 0;
  while (at < items.length - 1 && items[at].kind === "repeat" && minWidth(items[at]) === 0) at++;
  const [head, rest] = [items.slice(0, at), items.slice(at)];
  const [next] = rest;
  if (next?.kind === "repeat" && next.min > 0 && next.min < next.max) {
    head.push(repeat(next.body, 0, next.max - next.min));
    rest[0] = repeat(next.body, next.min, next.min);
  }
  return { head: sequence(head), rest: sequence(rest), lead: 0, literals: undefined };
}

function flatten(node: Node): Node[] {
  return node.kind === "sequence" || node.kind === "group" ? childrenOf(node).flatMap(flatten) : [node];
}

/** The same for two trees that match alike and are written alike. */
export function keyOf(node: Node): string {
  if (node.kind === "chars") return `[${node.set.key}]`;
  if (node.kind === "text") return JSON.stringify([node.text, node.flags]);
  if (node.kind === "assertion")
    return `(${node.side} ${node.allowsEdge} ${node.isNegated} ${node.sets.map(({ key }) => key)})`;
  const details =
    node.kind === "repeat" ? [node.min, node.max] : node.kind === "look" ? [node.isBehind, node.isNegated] : [];
  return `(${node.kind} ${details} ${childrenOf(node).map(keyOf).join("")})`;
}

/** How far back from a rest its head can reach. */
export class Head {
  readonly #reader: Reader;
  readonly #maxWidth: number;
  readonly #sets: readonly CharSet[];
  readonly #ascii = new Uint8Array(ASCII_END);

  constructor(node: Node, reader: Reader) {
    this.#reader = reader;
    this.#maxWidth = maxWidth(node);
    this.#sets = [...consumedSets(node)];
    for (const { ascii } of this.#sets) ascii.forEach((isMember, unit) => (this.#ascii[unit] |= isMember));
    if (reader.isByLine) this.#ascii[LINE_FEED] = 0;
  }

  /** The earliest start, from `floor` on, of a match whose rest begins at `restStart` or later. */
  earliestStart(text: string, restStart: number, floor: number): number {
    const limit = Math.max(floor, restStart - this.#maxWidth);
    let at = restStart;
    while (at > limit) {
      const unit = text.charCodeAt(at - 1);
      if (unit < ASCII_END) {
        if (this.#ascii[unit] === 0) break;
        at--;
        continue;
      }
      const character = this.#reader.before(text, at);
      if (!this.#sets.some((set) => set.has(character))) break;
      at -= widthOf(character);
    }
    return Math.max(at, floor);
  }
}
