// The part of a token stream that is still needed. Positions count from the start of the stream.

import { RollingList } from "../stream/rolling-buffer.js";
import { describe } from "../validate.js";
import type { Token } from "./types.js";

export function checkToken(token: unknown, position: number): asserts token is Token {
  if (typeof token === "object" && token !== null) return;
  const remedy = typeof token === "string" ? " Use tokenize(text), or write { text }." : "";
  throw new TypeError(`tokens[${position}] must be an object, not ${describe(token)}.${remedy}`);
}

/** Holds what the user passed as tokens, and checks each one when it is read. */
export class TokenWindow extends RollingList<unknown> {
  /** No more tokens will come. */
  isComplete = false;

  override at(position: number): Token {
    const token = super.at(position);
    checkToken(token, position);
    return token;
  }

  /** As `at`, but undefined outside the window. */
  find(position: number): Token | undefined {
    return position >= this.start && position < this.end ? this.at(position) : undefined;
  }
}
