// Decoders. UTF-8 needs no package. Other encodings go through iconv-lite, which is loaded on first use. It needs
// Node's Buffer, so package.json leaves it out of bundles for browsers, whose own TextDecoder knows the common ones.

import { joinBytes } from "../arrays.js";
import { completeLength, decode, isValid } from "../text/utf8.js";
import { textDecoderClass } from "../web-globals.js";
import { isAscii } from "./bytes.js";
import { UTF8 } from "./encoding.js";

export interface Charset {
  name: string;
  /** A new decoder, which keeps a character that is cut until its next call. */
  decoder(): (bytes: Uint8Array, isLast: boolean) => string;
  /** What invalid bytes are decoded as. Absent for UTF-8, which is checked beforehand. */
  damage?: RegExp;
}

export const utf8: Charset = {
  name: UTF8,
  decoder() {
    // Node's streaming TextDecoder is several times slower than its plain one, so a cut character is kept here.
    let rest = new Uint8Array();
    return (bytes, isLast) => {
      const whole = rest.length === 0 ? bytes : joinBytes([rest, bytes]);
      const end = isLast ? whole.length : completeLength(whole, whole.length);
      rest = Uint8Array.from(whole.subarray(end));
      return decode(whole.subarray(0, end));
    };
  },
};

/** Undefined if the encoding is unknown. */
export async function loadCharset(name: string): Promise<Charset | undefined> {
  if (name === UTF8) return utf8;
  const { encodingExists, getDecoder } = await import("iconv-lite");
  if (!encodingExists) return webCharset(name);
  if (!encodingExists(name)) return undefined;
  const decoder: Charset["decoder"] = () => {
    const stream = getDecoder(name);
    return (bytes, isLast) => stream.write(asBuffer(bytes)) + ((isLast && stream.end()) || "");
  };
  return { name, decoder, damage: name.startsWith("utf-") ? /\p{Cs}/u : /\ufffd/ };
}

/** Only iconv-lite is given this, so it is never called in a browser. */
function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return globalThis.Buffer.from(buffer, byteOffset, length);
}

function webCharset(name: string): Charset | undefined {
  const decoder: Charset["decoder"] = () => {
    const stream = new (textDecoderClass())(name);
    return (bytes, isLast) => stream.decode(bytes, { stream: !isLast });
  };
  try {
    decoder();
    return { name, decoder, damage: /\ufffd/ };
  } catch {
    return undefined;
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  return isAscii(bytes) || isValid(bytes, 0, bytes.length);
}
