// Splits a text into the lines that hold its JSON records.

import type { DecodedText } from "./read-text.js";

const MAX_RECORD_BYTES = 256 << 20;

/** The lines that each chunk completes, with their line ends. They are valid until the next are asked for. */
export async function* readLines(text: DecodedText): AsyncGenerator<Buffer[]> {
  const lineEnd = text.lineEnd === "\r" ? 0x0d : 0x0a;
  let pieces: Buffer[] = [];
  let heldBytes = 0;
  for await (const chunk of text.chunks) {
    const lines: Buffer[] = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(lineEnd, start) + 1) > 0; start = end) lines.push(chunk.subarray(start, end));
    if (lines.length > 0 && heldBytes > 0) {
      lines[0] = Buffer.concat([...pieces, lines[0]]);
      pieces = [];
      heldBytes = 0;
    }
    if (start < chunk.length) pieces.push(Buffer.from(chunk.subarray(start)));
    heldBytes += chunk.length - start;
    yield lines;
    if (heldBytes > MAX_RECORD_BYTES) throw new Error("A record is longer than 256 MiB. Search it without --jsonl.");
  }
  if (heldBytes > 0) yield [Buffer.concat(pieces)];
}
