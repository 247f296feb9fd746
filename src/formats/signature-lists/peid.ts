// PEiD's userdb.txt: a `[name]`, and then `key = value` lines. A signature may go on over the lines after its own.

import { emptyEntry, extendEntry, type Line, type ListEntry } from "./entry.js";

const PEID_FIELD = /^\s*([a-z_]+)\s*=\s*/i;

/** The first line is a name. */
export function parsePeid(lines: readonly Line[]): ListEntry[] {
  const entries: ListEntry[] = [];
  let key: string | undefined;
  for (const line of lines) {
    const text = line.text.trim();
    if (text.startsWith("[")) {
      entries.push(emptyEntry(text.slice(1, text.includes("]") ? text.lastIndexOf("]") : undefined).trim(), line));
      key = undefined;
      continue;
    }

    const field = PEID_FIELD.exec(line.text);
    key = field?.[1].toLowerCase() ?? (key === "signature" ? key : undefined);
    const start = field?.[0].length ?? 0;
    let entry = entries[entries.length - 1];
    if (key === "signature") {
      if (field && entry.signature !== "") entries.push((entry = emptyEntry(entry.name ?? "", line)));
      extendEntry(entry, { number: line.number, text: line.text.replace(/;.*/, "") }, start);
    } else if (key === "ep_only") {
      const value = /^(?:(true|yes|1)|false|no|0)\s*(?:;|$)/i.exec(line.text.slice(start));
      entry.isAtEntryPoint = value?.[1] !== undefined;
      if (!value) entry.problem ??= { line: line.number, column: start + 1, message: "ep_only must be true or false." };
    } else if (key === undefined) {
      entry.problem ??= { line: line.number, column: 1, message: 'Expected "[name]", "signature =" or "ep_only =".' };
    }
  }
  return entries;
}
