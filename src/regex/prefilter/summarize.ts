// Walks the tree of a regex, and finds the literals that it needs.

import type { Chars, Node } from "../parse/syntax.js";
import { fold, LiteralSet } from "./literal-set.js";
import {
  alternation,
  concatenation,
  EMPTY,
  exactly,
  lookaround,
  repetition,
  type Summary,
  UNKNOWN,
} from "./summary.js";

export function summarize(node: Node): Summary {
  switch (node.kind) {
    case "text":
      return exactly(new LiteralSet([node.text], node.flags.includes("i")));
    case "chars":
      return summarizeClass(node);
    case "sequence":
      return node.items.reduce((summary, item) => concatenation(summary, summarize(item)), EMPTY);
    case "choice":
      return alternation(node.items.map(summarize));
    case "repeat":
      return repetition(summarize(node.body), node.min, node.max);
    case "group":
      return summarize(node.body);
    case "assertion":
      return EMPTY;
    case "look":
      return node.isNegated ? EMPTY : lookaround(summarize(node.body));
    case "opaque":
      return UNKNOWN;
  }
}

function summarizeClass({ set, members }: Chars): Summary {
  if (!members?.length) return UNKNOWN;
  // `[Bb]ot` needs one literal if case is ignored, and two otherwise.
  const folded = [...new Set(members.map(fold))];
  const ignoreCase = set.flags.includes("i") || 2 * folded.length <= new Set(members).size;
  return exactly(new LiteralSet(ignoreCase ? folded : [...new Set(members)], ignoreCase));
}
