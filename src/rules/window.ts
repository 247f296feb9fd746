// The part of a token stream that is still needed. Positions count from the start of the stream.

import { describe } from "../validate.js";
import type { Token } from "./types.js";

export function checkToken(token: unknown, position: number): asserts token is Token {
  if (typeof token === "object" && token !== null) return;
  const remedy = typeof token === "string" ? " Use tokenize(text), or write { text }." : "";
  throw new TypeError(`tokens[${position}] must be an object, not ${describe(token)}.${remedy}`);
}

export class TokenWindow {
  /** No more tokens will come. */
  isComplete = false;
  private tokens: unknown[] = [];
  private offset = 0;
  private isBorrowed = false;

  get end(): number {
    return this.offset + this.tokens.length;
  }

  at(position: number): Token {
    const token = this.tokens[position - this.offset];
    checkToken(token, position);
    return token;
  }

  /** As `at`, but undefined outside the window. */
  find(position: number): Token | undefined {
    return position >= this.offset && position < this.end ? this.at(position) : undefined;
  }

  /** Reads `tokens` in place where it can. `dropBefore` must be called before their owner may change them. */
  append(tokens: readonly unknown[]): void {
    this.isBorrowed = this.tokens.length === 0;
    if (this.isBorrowed) this.tokens = tokens as unknown[];
    else for (const token of tokens) this.tokens.push(token);
  }

  dropBefore(position: number): void {
    const count = Math.max(0, position - this.offset);
    // Waiting until half can go keeps the copying linear.
    if (!this.isBorrowed && count * 2 < this.tokens.length) return;
    this.tokens = this.tokens.slice(count);
    this.offset += count;
    this.isBorrowed = false;
  }
}
