// Reads gzip (RFC 1952) as a stream, and gives all the text that precedes any damage.
//
// Node's own gunzip cannot: it drops its last output when a checksum is wrong or junk follows, and it ignores the
// members that follow zero padding. So the framing is read here, and zlib only inflates.

import { gzipSync } from "node:zlib";
import { isGzip } from "../../../decode/compression.js";
import { crc32, Inflater } from "./inflater.js";

/** Deflate expands a thousandfold at most, so inflating a slice of this size at a time bounds the memory. */
const SLICE_BYTES = 32 * 1024;
/** A pipe cannot be read again, so this much of it is kept in case it turns out to be damaged. */
const MAX_HISTORY_BYTES = 32 << 20;
const FIXED_HEADER_BYTES = 10;
const MAX_HEADER_BYTES = 1 << 20;
const TRAILER_BYTES = 8;
const DEFLATE = 8;
const Flag = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 } as const;

export interface GzipHeader {
  length: number;
  /** The same header without the fields that describe the compressed data, so that it fits other data. */
  reusable: Buffer;
}

/** The header that `bytes` start with, or undefined if they do not hold all of it. */
export function readGzipHeader(bytes: Buffer): GzipHeader | undefined {
  if (bytes.length < FIXED_HEADER_BYTES) return undefined;
  const flags = bytes[3];
  if (bytes[2] !== DEFLATE || flags & Flag.reserved) throw new GzipDamage("a header is not valid");
  let at = FIXED_HEADER_BYTES;
  if (flags & Flag.extra) at += at + 2 <= bytes.length ? 2 + bytes.readUInt16LE(at) : Infinity;
  const textStart = at;
  for (const field of [Flag.name, Flag.comment]) if (flags & field) at = bytes.indexOf(0, at) + 1 || Infinity;
  const length = at + (flags & Flag.headerCrc ? 2 : 0);
  if (length > bytes.length) return undefined;
  const reusable = Buffer.concat([bytes.subarray(0, FIXED_HEADER_BYTES), bytes.subarray(textStart, at)]);
  reusable[3] &= ~(Flag.extra | Flag.headerCrc);
  return { length, reusable };
}

/** One member that holds `text`, under the given header or else a blank one. */
export function gzipMember(text: Buffer, header: GzipHeader | undefined): Buffer {
  const member = gzipSync(text);
  return header ? Buffer.concat([header.reusable, member.subarray(FIXED_HEADER_BYTES)]) : member;
}

/** Gives the compressed bytes from `start` to `end` once more. */
export type Reread = (range: { start: number; end: number }) => AsyncIterable<Buffer> | Iterable<Buffer>;

/** The text of every member. Where the data is damaged, the text ends and `onDamage` is told why. */
export async function* gunzip(
  chunks: AsyncGenerator<Buffer> | Generator<Buffer>,
  onDamage: (error: GzipDamage) => void,
  reread?: Reread,
): AsyncGenerator<Buffer> {
  const input = new Lookahead(chunks);
  try {
    do {
      await skipHeader(input);
      yield* inflateMember(input, reread);
    } while (await skipPadding(input));
  } catch (error) {
    if (!(error instanceof GzipDamage)) throw error;
    onDamage(error);
  } finally {
    await chunks.return(undefined);
  }
}

class GzipDamage extends Error {
  constructor(readonly reason: string) {
    super(`The gzip data is damaged or cut short: ${reason}. Only the text before that was read.`);
  }
}

/** The bytes that are read and not yet used. */
class Lookahead {
  bytes: Buffer = Buffer.alloc(0);
  /** Where `bytes` start in the file. */
  offset = 0;
  readonly #chunks: AsyncIterator<Buffer> | Iterator<Buffer>;

  constructor(chunks: AsyncIterator<Buffer> | Iterator<Buffer>) {
    this.#chunks = chunks;
  }

