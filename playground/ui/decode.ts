// From an opened file to its text, by the command's rules for compression and encodings.

import { utf8 } from "../../src/decode/charset.js";
import { documentFormatOf } from "../../src/decode/compression.js";
import { charsetOf, decodeLoosely, decodeText } from "../../src/decode/decode-file.js";
import { unpack } from "../../src/lists/unpack.js";
import type { Reading } from "../reading.js";
import { checkSize } from "./files.js";

const HEAD_BYTES = 1 << 16;

export interface Decoded {
  /** Its lines end in LF. */
  text: string;
  /** How the file's first line ends. */
  lineEnd: string;
}

/** A list must be decoded rightly or not at all. A text that `mayBeDamaged` is still searched, with a warning. */
export async function decodeFile(
  stored: Uint8Array,
  { messages }: Reading,
  { encoding, mayBeDamaged }: { encoding: string | undefined; mayBeDamaged: boolean },
): Promise<Decoded> {
  const bytes = await unpack(stored, messages);
  checkSize(bytes.length);
  const format = documentFormatOf(bytes);
  if (format) throw new Error(`This is a ${format} file, and not plain text. Unpack it, or save it as UTF-8.`);

  let charset = utf8;
  let text: string;
  try {
    charset = await charsetOf(bytes, messages, encoding);
    text = decodeText({ bytes, charset, messages });
  } catch (error) {
    if (!mayBeDamaged || encoding !== undefined || bytes.includes(0)) throw error;
    const remedy = `Pass ${messages.option("encoding")}, such as windows-1251 or shift_jis.`;
    messages.warn(undefined, `Not valid UTF-8, so some letters are lost, and matches may be missed. ${remedy}`);
    text = decodeLoosely(bytes, charset);
  }
  const [lineEnd = "\n"] = /\r\n?|\n/.exec(charset.decoder()(bytes.subarray(0, HEAD_BYTES), true)) ?? [];
  return { text, lineEnd };
}
