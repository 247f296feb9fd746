// Tells compressed and packed files by their first bytes. Searching their bytes would miss the text inside them.

/** Each magic number is spelled as Latin-1. */
type Magic = [name: string, ...prefixes: string[]];

const GZIP = "\x1f\x8b";
const ZIP = "PK\x03\x04";

/** A block size follows "BZh", and then the magic number of a block or of the end. */
const BZIP2 = [..."123456789"].flatMap((size) => [`BZh${size}1AY&SY`, `BZh${size}\x17rE8P\x90`]);

const COMPRESSED: Magic[] = [
  ["xz", "\xfd7zXZ\0"],
  ["bzip2", ...BZIP2],
  ["zstd", "\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"],
  ["lz4", "\x04\x22\x4d\x18", "\x02\x21\x4c\x18"],
  ["lzip", "LZIP\x01"],
  ["lzma", "\x5d\0\0\x80\0", "\x5d\0\0\0\x04"],
  ["lzop", "\x89LZO\0"],
  ["compress", "\x1f\x9d"],
  ["Snappy", "\xff\x06\0\0sNaPpY"],
  ["7-Zip", "7z\xbc\xaf\x27\x1c"],
  ["RAR", "Rar!\x1a\x07"],
];

const DOCUMENTS: Magic[] = [
  ["zip or Office", ZIP, "\xd0\xcf\x11\xe0\xa1\xb1"],
  ["PDF", "%PDF-"],
  ["Parquet", "PAR1\x15"],
];

const PREFIXES = [GZIP, ...[...COMPRESSED, ...DOCUMENTS].flatMap(([, ...prefixes]) => prefixes)];
const LONGEST_PREFIX = Math.max(...PREFIXES.map((prefix) => prefix.length));

const FIRST_BYTES = new Set(PREFIXES.map((prefix) => prefix.charCodeAt(0)));

function spell(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, LONGEST_PREFIX));
}

function nameIn(formats: Magic[], head: Uint8Array): string | undefined {
  if (!FIRST_BYTES.has(head[0])) return undefined;
  const start = spell(head);
  return formats.find(([, ...prefixes]) => prefixes.some((prefix) => start.startsWith(prefix)))?.[0];
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;
export const isZip = (head: Uint8Array): boolean => spell(head).startsWith(ZIP);

/** The name of a compression that we cannot undo. Brotli has no magic number, so only the `path` shows it. */
export function compressionOf(head: Uint8Array, path = ""): string | undefined {
  return nameIn(COMPRESSED, head) ?? (/\.\w+\.br$/.test(path) && !isText(head) ? "Brotli" : undefined);
}

/** The name of a file format that keeps its text packed inside it. */
export function documentFormatOf(head: Uint8Array): string | undefined {
  return nameIn(DOCUMENTS, head);
}

/** Whether more bytes could turn `head` into a magic number. */
export function isPartialMagic(head: Uint8Array): boolean {
  const start = spell(head);
  return PREFIXES.some((prefix) => prefix.length > start.length && prefix.startsWith(start));
}

function isText(head: Uint8Array): boolean {
  return head.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d));
}
