// --include and the --exclude flags. Their globs are those of `fnmatch`, which glob packages do not offer: `*` takes
// slashes and leading dots too, and braces, parentheses and `!` are plain text.

import type { GrepOptions } from "./options.js";
import { readWhole } from "./read-whole.js";

const CLASSES: Record<string, string> = {
  alnum: "\\p{Alphabetic}\\p{Nd}",
  alpha: "\\p{Alphabetic}",
  blank: " \\t",
  cntrl: "\\p{Cc}",
  digit: "0-9",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Lowercase}",
  print: "\\P{Cc}",
  punct: "\\p{P}\\p{S}",
  space: "\\s",
  upper: "\\p{Uppercase}",
  xdigit: "0-9A-Fa-f",
};

const TOKEN = /\*+|\[([!^]|(?![!^]))((?:\[:\w+:\]|\\.|[^\\])(?:\[:\w+:\]|\\.|[^\]\\])*)\]|\\?(.)/gsu;
const MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu;

/** `name` is the base name for an entry of a folder, and the whole path for an argument of the command. */
export type NameFilter = (name: string, isFolder: boolean) => boolean;

export async function loadNameFilter({ fileRules, excludedFolders }: GrepOptions): Promise<NameFilter> {
  const rules: { pattern: RegExp; includes: boolean }[] = [];
  for (const rule of fileRules) {
    if ("glob" in rule) rules.push({ pattern: compile(rule.glob), includes: rule.includes });
    else for (const glob of await readGlobs(rule.path)) rules.push({ pattern: compile(glob), includes: false });
  }
  const folders = excludedFolders.map(compile);
  // The last rule that matches decides. If none does, the file is searched unless the first rule is an --include.
  return (name, isFolder) =>
    isFolder
      ? !folders.some((pattern) => pattern.test(name))
      : (rules.findLast(({ pattern }) => pattern.test(name))?.includes ?? !rules[0]?.includes);
}

/** One glob a line. grep drops the white space at a line's end, a CR included, and then the blank lines. */
async function readGlobs(path: string): Promise<string[]> {
  const lines = (await readWhole(path)).toString().split("\n");
  return lines.flatMap((line) => /^.*[^ \t-\r]/s.exec(line)?.[0] ?? []);
}

/** The glob may fit the whole path, or what follows any slash. */
function compile(glob: string): RegExp {
  const source = glob.replace(TOKEN, (token, negation: string, members?: string, character?: string) => {
    if (members !== undefined) return `[${negation && "^"}${members.replace(MEMBER, compileMember)}]`;
    return character === undefined ? ".*" : token === "?" ? "." : escape(character);
  });
  return new RegExp(`(?:^|/(?!/))${source}$`, "su");
}

function compileMember(_: string, className: string | undefined, first: string, last = first): string {
  if (className !== undefined) return Object.hasOwn(CLASSES, className) ? CLASSES[className] : "";
  return first.codePointAt(0)! <= last.codePointAt(0)! ? `${escape(first)}-${escape(last)}` : "";
}

function escape(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}
