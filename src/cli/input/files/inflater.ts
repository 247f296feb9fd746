// zlib's inflation as a series of steps, each of which says how much input it used, and zlib's checksum.

import * as zlib from "node:zlib";
import { tableCrc32 } from "../../../decode/crc32.js";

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
