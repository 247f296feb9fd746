// The body of a ClamAV signature in YARA's syntax. Bytes, nibbles and alternatives are the same in both.
//
//   ClamAV   *     {4}           {-4}    {4-}   {2-4}   !(41|42)
//   YARA     [-]   ?? ?? ?? ??   [0-4]   [4-]   [2-4]   alternatives that list everything else

import { MalformedSignature, quoteCharacter } from "../../signatures/parse/syntax.js";

const PART = new RegExp(
  [
    String.raw`(?<bytes>[\da-fA-F?]+)`,
    String.raw`(?<gap>\*|\{(?:\d+(?:-\d*)?|-\d+)\})`,
    String.raw`(?<boundary>!?\([BLW]\))`,
    String.raw`!\((?<negated>[\da-fA-F|]+)\)`,
    String.raw`\[\d+-\d+\]|[(|)]`,
  ].join("|"),
  "y",
);
/** ClamAV reads a shorter fixed gap as wildcards, which may also begin or end an alternative. */
const MIN_JUMP_BYTES = 128;
/** Negating longer strings would nest alternatives too deeply. */
const MAX_NEGATED_BYTES = 64;

const DIGITS = [..."0123456789abcdef"];
const ALPHANUMERIC = Array.from("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", (character) =>
  character.charCodeAt(0).toString(16),
);

export interface TranslatedBody {
  translation: string;
  /** False if a boundary mark was dropped or widened, so that the translation matches more than the body does. */
  isExact: boolean;
}

/** Throws a MalformedSignature for what is not ClamAV's syntax. The hex parser checks the rest. */
export function translateBody(body: string): TranslatedBody {
  const parts: string[] = [];
  let isExact = true;
  for (let at = 0; at < body.length; at = PART.lastIndex) {
    PART.lastIndex = at;
    const found = PART.exec(body);
    if (!found)
      throw new MalformedSignature(at, `Expected ClamAV's hex syntax, but found ${quoteCharacter(body, at)}.`);
    const { bytes, gap, boundary, negated }: Partial<Record<string, string>> = found.groups ?? {};
    if (gap) parts.push(translateGap(gap));
    else if (negated) parts.push(translateNegation(negated, at));
    else if (boundary) {
      const isAtEdge = /^$|[*}]/.test(body.charAt(at - 1)) || /^$|[*{]/.test(body.charAt(PART.lastIndex));
      isExact &&= !isAtEdge && boundary === "(W)";
      parts.push(translateBoundary(boundary, isAtEdge, at === 0 || PART.lastIndex === body.length));
    } else if (bytes && bytes.length % 2 === 1)
      throw new MalformedSignature(at, "These bytes have an odd number of digits. A byte has two.");
    else parts.push(found[0]);
  }
  return { translation: parts.filter(Boolean).join(" "), isExact };
}

function translateGap(gap: string): string {
  if (gap === "*") return "[-]";
  const range = gap.slice(1, -1);
  if (/^\d+$/.test(range) && Number(range) < MIN_JUMP_BYTES) return "??".repeat(Number(range));
  return `[${range.startsWith("-") ? 0 : ""}${range}]`;
}

/**
 * At either end of a signature, a mark only tests the byte beside the match. Between two bytes it matches a byte of its
 * own, or two for a line end. Beside a gap it may do either.
 */
function translateBoundary(mark: string, isAtEdge: boolean, isAtEnd: boolean): string {
  if (isAtEnd) return "";
  if (isAtEdge) return "[0-2]";
  if (mark === "(W)") return anyBut(ALPHANUMERIC);
  return mark === "(L)" ? "( 0a | 0d 0a )" : "??";
}

function translateNegation(alternatives: string, at: number): string {
  const strings = alternatives.toLowerCase().split("|");
  const { length } = strings[0];
  if (length === 0 || length % 2 === 1 || length > 2 * MAX_NEGATED_BYTES || strings.some((it) => it.length !== length))
    throw new MalformedSignature(
      at,
      `After "!", all alternatives need one length, of 1 to ${MAX_NEGATED_BYTES} bytes.`,
    );
  return anyBut(strings);
}

/** Matches any other string of the same length: either its first byte is new, or its rest differs. */
function anyBut(strings: readonly string[]): string {
  const firsts = new Set(strings.map((string) => string.slice(0, 2)));
  const anyRest = "?".repeat(strings[0].length - 2);
  const branches = bytesOtherThan(firsts).map((byte) => byte + anyRest);
  if (anyRest !== "")
    for (const first of firsts) {
      const rests = strings.filter((string) => string.startsWith(first)).map((string) => string.slice(2));
      branches.push(`${first} ${anyBut(rests)}`);
    }
  return `( ${branches.join(" | ")} )`;
}

function bytesOtherThan(bytes: ReadonlySet<string>): string[] {
  if (bytes.size === 1) return [`~${[...bytes][0]}`];
  return DIGITS.flatMap((high) => {
    const others = DIGITS.map((low) => high + low).filter((byte) => !bytes.has(byte));
    return others.length === DIGITS.length ? `${high}?` : others;
  });
}
