// Reading UTF-16 without a TextDecoder, which Jest's jsdom environment lacks.

/** Few enough to be passed as the arguments of one call. */
const BLOCK_UNITS = 4096;

/** A lone surrogate becomes U+FFFD. */
export function stringOfUnits(units: Uint16Array): string {
  return exactStringOf(units).replace(/\p{Surrogate}/gu, "\ufffd");
}

/** A lone surrogate is kept. */
export function exactStringOf(units: Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += BLOCK_UNITS)
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + BLOCK_UNITS));
  return text;
}

/** `bytes` start with a byte-order mark, which is dropped. An odd last byte becomes U+FFFD. */
export function decodeMarkedUtf16(bytes: Uint8Array): string {
  const low = bytes[0] === 0xff ? 0 : 1;
  const units = new Uint16Array((bytes.length >>> 1) - 1);
  for (let index = 0, at = 2; index < units.length; index++, at += 2)
    units[index] = bytes[at + low] | (bytes[at + 1 - low] << 8);
  return stringOfUnits(units) + (bytes.length % 2 === 1 ? "\ufffd" : "");
}
