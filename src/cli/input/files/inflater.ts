// zlib's inflation as a series of steps, each of which says how much input it used, and zlib's checksum.

import * as zlib from "node:zlib";

const PIECE_BYTES = 256 * 1024;

export interface Inflated {
  pieces: Buffer[];
  usedBytes: number;
  /** If present, `pieces` lack the end of the text that preceded the damage. */
  error: Error | null | undefined;
}

/** Inflates one raw deflate stream. */
export class Inflater {
  readonly #stream = zlib.createInflateRaw({ chunkSize: PIECE_BYTES });
  readonly #pieces: Buffer[] = [];

  constructor() {
    this.#stream.on("data", (piece: Buffer) => this.#pieces.push(piece));
  }

  async write(bytes: Buffer): Promise<Inflated> {
    const stream = this.#stream;
    const usedBefore = stream.bytesWritten;
    const error = await new Promise<Inflated["error"]>((resolve) =>
      stream.removeAllListeners("error").on("error", resolve).write(bytes, resolve),
    );
    while (stream.read() !== null); // Each read passes what is still queued to the "data" listener.
    return { pieces: this.#pieces.splice(0), usedBytes: stream.bytesWritten - usedBefore, error };
  }

  close(): void {
    this.#stream.destroy();
  }
}

/** Continues a CRC-32. Node has one from 20.15 on. */
export function crc32(bytes: Buffer, earlier: number): number {
  return (zlib.crc32 ?? tableCrc32)(bytes, earlier);
}

let crcTable: Int32Array | undefined;

export function tableCrc32(bytes: Buffer, earlier: number): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let crc = ~earlier;
  for (let at = 0; at < bytes.length; at++) crc = crcTable[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
