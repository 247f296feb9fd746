// The envelope of every saved matcher: a header, then a list of sections. docs/saved-format.md gives the layout.

import { type Bytes, copyBytes } from "../arrays.js";
import { describe, isBytes } from "../validate.js";
import { checksum } from "./checksum.js";

export type SavedKind = "keywords" | "signatures";
export type FormatVersion = 1 | 2 | 3;

const KINDS: readonly SavedKind[] = ["keywords", "signatures"];
const MAGIC = [0x89, 0x68, 0x61, 0x79, 0x72, 0x61, 0x6b, 0x65]; // A byte that begins no text, then "hayrake".
/** The newest format. A file gets the oldest that can hold it, so that as many versions as possible can open it. */
const FORMAT_VERSION: FormatVersion = 3;

const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const LENGTH_AT = 20;
const KIND_AT = 28;
const HEADER_BYTES = 32;
const SECTION_HEADER_BYTES = 8;

const REMEDY = "Restore it from a copy, or build it again from its patterns.";

/** Whether the bytes begin as a saved matcher does. */
export function isSaved(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

export function pack(kind: SavedKind, sections: readonly Uint8Array[], version: FormatVersion = 1): Bytes {
  const length = sections.reduce((sum, section) => sum + spaceFor(section.length), HEADER_BYTES);
  const bytes = new Uint8Array(length);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint32(VERSION_AT, version, true);
  view.setBigUint64(LENGTH_AT, BigInt(length), true);
  view.setUint32(KIND_AT, KINDS.indexOf(kind), true);
  let at = HEADER_BYTES;
  for (const section of sections) {
    view.setBigUint64(at, BigInt(section.length), true);
    bytes.set(section, at + SECTION_HEADER_BYTES);
    at += spaceFor(section.length);
  }
  view.setBigUint64(CHECKSUM_AT, checksum(bytes.subarray(HEADER_BYTES), KINDS.indexOf(kind)), true);
  return bytes;
}

/** Checks the envelope and returns the sections. They are aligned to 8 bytes, and may be views of `saved`. */
export function unpack(kind: SavedKind, saved: unknown): Uint8Array[] {
  if (!isBytes(saved)) throw new TypeError(`load takes the Uint8Array that save returned, not ${describe(saved)}.`);
  const isAligned = saved.byteOffset % 8 === 0;
  const bytes = isAligned ? new Uint8Array(saved.buffer, saved.byteOffset, saved.length) : copyBytes(saved);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkHeader(kind, bytes, view);

  const sections: Uint8Array[] = [];
  for (let at = HEADER_BYTES; at < bytes.length;) {
    const length = Number(view.getBigUint64(at, true));
    if (at + spaceFor(length) > bytes.length) throw damaged("a section runs past its end");
    sections.push(bytes.subarray(at + SECTION_HEADER_BYTES, at + SECTION_HEADER_BYTES + length));
    at += spaceFor(length);
  }
  return sections;
}

export function damaged(cause: string): Error {
  return new Error(`The saved matcher is damaged or altered: ${cause}. ${REMEDY}`);
}

function checkHeader(kind: SavedKind, bytes: Uint8Array, view: DataView): void {
  if (!MAGIC.every((byte, index) => index >= bytes.length || bytes[index] === byte))
    throw new Error("This is not a saved hayrake matcher. Pass bytes that came from save() or `hayrake compile`.");
  if (bytes.length < HEADER_BYTES)
    throw new Error(`The saved matcher is truncated: it has only ${bytes.length} bytes. ${REMEDY}`);

  const version = view.getUint32(VERSION_AT, true);
  if (version > FORMAT_VERSION)
    throw new Error(
      `The saved matcher comes from a newer hayrake: its format is ${version}, ` +
        `and this version reads up to ${FORMAT_VERSION}. Upgrade hayrake.`,
    );
  if (version === 0) throw damaged("its format version is 0");

  const length = Number(view.getBigUint64(LENGTH_AT, true));
  const savedKind = view.getUint32(KIND_AT, true);
  const isIntact =
    bytes.length % 8 === 0 &&
    checksum(bytes.subarray(HEADER_BYTES), savedKind) === view.getBigUint64(CHECKSUM_AT, true);
  if (!isIntact && bytes.length < length)
    throw new Error(`The saved matcher is truncated: it has ${bytes.length} of its ${length} bytes. ${REMEDY}`);
  if (bytes.length !== length) throw damaged(`it has ${bytes.length} bytes where its header says ${length}`);
  if (!isIntact) throw damaged("its checksum is wrong");
  if (KINDS[savedKind] !== kind)
    throw new Error(
      `This saved matcher holds ${KINDS[savedKind] ?? "a newer kind of pattern"}, not ${kind}. ` +
        "Load it with the class that saved it.",
    );
}

function spaceFor(sectionLength: number): number {
  return SECTION_HEADER_BYTES + 8 * Math.ceil(sectionLength / 8);
}
