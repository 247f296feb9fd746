// Names of encodings, and what the first bytes of a file say about it.

export const UTF8 = "utf-8";

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  [UTF8, [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** iconv-lite knows these names too, but in them a character's bytes depend on what came before. */
const UNSUPPORTED = /^(base64|hex|cesu8|utf7|utf7imap|unicode11utf7)$/;

/** Gives the Unicode encodings a single spelling. `utf-16` leaves the byte order open. Undefined if it is unsupported. */
export function encodingName(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (plain === "utf8" || plain === "utf8sig") return UTF8;
  const wide = /^(?:utf(16|32)|ucs([24]))(le|be)?$/.exec(plain);
  if (wide) return `utf-${wide[1] ?? Number(wide[2]) * 8}${wide[3] ?? ""}`;
  return UNSUPPORTED.test(plain) ? undefined : name;
}

export function unknownEncoding(name: string): string {
  return `Unknown encoding "${name}". Examples: utf-8, utf-16le, windows-1252, shift_jis, gbk.`;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

export function encodingByMark(head: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => startsWith(head, mark))?.[0];
}

/** Whether more bytes could turn `head` into a byte-order mark. */
export function isPartialMark(head: Uint8Array): boolean {
  return BYTE_ORDER_MARKS.some(([, mark]) => head.length < mark.length && head.every((byte, at) => byte === mark[at]));
}

export function isWide(encoding: string): boolean {
  return /^utf-(16|32)/.test(encoding);
}
