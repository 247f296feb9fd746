// Simpler regexes that match wherever the original does, and that a DFA can run.

import { CharSet } from "../parse/char-set.js";
import { chars, choice, type Node, NOTHING, reachOf, repeat, sequence, sizeOf } from "../parse/syntax.js";

const MAX_SIZE = 20_000;

/**
 * Drops the lookarounds that need more than one character, and turns each count above `maxCount` into a loop.
 *
 * With the `flags` of its regex, it keeps a branch that reads as far as a lookahead may, and never matches. An automaton
 * of that is alive wherever the original could still be reading.
 */
export function relax(root: Node, maxCount: number, flags?: string): Node {
  const relaxed = relaxNode(root, maxCount, flags);
  return sizeOf(relaxed) <= MAX_SIZE ? relaxed : relaxNode(root, 0, flags);
}

function relaxNode(node: Node, maxCount: number, flags: string | undefined): Node {
  const inner = (child: Node): Node => relaxNode(child, maxCount, flags);
  switch (node.kind) {
    case "sequence":
    case "choice":
      return { kind: node.kind, items: node.items.map(inner) };
    case "group":
      return inner(node.body);
    case "opaque":
      return inner(node.bound);
    case "repeat":
      return repeat(inner(node.body), Math.min(node.min, maxCount), node.max > maxCount ? Infinity : node.max);
    case "look": {
      if (flags === undefined || reachOf(node, "ahead") === 0) return NOTHING;
      const any = chars(CharSet.of("[\\s\\S]", flags));
      const read = inner(node.isBehind ? repeat(any, 0, reachOf(node, "ahead")) : node.body);
      return choice([NOTHING, sequence([read, chars(CharSet.of("[]", flags))])]);
    }
    default:
      return node;
  }
}

/** For a regex that is relaxed. */
export function withoutAssertions(node: Node): Node {
  if (node.kind === "repeat") return { ...node, body: withoutAssertions(node.body) };
  if (node.kind === "sequence" || node.kind === "choice") return { ...node, items: node.items.map(withoutAssertions) };
  return node.kind === "assertion" ? NOTHING : node;
}
