// --include and the --exclude flags. Their globs are those of `fnmatch`, which glob packages do not offer: `*` takes
// slashes and leading dots too, and braces, parentheses and `!` are plain text.

import { readWhole } from "./read-whole.js";
import type { Settings } from "./settings.js";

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

/** Takes the base name of what was found in a folder, and the whole path of what was named. */
export type NameFilter = (name: string, isFolder: boolean) => boolean;

export async function loadNameFilter({ fileRules, excludedFolders }: Settings): Promise<NameFilter> {
  const rules: { pattern: RegExp; includes: boolean }[] = [];
  for (const rule of fileRules) {
    if ("glob" in rule) rules.push({ pattern: compile(rule.glob), includes: rule.includes });
    else for (const glob of await readGlobs(rule.path)) rules.push({ pattern: compile(glob), includes: false });
  }
  const folders = excludedFolders.map(compile);
  // The last rule that fits decides. Where none does, the first one tells whether the rules list what is wanted.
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
