// Values as JavaScript source, for the code that each panel shows.

const LINE_WIDTH = 72;
const NAME = /^[A-Za-z_$][\w$]*$/;

/** More text than this is read from a file rather than written into the code. */
export const MAX_INLINE_LENGTH = 3000;

export const IMPORT_READ_FILE = 'import { readFileSync } from "node:fs";';

/** Source that `literal` writes as it is, such as the name of an import. */
export class Expression {
  constructor(readonly source: string) {}
}

/** As the value of a field, it makes `literal` spread the object that the field's key names. */
export const SPREAD = Symbol("spread");

/** `value` on one line if it fits, and else one item a line. Fields that are undefined are left out. */
export function literal(value: unknown, indent = ""): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof Expression) return value.source;
  if (typeof value !== "object" || value === null) return String(value);

  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => literal(item, inner))
    : Object.entries(value)
        .filter(([, field]) => field !== undefined)
        .map(([key, field]) =>
          field === SPREAD ? `...${key}` : `${NAME.test(key) ? key : stringLiteral(key)}: ${literal(field, inner)}`,
        );
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const padding = Array.isArray(value) || items.length === 0 ? "" : " ";
  const flat = open + padding + items.join(", ") + padding + close;
  if (indent.length + flat.length <= LINE_WIDTH && !flat.includes("\n")) return flat;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}${close}`;
}

/** The last argument of a call, or nothing if every option has its default. */
export function optionsArgument(options: object): string {
  const source = literal(options);
  return source === "{}" ? "" : `, ${source}`;
}

/** A text of several lines as a template literal, or a call that reads it if it is long. */
export function textSource(text: string, fileName: string): string {
  if (text.length > MAX_INLINE_LENGTH) return `readFileSync("${fileName}", "utf8")`;
  return text.includes("\n") ? `\`${showHidden(text.replace(/[\\`]|\$(?=\{)/g, "\\$&"))}\`` : stringLiteral(text);
}

/** Joins the lines that are there. `false` stands for a line that is not needed. */
export function program(...lines: (string | false)[]): string {
  return lines.filter((line) => line !== false).join("\n");
}

function stringLiteral(text: string): string {
  const double = showHidden(JSON.stringify(text));
  return text.includes('"') && !text.includes("'") ? `'${double.slice(1, -1).replaceAll('\\"', '"')}'` : double;
}

/** Characters that cannot be seen, or that a paste could lose, as escapes. */
function showHidden(source: string): string {
  return source.replace(/(?![\n\t])[\p{Cc}\p{Cf}\p{Cs}]/gu, (hidden) => `\\u{${hidden.codePointAt(0)!.toString(16)}}`);
}
