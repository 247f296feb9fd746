// Reads a list or a file of rules into memory, unless it is too large to be one.

import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from "node:fs";
import { compressionProblem, damagedGzip, MAX_LIST_BYTES, tooLarge } from "../../../lists/unpack.js";
import { isSaved } from "../../../saved/container.js";
import { fileError, reasonOf } from "../../output/messages.js";
import { isGzip } from "../../../decode/compression.js";

/** A compiled file holds tables besides the keywords. This is the most that Node reads at once. */
const MAX_COMPILED_BYTES = 2 ** 31 - 1;
/** Past this size, gzip data is first inflated only to measure it, so refusing a huge list takes little memory. */
const MAX_UNMEASURED_BYTES = 64 << 20;

/** The bytes of a file, or of standard input for `-`, with gzip undone. */
export async function readSmallFile(path: string): Promise<Buffer> {
  try {
    const stored = await readStored(path);
    const bytes = isGzip(stored) ? await inflate(stored) : stored;
    const problem = compressionProblem(bytes, path);
    if (problem) throw new Error(problem);
    return bytes;
  } catch (error) {
    const isFolder = (error as NodeJS.ErrnoException).code === "EISDIR";
    throw fileError(path, undefined, isFolder ? "This is a folder. Name a file in it." : reasonOf(error));
  }
}

async function readStored(path: string): Promise<Buffer> {
  const stats = path === "-" ? undefined : statSync(path);
  if (stats?.isFile()) {
    if (stats.size > MAX_LIST_BYTES) checkSize(stats.size, headOf(path));
    return readFileSync(path);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stats ? createReadStream(path) : process.stdin) {
    chunks.push(chunk as Buffer);
    checkSize((size += (chunk as Buffer).length), chunks[0]);
  }
  return Buffer.concat(chunks);
}

function headOf(path: string): Buffer {
  const head = Buffer.alloc(64);
  const descriptor = openSync(path, "r");
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

async function inflate(stored: Buffer): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of inflated(stored)) {
    if (size <= MAX_UNMEASURED_BYTES) chunks.push(chunk);
    checkSize((size += chunk.length), chunks[0]);
  }
  if (size <= MAX_UNMEASURED_BYTES) return Buffer.concat(chunks);
  const bytes = Buffer.allocUnsafeSlow(size);
  let at = 0;
  for await (const chunk of inflated(stored)) at += chunk.copy(bytes, at);
  return bytes;
}

async function* inflated(stored: Buffer): AsyncGenerator<Buffer> {
  const { gunzip } = await import("./gzip.js");
  yield* gunzip(piecesOf(stored), (damage) => {
    throw new Error(damagedGzip(damage.reason));
  });
}

function* piecesOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += 1 << 20) yield bytes.subarray(at, at + (1 << 20));
}

function checkSize(size: number, head: Buffer): void {
  if (size <= MAX_LIST_BYTES || (isSaved(head) && size <= MAX_COMPILED_BYTES)) return;
  throw new Error(tooLarge(isSaved(head) ? 2 : 1));
}
