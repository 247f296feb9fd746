// Splits a regex in two, so that a search can begin at its most telling part and work outward.
//
//   regex   [\w.-]{0,50}?(?:key|token)[ =]+\w{20}
//   head    [\w.-]{0,50}?
//   rest                 (?:key|token)[ =]+\w{20}      which begins with "key " or one of three other literals
//
// Wherever the regex matches, its rest does. The match starts no further back from there than the head can reach.

import {
  childrenOf,
  choice,
  flatten,
  maxWidth,
  minWidth,
  type Node,
  NOTHING,
  repeat,
  sequence,
} from "../parse/syntax.js";
import { LiteralSet } from "./literal-set.js";
import { chanceOfShape, shapeOf } from "./shape.js";
import { summarize } from "./summarize.js";
import type { Summary } from "./summary.js";

/** Looking into the hits of likelier literals would cost more than a search for the rest's shape. */
const MAX_CHANCE = 1 / 64;
/** Likelier literals are weak: they have fewer than three characters, or are many. */
export const MAX_STRONG_CHANCE = 1 / 1000;
/** A later place is chosen only if its literals are this many times rarer, since a longer rest rules out more. */
const MIN_GAIN = 16;
/** A long text has many hits of a short word, so up to this length it pays to spell out what may follow it. */
const AMPLE_LENGTH = 6;
const MAX_LITERALS = 12;
/** A regex without a literal is tried at no more places than this. */
const MAX_SHAPED_ITEMS = 16;
/** Longer literals are hardly rarer, and the end of each window is compared with every prefix of them. */
export const MAX_LITERAL_LENGTH = 24;

export interface Split {
  /** The items before the rest. */
  readonly head: Node;
  /** If nothing comes before it, this is the regex's own tree. */
  readonly rest: Node;
  /** How many units before the match the rest can begin. */
  readonly lead: number;
  /** Every match of the rest begins with one of these. Undefined if there are none that are rare enough. */
  readonly literals: LiteralSet | undefined;
}

/** The `avoided` literals, or their ends, are chosen only if no others are about as rare. */
export function split(root: Node, avoided?: LiteralSet): Split {
  const items = flatten(root);
  // A lookbehind that comes first is the only telling part of `(?<=token=)\S+`, so the rest begins with its text.
  const first = items.findIndex((item) => item.kind !== "assertion");
  const look = items[first];
  const isBehind = look?.kind === "look" && look.isBehind && !look.isNegated && maxWidth(look.body) < Infinity;
  // Where the rest may begin: with the text of that lookbehind, or with any item after it.
  const places = isBehind ? [look.body, ...items.slice(first + 1)] : items;
  const summaries = places.map(summarize);
  let best: { at: number; literals: LiteralSet } | undefined;
  for (let at = 0; at < places.length; at++) {
    // An unbounded head may have to be read far back, which only a weak literal is worth avoiding at that price.
    if (best && best.literals.chance <= MAX_STRONG_CHANCE && maxWidth(places[at - 1]) === Infinity) break;
    const literals = prefixOf(summaries, at);
    if (avoided && !canReplace(literals, avoided)) continue;
    if (literals.shortest > 0 && literals.chance <= (best ? best.literals.chance / MIN_GAIN : MAX_CHANCE))
      best = { at, literals };
  }
  if (!best && avoided) return split(root);
  if (!best)
    return items.length === 1 && items[0].kind === "choice" ? splitEach(items[0].items) : splitByShape(root, items);
  const { at, literals } = best;
  const rest = at === 0 && !isBehind ? root : sequence(places.slice(at));
  if (isBehind && at === 0) return { head: NOTHING, rest, lead: maxWidth(look.body), literals };
  return { head: sequence(items.slice(0, items.length - places.length + at)), rest, lead: 0, literals };
}

/** For a regex that is a choice, whose branches may have their literals at different places. */
function splitEach(branches: readonly Node[]): Split {
  const splits = branches.map((branch) => split(branch));
  const sets = splits.flatMap(({ literals }) => literals ?? []);
  const union = LiteralSet.union(sets);
  return {
    head: choice(splits.map(({ head }) => head)),
    rest: choice(splits.map(({ rest }) => rest)),
    lead: splits.reduce((most, { lead }) => Math.max(most, lead), 0),
    literals: sets.length === splits.length && union.chance <= MAX_CHANCE ? union : undefined,
  };
}

function canReplace({ chance, strings }: LiteralSet, avoided: LiteralSet): boolean {
  return chance <= MIN_GAIN * avoided.chance && !avoided.strings.some((literal) => literal.endsWith(strings[0]));
}

/** The literals with which the items from `first` on begin. */
function prefixOf(summaries: readonly Summary[], first: number): LiteralSet {
  let literals = summaries[first].prefix;
  for (
    let at = first + 1;
    at < summaries.length && summaries[at - 1].isExact && literals.shortest < MAX_LITERAL_LENGTH;
    at++
  ) {
    const longer = literals.followedBy(summaries[at].prefix, literals.shortest < AMPLE_LENGTH ? MAX_LITERALS : 0);
    if (!longer) break;
    literals = longer;
  }
  return literals;
}

/** Without a literal, the rest begins where its shape is rarest: at the `@` or `%` of `\b\w+(?:@|%40)\w+`. */
function splitByShape(root: Node, items: readonly Node[]): Split {
  let best = splitLeadingRepeats(root, items);
  let bestChance = chanceOfShape(shapeOf(best.rest));
  for (let at = 1; at < Math.min(items.length, MAX_SHAPED_ITEMS) && bestChance > MAX_STRONG_CHANCE; at++) {
    const rest = sequence(items.slice(at));
    const chance = chanceOfShape(shapeOf(rest));
    if (chance > bestChance / MIN_GAIN) continue;
    best = { head: sequence(items.slice(0, at)), rest, lead: 0, literals: undefined };
    bestChance = chance;
  }
  return best;
}

/** The head is what is optional at the front: `\w+@` is `\w*` and then `\w@`. */
function splitLeadingRepeats(root: Node, items: readonly Node[]): Split {
  let at = 0;
  while (at < items.length - 1 && items[at].kind === "repeat" && minWidth(items[at]) === 0) at++;
  const [head, rest] = [items.slice(0, at), items.slice(at)];
  const [next] = rest;
  if (next?.kind === "repeat" && next.min > 0 && next.min < next.max) {
    head.push(repeat(next.body, 0, next.max - next.min));
    rest[0] = repeat(next.body, next.min, next.min);
  }
  return { head: sequence(head), rest: head.length > 0 ? sequence(rest) : root, lead: 0, literals: undefined };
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
