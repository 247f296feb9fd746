// The forms that a secret takes on its way into a log.

import { encode } from "../text/utf8.js";
import { checkString } from "../validate.js";
import { escapedForms } from "./escapes.js";

/** A shorter part of a secret would too often be found in other text. */
const SHORTEST_PART = 8;

/**
 * The distinct strings under which a secret turns up in logs, itself first: escaped for JSON, a URL, HTML or a
 * shell, inside base64, and line by line. An empty secret has none.
 *
 * @example
 * ```js
 * const secrets = new KeywordMatcher(["p@ss word"].flatMap(encodings));
 * secrets.redact("GET /?key=p%40ss+word", { mask: "…" }); // "GET /?key=…"
 * ```
 */
export function encodings(secret: string): string[] {
  checkString("The secret", secret);
  if (/\p{Surrogate}/u.test(secret))
    throw new RangeError("The secret has a lone surrogate, so it is not text. Check how it was decoded or cut.");
  if (secret === "") return [];
  const parts = [...base64Parts(secret), ...secret.split(/\r\n?|\n/)].filter(
    (part) => [...part].length >= SHORTEST_PART,
  );
  return [...new Set([secret, ...escapedForms(secret), ...parts])];
}

/**
 * Base64 turns three bytes into four characters, so a secret looks different after zero, one or two other bytes. The
 * characters at its ends that share bits with a neighbour are left off.
 */
function base64Parts(secret: string): string[] {
  const binary = Array.from(encode(secret), (byte) => String.fromCharCode(byte)).join("");
  return [0, 1, 2].flatMap((before) => {
    const [firstBit, endBit] = [8 * before, 8 * (before + binary.length)];
    const part = btoa("\0".repeat(before) + binary).slice(Math.ceil(firstBit / 6), Math.floor(endBit / 6));
    return [part, part.replaceAll("+", "-").replaceAll("/", "_")];
  });
}
