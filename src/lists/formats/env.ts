// A .env file, as a table of names and values.
//
// The dotenv package is no help here: it gives no lines, keeps only the last value of a name, and passes over what it
// does not understand. Each of those would lose a secret in silence.

import type { Row } from "../tables/grid.js";
import { asAreMore, type ListMessages } from "../list-messages.js";

export const ENV_COLUMNS = ["name", "value"];

const NAME = String.raw`[^\S\n]*(?:export[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=`;
const QUOTED = String.raw`[^\S\n]*("[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*'|\x60[^\x60]*\x60)[^\S\n]*;?(?:#[^\n]*)?`;
const ASSIGNMENT = new RegExp(`^${NAME}`);
/** An assignment of a quoted value, which may span lines, or of a bare one, or else any other line. */
const STATEMENT = new RegExp(`(?:${NAME}(?:${QUOTED}|([^\\n]*))|([^\\n]*))(?:\\n|$)`, "g");
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

export function isAssignment(line: string): boolean {
  return ASSIGNMENT.test(line);
}

export function readEnv(text: string, messages: ListMessages): Row[] {
  const rows: Row[] = [];
  const skipped: number[] = [];
  const referring: number[] = [];
  let nextLine = 1;
  for (const [statement, name, quoted, bare, other] of text.matchAll(STATEMENT)) {
    const line = nextLine;
    nextLine += statement.split("\n").length - 1;
    if (name === undefined) {
      if (!/^\s*(?:[#;]|$)/.test(other)) skipped.push(line);
      continue;
    }
    const value = quoted === undefined ? bare.replace(/\s#.*/, "").trim() : unquote(quoted);
    if (quoted === undefined && /^["'`]/.test(value))
      throw messages.error(line, "This value starts with a quote, but does not end with one. Correct it.");
    if (!quoted?.startsWith("'") && /(?<!\\)\$(?:[{(]|[A-Z_]{3,}\b)/.test(quoted ?? value)) referring.push(line);
    if (value !== "") rows.push({ line, cells: [name, value] });
  }
  if (skipped.length > 0)
    messages.warn(
      skipped[0],
      `This line is not NAME=value, and is skipped${asAreMore(skipped.length)}. ` +
        `Correct it, or pass ${messages.option({ format: "lines" })} to keep whole lines.`,
    );
  if (referring.length > 0)
    messages.warn(
      referring[0],
      `This value refers to a variable, but is read as it is typed${asAreMore(referring.length)}. ` +
        "Write the value out, or put it in single quotes.",
    );
  return rows;
}

function unquote(quoted: string): string {
  const value = quoted.slice(1, -1);
  if (quoted[0] !== '"') return value;
  return value.replace(/\\([nrt"\\$`])/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
}
