// Hex signatures search bytes as they are.
//
// Which of their runs are rare is not known before the search. But signatures are cut from files like those that they
// will search, so a pair of bytes that is common among them is taken to be common in the haystack too.

import { describe, isBytes } from "../../validate.js";
import { type Atoms, isLiteral } from "./atoms.js";
import { parseHex } from "./hex-parser.js";
import type { KeyModel, Syntax } from "./syntax.js";

/** Bytes that pad and fill files of all kinds, with a guess at their share. */
const FILLERS = new Map([
  [0x00, 0.25],
  [0xff, 0.05],
  [0x20, 0.03],
  [0x90, 0.01],
  [0xcc, 0.02],
]);
const CHANCE_OF_REPEATED_FILLER = 0.75;
/** Smoothing: once a byte has been seen this often, its pair counts weigh as much as the single-byte shares. */
const PAIR_SMOOTHING = 64;

const SPELLINGS = Array.from({ length: 256 }, (_, byte) => [byte]);
const NO_SPELLINGS: number[] = [];

export function hexSyntax(maxJump: number): Syntax {
  return {
    strands: [undefined],
    parse: (text, atoms) => [parseHex(text, atoms, maxJump)],
    keyModel: (atoms) => new BytePairModel(atoms),
    checkInput(name, input) {
      if (!isBytes(input))
        throw new TypeError(`${name} must be a Uint8Array, not ${describe(input)}: hex signatures search bytes.`);
    },
    encode: (input, from, to, target) => target.set((input as Uint8Array).subarray(from, to)),
  };
}

class BytePairModel implements KeyModel {
  readonly #singles = new Int32Array(256);
  readonly #pairs = new Int32Array(256 * 256);
  readonly #shares: Float64Array;

  constructor({ values, length }: Atoms) {
    const singles = this.#singles;
    const pairs = this.#pairs;
    for (let index = 0; index < length; index++) {
      if (!isLiteral(values[index])) continue;
      singles[values[index] & 0xff]++;
      if (index > 0 && isLiteral(values[index - 1])) pairs[pairOf(values[index - 1], values[index])]++;
    }
    const total = singles.reduce((sum, count) => sum + count + 1, 0);
    this.#shares = Float64Array.from(singles, (count, byte) => Math.max((count + 1) / total, FILLERS.get(byte) ?? 0));
  }

  spellingsOf(atom: number): readonly number[] {
    return isLiteral(atom) ? SPELLINGS[atom & 0xff] : NO_SPELLINGS;
  }

  chanceOf(atom: number, previous: number): number {
    const share = this.#shares[atom & 0xff];
    if (!isLiteral(previous)) return share;
    if (atom === previous && FILLERS.has(atom & 0xff)) return CHANCE_OF_REPEATED_FILLER;
    const seen = this.#pairs[pairOf(previous, atom)];
    return (seen + PAIR_SMOOTHING * share) / (this.#singles[previous & 0xff] + PAIR_SMOOTHING);
  }
}

function pairOf(first: number, second: number): number {
  return ((first & 0xff) << 8) | (second & 0xff);
}
