// Bytes as text that gzips nearly as well as the bytes would. Base64 hides their repeats, and hex doubles their length.
//
// Each of the commonest byte values is one digit. Any other value is two: an escape for its high part, and a digit for
// the rest. The text begins with the common values, in the long form, in the order of the digits that stand for them.

/** The commonest characters of a script come first, so that one Huffman code suits both. The last three are escapes. */
export const DIGITS = "etnrsiaolcdhufpg.,()=;mybvwxk{}0123456789[]+-<>!&|?:#jqzETNRSIAOLCDHUFPGMYBVWXKJQZ*/_%^~@";
export const RADIX = 86;

export function unpackBytes(text: string): Uint8Array<ArrayBuffer> {
  const digitOf = new Uint8Array(128).map((_, code) => DIGITS.indexOf(String.fromCharCode(code)));
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length;) {
    const digit = digitOf[text.charCodeAt(at++)];
    bytes[length++] = digit < RADIX ? bytes[digit] : RADIX * (digit - RADIX) + digitOf[text.charCodeAt(at++)];
  }
  return bytes.subarray(RADIX, length);
}
