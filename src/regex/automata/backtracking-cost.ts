// The runtime's RegExp is compiled to machine code, and is the fastest way through a short text. This file proves, where
// it can, that backtracking cannot make it slow there.
//
// A backtracker runs what follows a node once for each way in which the node matches. But where the next character
// tells the ways apart, all but one fail at once. So `\d+\.\d+` costs about n steps at each start, and `.*a.*b` n².

import { ASCII_END, type CharSet } from "../parse/char-set.js";
import { isStartOfText, minWidth, type Node, type Repeat, setsOfText } from "../parse/syntax.js";

/** The most steps that a search may take for each unit of its text. The count is far too high for nearly every regex. */
const MAX_STEPS = 1 << 16;
const LONGEST_TEXT = 512;

/** The characters that may come first: a bit for each of ASCII, and one for all the others. */
type First = bigint;
const NOT_ASCII = 1n << BigInt(ASCII_END);
const ANY = 2n * NOT_ASCII - 1n;

/** What comes after a node. */
interface Follow {
  readonly first: First;
  /** Whether it cannot fail, so that nothing is ever tried again. */
  readonly isSure: boolean;
}

/** A node takes `steps`, and runs what follows it at most `ways` times. */
interface Cost {
  readonly steps: number;
  readonly ways: number;
  /** The node together with what follows it. */
  readonly follow: Follow;
}

const END: Follow = { first: ANY, isSure: true };
const UNKNOWN: Follow = { first: 0n, isSure: false };
const firsts = new WeakMap<CharSet, First>();

/** The longest text on which a search takes few steps. It is a power of two, or -1 if no length is safe. */
export function safeLengthOf(root: Node): number {
  for (let length = LONGEST_TEXT; length >= 16; length /= 2) {
    const { steps, ways } = costOf(root, END, length);
    if (startsOf(root, length) * (steps + ways) <= MAX_STEPS * length) return length;
  }
  return -1;
}

/** How many starts can get past the first item. */
function startsOf(node: Node, length: number): number {
  if (node.kind === "group") return startsOf(node.body, length);
  if (node.kind === "sequence" && node.items.length > 0) return startsOf(node.items[0], length);
  if (node.kind === "choice")
    return Math.min(
      length,
      node.items.reduce((sum, item) => sum + startsOf(item, length), 0),
    );
  // Two occurrences of a text are at least as far apart as its first character is from the next one like it.
  if (node.kind === "text" && !/[^ -~]/.test(node.text)) {
    const text = node.text.toLowerCase();
    return length / `${text}${text}`.indexOf(text[0], 1);
  }
  return isStartOfText(node) ? 1 : length;
}

function costOf(node: Node, follow: Follow, length: number): Cost {
  switch (node.kind) {
    case "text":
    case "chars": {
      const [set] = node.kind === "text" ? setsOfText({ ...node, text: node.text.slice(0, 2) }) : [node.set];
      const steps = node.kind === "text" ? node.text.length : 1;
      return { steps, ways: 1, follow: { first: firstOf(set), isSure: false } };
    }
    case "sequence":
      return node.items.reduceRight<Cost>(
        (rest, item) => {
          const { steps, ways, follow } = costOf(item, rest.follow, length);
          return { steps: steps + ways * rest.steps, ways: ways * rest.ways, follow };
        },
        { steps: 0, ways: 1, follow },
      );
    case "choice": {
      let [steps, mostWays, allWays, first, isDisjoint, isSure] = [0, 1, 0, 0n, true, false];
      for (const item of node.items) {
        const cost = costOf(item, follow, length);
        isDisjoint &&= (first & cost.follow.first) === 0n;
        isSure ||= cost.follow.isSure;
        first |= cost.follow.first;
        steps += 1 + cost.steps;
        mostWays = Math.max(mostWays, cost.ways);
        allWays += cost.ways;
      }
      return { steps, ways: follow.isSure ? 1 : isDisjoint ? mostWays : allWays, follow: { first, isSure } };
    }
    case "repeat":
      return costOfRepeat(node, follow, length);
    case "group":
      return costOf(node.body, follow, length);
    case "assertion":
      return { steps: 1, ways: 1, follow: { first: follow.first, isSure: false } };
    case "look": {
      // A lookbehind runs from right to left, so what follows each of its nodes says nothing about it.
      const steps = node.isBehind ? worstCostOf(node.body, length) : costOf(node.body, UNKNOWN, length).steps;
      // It takes its steps before the next character can rule it out.
      return { steps: 1 + steps, ways: 1, follow: { first: ANY, isSure: false } };
    }
    case "opaque":
      return { steps: Infinity, ways: 1, follow: { first: ANY, isSure: false } };
  }
}

function costOfRepeat({ body, min, max }: Repeat, follow: Follow, length: number): Cost {
  // If nothing can fail after the repeat, then rounds of one character past its minimum are part of a match, and no waste.
  const room = follow.isSure && body.kind === "chars" ? 1 : Math.floor(length / Math.max(1, minWidth(body)));
  const rounds = Math.max(1, Math.min(max, min + room));
  const bodyFirst = firstOfNode(body);
  const afterRound = max > 1 ? { first: bodyFirst | follow.first, isSure: follow.isSure && min <= 1 } : follow;
  const round = costOf(body, afterRound, length);
  const paths = round.ways ** rounds;
  const stops = (bodyFirst & follow.first) === 0n ? 1 : rounds - Math.min(min, rounds) + 1;
  return {
    steps: rounds * (1 + round.steps) * paths,
    ways: follow.isSure ? 1 : stops * paths,
    follow: { first: round.follow.first | (min > 0 ? 0n : follow.first), isSure: follow.isSure && min === 0 },
  };
}

/** The steps of a node, if no character ever rules a way out. */
function worstCostOf(node: Node, length: number): number {
  switch (node.kind) {
    case "sequence":
      return node.items.reduce((steps, item) => steps * (1 + worstCostOf(item, length)), 1);
    case "choice":
      return node.items.reduce((steps, item) => steps + 1 + worstCostOf(item, length), 0);
    case "repeat":
      return (1 + Math.min(node.max, length)) * (1 + worstCostOf(node.body, length)) ** Math.min(node.max, length);
    case "group":
    case "look":
      return worstCostOf(node.body, length);
    default:
      return node.kind === "opaque" ? Infinity : 0;
  }
}

/** The characters that a node may consume first. */
function firstOfNode(node: Node): First {
  if (node.kind === "choice") return node.items.reduce((first, item) => first | firstOfNode(item), 0n);
  if (node.kind === "repeat" || node.kind === "group") return firstOfNode(node.body);
  if (node.kind !== "sequence") return costOf(node, UNKNOWN, 1).follow.first;
  let first = 0n;
  for (const item of node.items) {
    first |= firstOfNode(item);
    if (minWidth(item) > 0) break;
  }
  return first;
}

function firstOf(set: CharSet): First {
  let first = firsts.get(set);
  if (first === undefined) {
    // Under `iu`, some letters outside ASCII match s and k. But then they match only where those do.
    first = BigInt(`0b${Number(set.mayLeaveAscii)}${set.ascii.toReversed().join("")}`);
    firsts.set(set, first);
  }
  return first;
}
