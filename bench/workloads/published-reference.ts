// What a published list must find under its options: the reference trie on a copy in lower case, and a test of the edges.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { cacheValue } from "../harness/cache.js";
import { loadWorkload } from "./index.js";
import { PAIRS } from "./published.js";
import { ReferenceTrie } from "./reference.js";
import { cacheWordClasses, isWhole } from "./word-classes.js";

export interface Survey {
  count: number;
  /** Whether ignoring the case of ASCII alone, which is cheaper for the peers, finds another number of matches. */
  needsUnicodeCase: boolean;
  /** Whether most of the text's bytes are in characters beyond ASCII. */
  isMultibyte: boolean;
}

type Fold = (bytes: Buffer) => Buffer;

const asItIs: Fold = (bytes) => bytes;
const foldAscii: Fold = (bytes) => Buffer.from(bytes.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 32 : byte)));
/** A dotted capital I has no simple lower case. Invalid bytes become U+FFFD, which no keyword holds. */
const foldUnicode: Fold = (bytes) => Buffer.from(bytes.toString().replace(/[^İ]+/g, (run) => run.toLowerCase()));

export function surveyPair(name: string): Survey {
  return cacheValue(`counts/published-${name}`, () => {
    const { ignoreCase, wholeWords } = PAIRS[name];
    const { patterns, haystack } = loadWorkload(name);
    const classes = readFileSync(cacheWordClasses());
    function countUnder(fold: Fold): number {
      const text = fold(haystack);
      const trie = new ReferenceTrie(patterns.map((pattern) => fold(Buffer.from(pattern)).toString()));
      let count = 0;
      trie.forEach(text, (start, end) => (count += Number(!wholeWords || isWhole(classes, text, start, end))));
      return count;
    }
    const count = countUnder(ignoreCase ? foldUnicode : asItIs);
    return {
      count,
      needsUnicodeCase: ignoreCase === true && countUnder(foldAscii) !== count,
      isMultibyte: isUtf8(haystack) && haystack.filter((byte) => byte >= 0x80).length > haystack.length / 2,
    };
  });
}
