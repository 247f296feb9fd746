// Every spelling of every flag in GNU grep's own help, to show that none is taken for another or swallows a word.

import type { Case } from "./cases.js";
import { runGnuGrep } from "./compare.js";

/** What hayrake refuses by name, and what prints its own text. test/grep/command.test.ts covers these. */
const NOT_COMPARED = /^--(extended|basic|perl|initial|version|help)/;

/** A value for each placeholder in the help. */
const VALUES: Record<string, string> = {
  ACTION: "skip",
  FILE: "list",
  GLOB: "text",
  LABEL: "name",
  NUM: "1",
  PATTERNS: "two",
  SEP: "==",
  TYPE: "text",
};

const FILES = {
  text: Buffer.from("one\r\nOne\ntwo\nthree\nnone\none\n"),
  list: Buffer.from("two\ntext\n"),
  binary: Buffer.from("one\0\n"),
  "sub/text": Buffer.from("one\n"),
};

/** A command line for each short flag, each long flag, and each abbreviation of a long flag. */
export function spellingCases(): Case[] {
  const flags = runGnuGrep(["--help"]).stdout.matchAll(/^ +(?:(-\w)\b,? )?(?:(--[\w-]+)(?:=(\w+))?)?/gm);
  const lines = new Map<string, string[]>();
  for (const [, short, long = "", placeholder] of flags) {
    if (NOT_COMPARED.test(long)) continue;
    const starts = Array.from(long.slice(2), (_, at) => long.slice(0, at + 3));
    for (const spelling of [short, ...starts].filter(Boolean)) {
      const words = placeholder ? [spelling, VALUES[placeholder]] : [spelling];
      lines.set(words.join(" "), words);
    }
  }
  return [...lines.values()].map((words) => ({
    files: FILES,
    args: [...words, "one", "text", "binary", "sub"],
    colors: "",
  }));
}
