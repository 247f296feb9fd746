// The rule of `wholeWords`, as docs/keywords.md gives it. The reference and the native peers share this one table, since
// each language has its own idea of a letter.

import { writeFileSync } from "node:fs";
import { cachePath } from "../harness/cache.js";

/** The native drivers use the same numbers. */
enum WordClass {
  Other,
  Word,
  Unspaced,
  Mark,
}

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function classOf(codePoint: number): WordClass {
  const character = String.fromCodePoint(codePoint);
  if (/\p{M}/u.test(character)) return WordClass.Mark;
  if (UNSPACED.test(character)) return WordClass.Unspaced;
  return /[\p{L}\p{N}_]/u.test(character) ? WordClass.Word : WordClass.Other;
}

/** The path of a file that has a byte for each code point: its class. */
export function cacheWordClasses(): string {
  return cachePath("word-classes", (path) =>
    writeFileSync(
      path,
      Uint8Array.from({ length: 0x110000 }, (_, codePoint) => classOf(codePoint)),
    ),
  );
}

/** Whether the bytes from `start` to `end` of a valid UTF-8 text are whole words. */
export function isWhole(classes: Uint8Array, text: Buffer, start: number, end: number): boolean {
  function classAt(at: number): WordClass {
    if (at >= text.length) return WordClass.Other;
    while ((text[at] & 0xc0) === 0x80) at--;
    return classes[text[at] < 0x80 ? text[at] : text.toString("utf8", at, at + 4).codePointAt(0)!];
  }
  /** A mark counts as the character that it is on. */
  function classBefore(at: number): WordClass {
    while (at > 0 && classAt(at - 1) === WordClass.Mark) at--;
    return at > 0 ? classAt(at - 1) : WordClass.Other;
  }
  if (classBefore(start) === WordClass.Word && classAt(start) !== WordClass.Unspaced) return false;
  if (classAt(end) === WordClass.Mark) return classBefore(end) === WordClass.Other;
  return classAt(end) !== WordClass.Word || classBefore(end) === WordClass.Unspaced;
}
