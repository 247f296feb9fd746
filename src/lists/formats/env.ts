// A .env file, as a table of names and values.
//
// The dotenv package is no help here: it gives no lines, keeps only the last value of a name, and passes over what it
// does not understand. Each of those would lose a secret in silence.
//
// The format has no standard. Shells, Docker, Compose and the dotenv libraries disagree about `#`, `$$` and backslashes,
// and the secret that reaches a log is whatever its program read. So a value may give a row for each reading.

import type { ListMessages } from "../list-messages.js";
import type { Row } from "../tables/grid.js";

export const ENV_COLUMNS = ["name", "value"];

const NAME = String.raw`[^\S\n]*(?:(?:export|set|declare -x)[^\S\n]+)?(\w[\w.-]*)[^\S\n]*(?:=|:(?=[^\S\n]|$))`;
const DOUBLE_QUOTED = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"`;
/** A shell writes a quote inside single quotes as `'\''`, and Python's dotenv as `\'`. */
const SINGLE_QUOTED = String.raw`'[^']*'(?:\\''[^']*')*|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;
const QUOTED = String.raw`[^\S\n]*(${DOUBLE_QUOTED}|${SINGLE_QUOTED}|\x60[^\x60]*\x60)[^\S\n]*;?(?:#[^\n]*)?`;
const ASSIGNMENT = new RegExp(`^${NAME}`);
/** An assignment of a quoted value, which may span lines, or of a bare one, or else any other line. */
const STATEMENT = new RegExp(`(?:${NAME}(?:${QUOTED}|([^\\n]*))|([^\\n]*))(?:\\n|$)`, "g");
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
/** What is left of a value that is cut at a `#` may be too short to be a secret, and would match everywhere. */
const MIN_CUT_LENGTH = 4;

export function isAssignment(line: string): boolean {
  return ASSIGNMENT.test(line);
}

export function readEnv(text: string, messages: ListMessages, isEveryReading: boolean): Row[] {
  const rows: Row[] = [];
  let nextLine = 1;
  for (const [statement, name, quoted, bare, other] of text.matchAll(STATEMENT)) {
    const line = nextLine;
    nextLine += statement.split("\n").length - 1;
    if (name === undefined) {
      if (!/^\s*(?:[#;]|$)/.test(other)) messages.tally(line, "skipped", () => notAssignment(messages));
      continue;
    }
    const readings = quoted === undefined ? bareReadings(bare) : quotedReadings(quoted);
    if (quoted === undefined && /^["'`]/.test(readings[0]))
      throw messages.error(line, "This value starts with a quote, but does not end with one. Correct it.");
    if (!quoted?.startsWith("'") && /(?<![\\$])\$(?:[{(]|[A-Z_]{3,}\b)/.test(quoted ?? readings[0]))
      messages.tally(
        line,
        "This value refers to a variable, but is read as it is typed. Write the value out, or put it in single quotes.",
      );
    if (readings[0] === "") continue;
    for (const value of isEveryReading ? new Set(readings) : [readings[0]]) rows.push({ line, cells: [name, value] });
  }
  return rows;
}

function notAssignment(messages: ListMessages): string {
  const remedy = `Correct it, or pass ${messages.option({ format: "lines" })} to keep whole lines.`;
  return `This line is not NAME=value, and is skipped. ${remedy}`;
}

/** The commonest reading comes first, here and below. */
function bareReadings(typed: string): string[] {
  const value = typed.replace(/\s#.*/, "").trim();
  // Node's dotenv starts a comment at any `#`. Docker knows no comment after a value, but "# " surely starts one.
  const cut = value.replace(/#.*/, "");
  const uncut = typed.replace(/\s#(?:\s.*|$)/, "").trim();
  const inShell = value.replace(/\\(.)/g, "$1");
  return [
    value,
    ...(cut.length >= MIN_CUT_LENGTH ? [cut] : []),
    uncut,
    inShell,
    unescaped(value, /\\(\$)/g),
    inCompose(value),
  ];
}

function quotedReadings(quoted: string): string[] {
  const typed = quoted.slice(1, -1);
  if (quoted[0] === "'")
    return [typed.replaceAll("'\\''", "'"), unescaped(typed.replaceAll("'\\''", "'"), /\\(['\\])/g)];
  if (quoted[0] === "`") return [typed];
  const value = unescaped(typed, /\\([nrt"\\$`])/g);
  const inNode = unescaped(typed, /\\([nr])/g);
  const inPython = unescaped(typed, /\\([abfnrtv"'\\])/g);
  const inShell = unescaped(typed, /\\(["\\$`])/g);
  const inGoOrRuby = typed.replace(/\\(.)/g, (_, escaped: string) => ({ n: "\n", r: "\r" })[escaped] ?? escaped);
  return [value, typed, inNode, inPython, inShell, inGoOrRuby, inCompose(value)];
}

function unescaped(text: string, escape: RegExp): string {
  return text.replace(escape, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
}

function inCompose(value: string): string {
  return value.replace(/\$\$/g, "$");
}
