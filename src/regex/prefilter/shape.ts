// The shape of a regex: the symbols that a match may have at each of its first positions. It stands in for a literal
// where the regex has none that is rare.
//
//   regex      \b\d{3}[ -]?\d{4}
//   position   0          1    2    3    4        5    6    7    8 to 12
//   symbols    not \w     \d   \d   \d   \d, -    \d   \d   \d   any
//                                        or space
//
// Position 0 is the character before the match. Where the regex has several ways, a position takes the symbols of all.

import { lowestBit } from "../../bits.js";
import { isDigit } from "../../text/word-edges.js";
import { SHAPE_LENGTH, SYMBOL_COUNT, SYMBOL_EDGE, SYMBOL_OTHER } from "../../wasm/regex-layout.js";
import { SYMBOL_OUTSIDE, SYMBOL_UNREAD } from "../../wasm/regex-layout.js";
import { EDGE } from "../automata/haystack.js";
import { holds, passes } from "../automata/program.js";
import { ASCII_END, type CharSet, isUnicode } from "../parse/char-set.js";
import { type Assertion, flatten, type Node, setsOfText } from "../parse/syntax.js";

/** For each position, a 1 for each symbol that may stand there. */
export type Shape = readonly Uint8Array[];

/** A set of positions, as bits. Those past the last are dropped. */
type Positions = number;
const ALL_POSITIONS = (1 << SHAPE_LENGTH) - 1;

export function shapeOf(root: Node): Shape {
  const positionsOfSet = new Map<CharSet, Positions>();
  const ends = advance(root, 1 << 1, positionsOfSet);
  // Once a match may have ended, anything can follow.
  const firstFree = ends === 0 ? SHAPE_LENGTH : lowestBit(ends);
  const shape = Array.from({ length: SHAPE_LENGTH }, (_, position) => {
    const symbols = new Uint8Array(SYMBOL_COUNT).fill(Number(position === 0 || position >= firstFree));
    symbols[SYMBOL_UNREAD] = symbols[SYMBOL_OUTSIDE] = 1;
    return symbols;
  });
  for (const [set, positions] of positionsOfSet)
    for (let position = 1; position < firstFree; position++)
      if (positions & (1 << position)) allow(shape[position], set);

  const firstSets =
    firstFree > 1 ? [...positionsOfSet.keys()].filter((set) => positionsOfSet.get(set)! & 2) : undefined;
  for (const item of flatten(root)) {
    if (item.kind !== "assertion") break;
    restrictPrevious(shape[0], item, firstSets);
  }
  return shape;
}

/** A rough estimate of the share of a text's places where the shape fits. Only the order of the estimates matters. */
export function chanceOfShape(shape: Shape): number {
  const chanceOf = (symbols: Uint8Array): number =>
    symbols.reduce((sum, isAllowed, symbol) => sum + isAllowed * shareOf(symbol), 0);
  return shape.reduce((chance, symbols) => chance * Math.min(1, chanceOf(symbols)), 1);
}

/** How much of a text a symbol may make up. Prose is mostly small letters, and a log may be a third digits. */
function shareOf(symbol: number): number {
  if (symbol === 0x20) return 1 / 6;
  if ((symbol >= 0x61 && symbol <= 0x7a) || isDigit(symbol)) return 1 / 32;
  return symbol > 0x20 && symbol <= SYMBOL_OTHER ? 1 / 128 : 1 / 1024;
}

/** The positions that the node can reach from those of `from`. It notes the positions at which each set is consumed. */
function advance(node: Node, from: Positions, noted: Map<CharSet, Positions>): Positions {
  if (from === 0) return 0;
  switch (node.kind) {
    case "text":
      return setsOfText(node).reduce((at, set) => consume(set, at, noted), from);
    case "chars":
      return consume(node.set, from, noted);
    case "sequence":
      return node.items.reduce((at, item) => advance(item, at, noted), from);
    case "choice":
      return node.items.reduce((all, item) => all | advance(item, from, noted), 0);
    case "repeat": {
      let at = from;
      // Further rounds cannot all consume a character within the shape, so they reach nothing new.
      for (let round = 0; round < Math.min(node.min, SHAPE_LENGTH); round++) at = advance(node.body, at, noted);
      let all = at;
      for (let round = node.min; round < node.max && at !== 0; round++)
        all |= at = advance(node.body, at, noted) & ~all;
      return all;
    }
    case "group":
      return advance(node.body, from, noted);
    case "opaque":
      return advance(node.bound, from, noted);
    default:
      return from;
  }
}

function consume(set: CharSet, from: Positions, noted: Map<CharSet, Positions>): Positions {
  // A character beyond the Basic Multilingual Plane takes two positions.
  const taken = isUnicode(set.flags) && set.mayLeaveAscii ? from | (from << 1) : from;
  noted.set(set, (noted.get(set) ?? 0) | taken);
  return (taken << 1) & ALL_POSITIONS;
}

function allow(symbols: Uint8Array, set: CharSet): void {
  for (const character of set.members) symbols[character] = 1;
  if (set.mayLeaveAscii || set.foldedMembers.length > 0) symbols[SYMBOL_OTHER] = 1;
}

/** Rules out the symbols before a match with which an assertion at its start cannot hold. */
function restrictPrevious(symbols: Uint8Array, assertion: Assertion, firstSets: CharSet[] | undefined): void {
  let next = EDGE;
  if (assertion.side !== "behind") {
    // It tells something only if it treats all first characters alike.
    if (!firstSets || firstSets.some((set) => set.mayLeaveAscii)) return;
    const firsts = firstSets.flatMap((set) => [...set.members, ...set.foldedMembers]);
    if (new Set(firsts.map((first) => passes(assertion, first))).size !== 1) return;
    [next] = firsts;
  }
  for (let previous = 0; previous < ASCII_END; previous++) if (!holds(assertion, previous, next)) symbols[previous] = 0;
  if (!holds(assertion, EDGE, next)) symbols[SYMBOL_EDGE] = 0;
}
