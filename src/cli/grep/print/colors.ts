// grep's colours, with the changes that GREP_COLORS asks for.

/** What goes before and after a coloured text. Both are empty for no colour. */
export interface Paint {
  open: Buffer;
  close: Buffer;
}

export interface LinePaints {
  line: Paint;
  match: Paint;
}

export interface Paints {
  name: Paint;
  lineNumber: Paint;
  offset: Paint;
  separator: Paint;
  selected: LinePaints;
  context: LinePaints;
}

const DEFAULTS = "mt=01;31:fn=35:ln=32:bn=32:se=36";

export function paintsOf(colors: string | undefined, isInverted: boolean): Paints {
  const codes = new Map<string, string | undefined>();
  for (const entry of colors === undefined ? [] : `${DEFAULTS}:${colors}`.split(":")) {
    const parts = /^([^=]+)(?:=([\d;]*))?$|^$/.exec(entry);
    // grep keeps what precedes a malformed entry.
    if (!parts) break;
    for (const key of parts[1] === "mt" ? ["ms", "mc"] : [parts[1]]) codes.set(key, parts[2] ?? codes.get(key));
  }
  const erase = codes.has("ne") ? "" : "\x1b[K";
  const paint = (key: string): Paint => {
    const code = codes.get(key);
    return { open: Buffer.from(code ? `\x1b[${code}m${erase}` : ""), close: Buffer.from(code ? `\x1b[m${erase}` : "") };
  };
  const isSwapped = isInverted && codes.has("rv");
  return {
    name: paint("fn"),
    lineNumber: paint("ln"),
    offset: paint("bn"),
    separator: paint("se"),
    selected: { line: paint(isSwapped ? "cx" : "sl"), match: paint("ms") },
    context: { line: paint(isSwapped ? "sl" : "cx"), match: paint("mc") },
  };
}

export function painted({ open, close }: Paint, text: string | Uint8Array): Buffer {
  return Buffer.concat([open, typeof text === "string" ? Buffer.from(text) : text, close]);
}
