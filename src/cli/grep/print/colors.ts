// grep's colours, with the changes that GREP_COLORS asks for.

/** What goes before and after a coloured text. Both are empty for no colour. */
export interface Color {
  open: Buffer;
  close: Buffer;
}

export interface LineColors {
  line: Color;
  match: Color;
}

export interface GrepPalette {
  name: Color;
  lineNumber: Color;
  offset: Color;
  separator: Color;
  selected: LineColors;
  context: LineColors;
}

const DEFAULTS = "mt=01;31:fn=35:ln=32:bn=32:se=36";

export function paletteOf(colors: string | undefined, isInverted: boolean): GrepPalette {
  const codes = new Map<string, string | undefined>();
  for (const entry of colors === undefined ? [] : `${DEFAULTS}:${colors}`.split(":")) {
    const parts = /^([^=]+)(?:=([\d;]*))?$|^$/.exec(entry);
    // grep keeps what precedes a malformed entry.
    if (!parts) break;
    for (const key of parts[1] === "mt" ? ["ms", "mc"] : [parts[1]]) codes.set(key, parts[2] ?? codes.get(key));
  }
  const erase = codes.has("ne") ? "" : "\x1b[K";
  const color = (key: string): Color => {
    const code = codes.get(key);
    return { open: Buffer.from(code ? `\x1b[${code}m${erase}` : ""), close: Buffer.from(code ? `\x1b[m${erase}` : "") };
  };
  const isSwapped = isInverted && codes.has("rv");
  return {
    name: color("fn"),
    lineNumber: color("ln"),
    offset: color("bn"),
    separator: color("se"),
    selected: { line: color(isSwapped ? "cx" : "sl"), match: color("ms") },
    context: { line: color(isSwapped ? "sl" : "cx"), match: color("mc") },
  };
}

export function colored({ open, close }: Color, text: string | Uint8Array): Buffer {
  return Buffer.concat([open, typeof text === "string" ? Buffer.from(text) : text, close]);
}
