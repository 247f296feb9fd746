// The edges of `wholeWords: "address"`. Beside a hyphen, a dot or a colon, they depend on what kind of address the key is.
//
//   203.0.113.7.443      an address and its port, as tcpdump prints them      203.0.113.7.example.org   a host name
//   203.0.113.7-20       the start of a range                                 203.0.113.7-static        a host name
//   [2001:db8::1]:5      an address and its port                              2001:db8::1:5             a longer address

import { type Neighbours, UNREAD } from "./neighbours.js";
import { decode } from "./utf8.js";

/** The values are bits. */
export const enum KeyKind {
  /** A host name, or any other text. */
  Other = 1,
  /** Digits and dots that are no whole address. */
  Numeric = 2,
  IPv4 = 4,
  /** All eight groups. */
  IPv6 = 8,
  /** With `::`, so that one more group makes another address. */
  ShortIPv6 = 16,
}
export const ALL_KINDS = 31;
const ANY_IPV6 = KeyKind.IPv6 | KeyKind.ShortIPv6;

/** How many characters before and after a match the rules below can see. */
export const LOOK_BEHIND = 7;
const LOOK_AHEAD = 48;
const LONGEST_ADDRESS = 45;

const [HYPHEN, DOT, COLON] = [0x2d, 0x2e, 0x3a];

const IN_ADDRESS = /[\p{L}\p{N}.:-]/u;
const LABEL_CHARACTER = /[\p{L}\p{N}]/u;
// A port of one digit is more likely a further part of a version or an object identifier.
const PORT = /^\.\d{2,5}(?![.-]?[\p{L}\p{N}])/u;
const SERVICE = /^\.[a-z][a-z\d-]*[a-z\d](?![.-]?[\p{L}\p{N}])/u;
const REST_OF_RANGE = /^-(?:\d+(?:\.\d+)*|[\da-f]*:[\da-f:.]*|[\da-f]{1,4})(?![.-]?[\p{L}\p{N}])/iu;
const NEXT_GROUP = /^:[\da-f]{1,4}(?![\p{L}\p{N}])/iu;
const PREVIOUS_GROUP = /(?<![\p{L}\p{N}])[\da-f]{1,4}:$/iu;

export function joinsAddress(codePoint: number): boolean {
  return codePoint === HYPHEN || codePoint === DOT || codePoint === COLON;
}

export function kindOf(key: Uint8Array): KeyKind {
  if (key.length > LONGEST_ADDRESS) return key.every(isDigitOrDot) ? KeyKind.Numeric : KeyKind.Other;
  const text = decode(key);
  if (/^[\d.]+$/.test(text)) return /^\d+(?:\.\d+){3}$/.test(text) ? KeyKind.IPv4 : KeyKind.Numeric;
  if (!/^[\da-f:.]+$/i.test(text)) return KeyKind.Other;
  return text.includes("::") ? KeyKind.ShortIPv6 : text.split(":").length === 8 ? KeyKind.IPv6 : KeyKind.Other;
}

/** The kinds of key that may start at `at`, which follows a character that `joinsAddress`. */
export function kindsAfterJoiner(neighbours: Neighbours, at: number): number {
  const before = textOf(neighbours.lastBefore(at, LOOK_BEHIND).reverse());
  if (before.endsWith(".")) return /\d\.$/.test(before) ? KeyKind.Other | ANY_IPV6 : ALL_KINDS;
  if (before.endsWith(":")) return PREVIOUS_GROUP.test(before) ? ALL_KINDS & ~KeyKind.ShortIPv6 : ALL_KINDS;
  // After a hyphen, only the end of a range may start.
  return /\d\.\d{1,3}-$/.test(before) ? KeyKind.IPv4 : /:[\da-f]{0,4}-$/i.test(before) ? ANY_IPV6 : 0;
}

/** Whether a key may stop at `at`, before a character that `joinsAddress`. Undefined if that depends on unread input. */
export function endsBeforeJoiner(neighbours: Neighbours, at: number, kind: KeyKind): boolean | undefined {
  const following = neighbours.allAfter(at);
  const joiner = following.next().value;
  if (joiner === COLON && kind !== KeyKind.ShortIPv6) return true;
  const second = following.next().value;
  if (second === UNREAD) return undefined;
  let after = textOf([joiner, second]);
  if (!LABEL_CHARACTER.test(after)) return true;
  const isIp = kind !== KeyKind.Other && kind !== KeyKind.Numeric;
  if (!isIp && !(kind === KeyKind.Other && /^\.\d/.test(after))) return false;

  for (let count = 2; count < LOOK_AHEAD; count++) {
    const codePoint = following.next().value;
    if (codePoint === UNREAD) return undefined;
    const character = textOf([codePoint]);
    if (!IN_ADDRESS.test(character)) break;
    after += character;
  }
  if (joiner === COLON) return !NEXT_GROUP.test(after);
  return PORT.test(after) || (isIp && (SERVICE.test(after) || REST_OF_RANGE.test(after)));
}

/** A space stands for what is no character. */
function textOf(codePoints: number[]): string {
  return String.fromCodePoint(...codePoints.map((codePoint) => (codePoint < 0 ? 0x20 : codePoint)));
}

function isDigitOrDot(byte: number): boolean {
  return byte === DOT || (byte >= 0x30 && byte <= 0x39);
}
