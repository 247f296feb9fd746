// Recognises UTF-16 and UTF-32 that have no byte-order mark.
//
// Latin text shows itself by the zero in every code unit. Other scripts need more care, since almost any two bytes
// are some character: the sample must decode to real characters, must not be readable as UTF-8, and must have bytes
// that 8-bit text never has, such as zeros or control characters.

import { completeLength } from "../text/utf8.js";
import { latin1 } from "./bytes.js";
import { isUtf8 } from "./charset.js";

const SAMPLE_BYTES = 4096;
/** A 1 for each of the bytes 0x01 to 0x08, 0x0e to 0x1a, and 0x1c to 0x1f. */
const IS_CONTROL = new Uint8Array(256).fill(1, 0x01, 0x09).fill(1, 0x0e, 0x1b).fill(1, 0x1c, 0x20);
/** Controls that no text holds, lone surrogates, and code points that are private or unassigned. */
const NOT_TEXT = /(?![\t-\r\u001b])[\p{Cc}\p{Cs}\p{Co}\p{Cn}]/gu; // eslint-disable-line no-control-regex
/** In UTF-16, each of these has a zero or a control character among its bytes. */
const SEPARATORS = /[\t\n\r 、。]/g;
const ONLY_CJK = /^[ -~\u2010-\u2027\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff65]{4,}$/;
/** The scripts from Greek to Georgian, whose high bytes are control characters. */
const ALPHABETS = /[\u0370-\u10ff]/g;

type ByteOrder = "le" | "be";

/** Recognises only text that is mostly Latin, where the zeros leave no doubt. */
export function guessLatinUtf16(head: Uint8Array): string | undefined {
  if (!head.includes(0)) return undefined;
  const units = Math.min(head.length, SAMPLE_BYTES) >> 1;
  const zeros = [0, 0];
  for (let at = 0; at < units * 2; at++) if (head[at] === 0) zeros[at & 1]++;
  if (zeros[1] > units / 2 && zeros[0] <= units / 50) return "utf-16le";
  if (zeros[0] > units / 2 && zeros[1] <= units / 50) return "utf-16be";
  return undefined;
}

/** The name of the UTF-16 or UTF-32 encoding that `head` seems to be in, whatever its script. */
export function guessUtf16(head: Uint8Array): string | undefined {
  const sample = head.subarray(0, SAMPLE_BYTES);
  if (!hasControls(sample) && !sample.includes(0)) return undefined;
  const latin = guessLatinUtf16(sample);
  if (latin) return latin;
  const wider = orderOfUtf32(sample);
  if (wider) return `utf-32${wider}`;
  if (isPlainlyNotUtf16(sample, 0) && isPlainlyNotUtf16(sample, 1)) return undefined;
  const order = orderOfUtf16(sample);
  return isUtf16Text(decode(sample, order), sample) ? `utf-16${order}` : undefined;
}

/** Whether a decoded text holds letters, and almost no characters that are impossible in text. */
export function isPlausibleText(text: string): boolean {
  return count(NOT_TEXT, text) <= text.length / 100 && /[\p{L}\p{N}]/u.test(text);
}

/** Completes a name that leaves the byte order open, from the text itself. Little-endian wins a tie. */
export function withByteOrder(encoding: string, head: Uint8Array): string {
  const sample = head.subarray(0, SAMPLE_BYTES);
  if (encoding === "utf-16") return guessLatinUtf16(sample) ?? `utf-16${orderOfUtf16(sample)}`;
  return encoding === "utf-32" ? `utf-32${orderOfUtf32(sample) ?? "le"}` : encoding;
}

/** Whether there are controls other than zero, white space and the escape that starts a colour. */
function hasControls(bytes: Uint8Array): boolean {
  // Every file of a tree is tested, and a branch for each line end would take most of the time.
  let found = 0;
  for (let at = 0; at < bytes.length; at++) found |= IS_CONTROL[bytes[at]];
  return found !== 0;
}

/** A quick test that rules out most binary files: zeros and private characters alone are too many for `isPlausibleText`. */
function isPlainlyNotUtf16(sample: Uint8Array, highByte: 0 | 1): boolean {
  let impossible = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const high = sample[at + highByte];
    if ((high >= 0xe0 && high <= 0xf8) || (sample[at] | sample[at + 1]) === 0) impossible++;
  }
  return impossible > sample.length / 2 / 100;
}

function count(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

/** The sample may end inside a character, which is left out. */
function decode(sample: Uint8Array, order: ByteOrder): string {
  const view = viewOf(sample);
  const units = Array.from({ length: sample.length >> 1 }, (_, index) => view.getUint16(2 * index, order === "le"));
  return String.fromCharCode(...units).replace(/[\ud800-\udbff]$/, "");
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** In the right order there are more separators and fewer impossible characters, and the high bytes vary less. */
function orderOfUtf16(sample: Uint8Array): ByteOrder {
  const [little, big] = (["le", "be"] as const).map((order) => {
    const text = decode(sample, order);
    const highBytes = new Set(Array.from(text, (character) => character.charCodeAt(0) >> 8));
    const cjkBonus = ONLY_CJK.test(text) ? 4 : 0;
    return 4 * (count(SEPARATORS, text) - count(NOT_TEXT, text)) - highBytes.size + cjkBonus;
  });
  return big > little ? "be" : "le";
}

function isUtf16Text(text: string, sample: Uint8Array): boolean {
  if (text.length < 3 || !isPlausibleText(text)) return false;
  const separators = count(SEPARATORS, text);
  if (count(ALPHABETS, text) + separators >= 0.8 * text.length && separators < text.length / 2) return true;
  // Most pairs of bytes in 8-bit text decode as a Han character, so 8-bit text with a few zeros must be ruled out.
  if (!hasControls(sample) && isUtf8(sample.subarray(0, completeLength(sample, sample.length)))) return false;
  const printable = count(/[\0\t\n\r -~]/g, latin1(sample));
  if (printable > 0.95 * sample.length) return false;
  return separators >= Math.max(1, text.length / 500) || (sample.includes(0) && ONLY_CJK.test(text));
}

function orderOfUtf32(sample: Uint8Array): ByteOrder | undefined {
  if (sample.length < 8) return undefined;
  const view = viewOf(sample);
  return (["le", "be"] as const).find((order) => {
    let text = "";
    for (let at = 0; at + 4 <= sample.length; at += 4) {
      const codePoint = view.getUint32(at, order === "le");
      if (codePoint > 0x10ffff) return false;
      text += String.fromCodePoint(codePoint);
    }
    return isPlausibleText(text);
  });
}
