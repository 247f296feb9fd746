import assert from "node:assert/strict";
import { test } from "node:test";
import { UNICODE } from "../../src/text/alphabet.js";
import { Folding } from "../../src/text/folding.js";
import { normalized } from "../../src/text/normalize.js";
import { randomness } from "../engines/support.js";

const MARKS = Array.from({ length: 0x1f000 }, (_, codePoint) => String.fromCodePoint(codePoint)).filter((character) =>
  /\p{M}/u.test(character),
);
/** Bases that compose, and characters that decompose into marks. */
const OTHERS = [..."ae ệᾷ한\u1112\u1161\u0344\u0345\u0334\u0f73\uff9e\u034f¨😀"];

test("a long text is normalized exactly as the runtime does it", () => {
  const below = randomness(1);
  for (let round = 0; round < 200; round++) {
    const characters = Array.from({ length: 1 + below(60) }, () =>
      below(4) ? MARKS[below(round % 2 ? 300 : MARKS.length)] : OTHERS[below(OTHERS.length)],
    );
    const text = Array.from({ length: 250 + below(600) }, () => characters[below(characters.length)]).join("");
    for (const form of ["NFC", "NFD", "NFKC", "NFKD"]) assert.equal(normalized(text, form), text.normalize(form));
  }
});

test("folding millions of marks does not overflow the stack of a regular expression", () => {
  const options = { ignoreCase: false, normalize: false, ignoreInvisible: false, collapseSpaces: false } as const;
  const folding = new Folding({ ...options, ignoreAccents: true }, UNICODE);
  assert.deepEqual([...folding.cluster(`a${"\u0301".repeat(5_000_000)}`)], [0x61]);
});