  /** Reads on until `count` bytes are held. Returns false if the input ends first. */
  async fill(count: number): Promise<boolean> {
    while (this.bytes.length < count) {
      this.bytes = Buffer.from(this.bytes); // The next read overwrites the last chunk.
      const next = await this.#chunks.next();
      if (next.done) return false;
      this.bytes = this.bytes.length > 0 ? Buffer.concat([this.bytes, next.value]) : next.value;
    }
    return true;
  }

  skip(count: number): void {
    this.bytes = this.bytes.subarray(count);
    this.offset += count;
  }
}

async function skipHeader(input: Lookahead): Promise<void> {
  await input.fill(2);
  if (!isGzip(input.bytes)) throw new GzipDamage("what follows its end is not gzip");
  let header: GzipHeader | undefined;
  while (!(header = readGzipHeader(input.bytes)))
    if (input.bytes.length > MAX_HEADER_BYTES || !(await input.fill(input.bytes.length + 1)))
      throw new GzipDamage("a header never ends");
  input.skip(header.length);
}

/** Tapes and block devices pad a member with zeros. Returns whether anything follows them. */
async function skipPadding(input: Lookahead): Promise<boolean> {
  while (await input.fill(1)) {
    const end = input.bytes.findIndex((byte) => byte !== 0);
    input.skip(end < 0 ? input.bytes.length : end);
    if (end >= 0) return true;
  }
  return false;
}

async function* inflateMember(input: Lookahead, reread: Reread | undefined): AsyncGenerator<Buffer> {
  const start = input.offset;
  const inflater = new Inflater();
  let history: Buffer[] | undefined = reread ? undefined : [];
  let checksum = 0;
  let size = 0;
  try {
    for (let isEnd = false; !isEnd;) {
      if (!(await input.fill(1))) throw new GzipDamage("unexpected end of file");
      const slice = input.bytes.subarray(0, SLICE_BYTES);
      const { pieces, usedBytes, error } = await inflater.write(slice);
      for (const piece of pieces) {
        checksum = crc32(piece, checksum);
        size += piece.length;
        yield piece;
      }
      if (error) {
        const earlier = reread?.({ start, end: input.offset }) ?? history;
        if (earlier) yield* salvage(earlier, slice, size);
        throw new GzipDamage(error.message);
      }
      // zlib leaves input unused only at the end of the deflate stream.
      isEnd = usedBytes < slice.length;
      if (input.offset - start < MAX_HISTORY_BYTES) history?.push(Buffer.from(slice));
      else history = undefined;
      input.skip(usedBytes);
    }
  } finally {
    inflater.close();
  }
  if (!(await input.fill(TRAILER_BYTES))) throw new GzipDamage("unexpected end of file");
  if (input.bytes.readUInt32LE(0) !== checksum || input.bytes.readUInt32LE(4) !== size % 2 ** 32)
    throw new GzipDamage("a checksum is wrong");
  input.skip(TRAILER_BYTES);
}

/**
 * zlib drops the text of the write that meets damage. So this inflates the member again, and gives zlib the damaged
 * slice a byte at a time. The first `givenBytes` of the text are not repeated.
 */
async function* salvage(earlier: ReturnType<Reread>, damaged: Buffer, givenBytes: number): AsyncGenerator<Buffer> {
  async function* slices(): AsyncGenerator<Buffer> {
    for await (const chunk of earlier)
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield chunk.subarray(at, at + SLICE_BYTES);
    for (let at = 0; at < damaged.length; at++) yield damaged.subarray(at, at + 1);
  }
  const inflater = new Inflater();
  const salvaged: Buffer[] = [];
  let size = 0;
  for await (const slice of slices()) {
    const { pieces, error } = await inflater.write(slice);
    for (const piece of pieces) {
      if (size + piece.length > givenBytes) salvaged.push(piece.subarray(Math.max(0, givenBytes - size)));
      size += piece.length;
    }
    if (error) break;
  }
  inflater.close();
  yield Buffer.concat(salvaged);
}
