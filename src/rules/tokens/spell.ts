import type { Token } from "../types.js";

/** The tokens as running text, each with the space that follows it. A record that has no text shows as JSON. */
export function spell(tokens: readonly Token[]): string {
  return tokens
    .map(
      (token) =>
        (typeof token.text === "string" ? token.text : JSON.stringify(token)) + (token.spaceAfter === false ? "" : " "),
    )
    .join("");
}
