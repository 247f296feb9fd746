// A tab's state in a link: `#keywords=DATA`, where DATA is the state as JSON, compressed with zlib, in base64. Browsers
// send no fragment to a server. zlib's checksum reveals a link that was cut short or altered on its way.

import { fromBase64, toBase64 } from "./base64.js";
import { keysTooLong, parseState, type TabState } from "./fields.js";

/** Short enough for the address bar of every major browser. */
const MAX_DATA_LENGTH = 60_000;
/** zlib can expand a thousandfold, so the unpacked size needs a limit of its own. */
const MAX_JSON_BYTES = 2_000_000;

const LIMITS = `A link holds up to ${MAX_DATA_LENGTH.toLocaleString("en-US")} characters, which may unpack to 2 MB.`;
const TOO_LARGE_TO_SHARE = `This tab holds too much for a link. ${LIMITS} Shorten its inputs, or send them as files.`;
const TOO_LARGE_TO_OPEN = `This link is too large to open. ${LIMITS} Ask its sender for a shorter one.`;
const DAMAGED = "This link is damaged, and perhaps cut short. Copy all of it, or ask its sender for a new one.";

export async function encodeState(state: TabState): Promise<string> {
  const json = new Blob([JSON.stringify(state)]);
  if (keysTooLong(state).length > 0 || json.size > MAX_JSON_BYTES) throw new RangeError(TOO_LARGE_TO_SHARE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const data = toBase64(new Uint8Array(packed));
  if (data.length > MAX_DATA_LENGTH) throw new RangeError(TOO_LARGE_TO_SHARE);
  return data;
}

/** `data` may come from anyone. A rejection has a message for the user, which quotes none of it. */
export async function decodeState(data: string): Promise<TabState> {
  if (data.length > MAX_DATA_LENGTH) throw new RangeError(TOO_LARGE_TO_OPEN);
  // A link that is copied from a sentence often brings the punctuation after it along.
  const packed = fromBase64(data.replace(/[.,;:!?)]{1,3}$/, ""));
  if (!packed) throw new Error(DAMAGED);
  try {
    return parseState(await unpack(packed));
  } catch (error) {
    throw error instanceof RangeError ? error : new Error(DAMAGED);
  }
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0, next; !(next = await reader.read()).done;) {
    size += next.value.length;
    if (size > MAX_JSON_BYTES) throw new RangeError(TOO_LARGE_TO_OPEN);
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
