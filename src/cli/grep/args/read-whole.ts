import { readFileSync } from "node:fs";
import { readChunks } from "../../input/files/chunks.js";
import { STANDARD_INPUT } from "../../input/files/walk.js";
import { fileError, reasonOf } from "../../output/messages.js";

/** The bytes of the file that a flag names, as they are stored. `-` is standard input. */
export async function readWhole(path: string): Promise<Buffer> {
  try {
    if (path !== "-") return readFileSync(path);
    const chunks: Buffer[] = [];
    for await (const chunk of readChunks(STANDARD_INPUT)) chunks.push(Buffer.from(chunk));
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError(path, undefined, reasonOf(error));
  }
}
