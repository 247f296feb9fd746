// Cases that test grep's case and word rules on every character.

import type { Case } from "./cases.js";
import { runGnuGrep } from "./compare.js";

/** Marks that became alphabetic after Unicode 14, which glibc 2.36 has. */
const NEWLY_ALPHABETIC = /[\u0363-\u036f]|\u0c04|[\u0f82-\u0f83]|[\u1dd3-\u1de6]|[\u{11080}-\u{11081}]/u;
/** The cased characters are split into this many lists. It is prime, so a letter's two cases go to different lists. */
const LIST_COUNT = 211;

const linesOf = (lines: string[]): Buffer => Buffer.from(`${lines.join("\n")}\n`);

/** The characters beyond ASCII that the C library knows. Node's Unicode may be newer. */
function knownCharacters(): string[] {
  const all = Array.from({ length: 0x32000 }, (_, index) => String.fromCodePoint(0x80 + index));
  const { stdout } = runGnuGrep(["-x", "[[:print:]]"], linesOf(all.filter((it) => /\P{Cs}/u.test(it))), "-E");
  return Buffer.from(stdout, "latin1").toString().split("\n").slice(0, -1);
}

export function* characterCases(): Generator<Case> {
  const known = knownCharacters();
  const text = linesOf(known.filter((it) => !NEWLY_ALPHABETIC.test(it)).map((character) => `${character}a`));
  yield { files: { text }, args: ["-vw", "a", "text"], colors: "" };

  const cased = [..."iIkKsS", ...known.filter((character) => /(?![\u1c80-\u1c88])\p{CWCM}/u.test(character))];
  for (let remainder = 0; remainder < LIST_COUNT; remainder++) {
    const list = linesOf(cased.filter((_, index) => index % LIST_COUNT === remainder));
    yield { files: { list, text: linesOf(cased) }, args: ["-if", "list", "text"], colors: "" };
  }
}
