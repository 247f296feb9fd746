// Reads the entries of a zip archive that is in memory.
//
// fflate inflates them. Its own reader of archives is no help here: it checks neither sizes nor checksums, and it
// unpacks an entry all at once.

import { Inflate } from "fflate";
import { decode } from "../text/utf8.js";
import { slicesOf } from "./bytes.js";
import { tableCrc32 } from "./crc32.js";

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  /** The size that the archive declares. `unpack` fails as soon as it would give more. */
  size: number;
  unpack(): Generator<Uint8Array>;
}

export class ChecksumError extends Error {}

const Signature = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 } as const;
const Method = { stored: 0, deflated: 8 } as const;
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
/** A field with this value is too small, and has its real value in a ZIP64 record. */
const IN_ZIP64 = 0xffffffff;
/** Deflate expands a thousandfold at most, so inflating a slice of this size at a time bounds the memory. */
const SLICE_BYTES = 1 << 13;

/** Throws if the archive is damaged. A read past its end is a RangeError of the DataView. */
export function* zipEntries(bytes: Uint8Array): Generator<ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - END_BYTES;
  while (u32(end) !== Signature.end) end--;
  const isZip64 = end >= LOCATOR_BYTES && u32(end - LOCATOR_BYTES) === Signature.zip64Locator;
  const directory = isZip64 ? u64(u64(end - LOCATOR_BYTES + 8) + 48) : u32(end + 16);

  for (let at = directory; u32(at) === Signature.entry;) {
    const [flags, method, crc] = [u16(at + 8), u16(at + 10), u32(at + 16)];
    const extraStart = at + 46 + u16(at + 28);
    const extraEnd = extraStart + u16(at + 30);
    let wide = extraStart;
    while (wide < extraEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [size, storedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === IN_ZIP64 ? u64((wide += 8) - 4) : u32(at + field),
    );
    const unpack = (): Generator<Uint8Array> => {
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      return checked(piecesOf(bytes.subarray(start, start + storedSize), method), size, crc);
    };
    yield { name: decode(bytes.subarray(at + 46, extraStart)), isEncrypted: (flags & 1) === 1, size, unpack };
    at = extraEnd + u16(at + 32);
  }
}

function* piecesOf(stored: Uint8Array, method: number): Generator<Uint8Array> {
  if (method === Method.stored) return yield* slicesOf(stored);
  if (method !== Method.deflated) throw new Error("An entry has an unknown compression.");
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  for (let at = 0; at < stored.length; at += SLICE_BYTES) {
    inflater.push(stored.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= stored.length);
    for (const piece of pieces.splice(0)) yield* slicesOf(piece);
  }
}

function* checked(pieces: Iterable<Uint8Array>, size: number, crc: number): Generator<Uint8Array> {
  const found = { size: 0, crc: 0 };
  for (const piece of pieces) {
    found.size += piece.length;
    if (found.size > size) throw new Error("An entry is larger than it claims.");
    found.crc = tableCrc32(piece, found.crc);
    yield piece;
  }
  if (found.crc !== crc) throw new ChecksumError();
}
