// YARA's hex strings, by recursive descent:
//
//   signature = sequence | "{" sequence "}"
//   sequence  = item | item (item | jump)* item
//   item      = "~"? nibble nibble | "?" | "(" sequence ("|" sequence)* ")"
//   jump      = "[" n "]" | "[" n "-" m "]" | "[" n "-]" | "[-]"
//
// White space and comments may stand between any two of these. A "?" is a whole byte only if no nibble touches it.

import { encoder } from "../../text/utf8.js";
import { atom, type Atoms, NEGATED, WILDCARD } from "./atoms.js";
import {
  checkMatchLength,
  choice,
  type Choice,
  type Element,
  type Jump,
  MalformedSignature,
  MAX_NESTING,
  quoteCharacter,
  segment,
  sequence,
  type Sequence,
} from "./syntax.js";

/** A fixed jump up to this length becomes wildcards, so that the lattice can test what lies beyond it. */
const MAX_INLINE_JUMP = 16;
const JUMP = /\[\s*(?:(?<exact>\d+)\s*|(?<low>\d+)\s*-\s*(?:(?<high>\d+)\s*)?|-\s*)\]/y;
const GAP = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const SPACE = 0x20;
const TOO_LONG = "Shorten the signature or its jumps, or lower maxJump.";

/** Negative, so that combining it with another nibble gives a negative number too. */
const NOT_A_NIBBLE = -1;
/** By character code, an atom for the low half of a byte. */
const NIBBLES = new Int32Array(128).fill(NOT_A_NIBBLE);
for (const digit of "0123456789abcdefABCDEF") NIBBLES[digit.charCodeAt(0)] = atom(parseInt(digit, 16), 0x0f);
NIBBLES["?".charCodeAt(0)] = WILDCARD;

/** A buffer that all parsers reuse. A longer signature gets its own. */
const spareCodes = new Uint8Array(16 * 1024);

export function parseHex(text: string, atoms: Atoms, maxJump: number): Sequence {
  return new HexParser(text, atoms, maxJump).signature();
}

function nibbleAt(text: string, at: number): number {
  const code = at >= 0 && at < text.length ? text.charCodeAt(at) : SPACE;
  return code < NIBBLES.length ? NIBBLES[code] : NOT_A_NIBBLE;
}

/**
 * The text as one byte for each character, followed by a space. Bytes are read several times faster than the characters
 * of a string that was sliced from a longer one.
 */
function codesOf(text: string): Uint8Array {
  const codes = text.length < spareCodes.length ? spareCodes : new Uint8Array(text.length + 1);
  const { read, written } = encoder.encodeInto(text, codes);
  if (read < text.length || written > read) encoder.encodeInto(text.replace(/[\x80-\uffff]/g, "_"), codes);
  codes[text.length] = SPACE;
  return codes;
}

class HexParser {
  readonly #text: string;
  readonly #codes: Uint8Array;
  readonly #atoms: Atoms;
  readonly #maxJump: number;
  #at = 0;

  constructor(text: string, atoms: Atoms, maxJump: number) {
    this.#text = text;
    this.#codes = codesOf(text);
    this.#atoms = atoms;
    this.#maxJump = maxJump;
  }

  signature(): Sequence {
    if (this.#peek() === undefined) return sequence([]);
    const opening = this.#at;
    const isBraced = this.#take("{");
    const parsed = this.#sequence(0);
    if (isBraced) this.#close("}", opening);
    if (this.#peek() !== undefined) throw this.#unexpected(isBraced ? 'nothing after "}"' : undefined);
    return parsed;
  }

  #sequence(depth: number): Sequence {
    const atoms = this.#atoms;
    const elements: Element[] = [];
    let segmentStart = atoms.length;
    let closedLength = 0;
    let trailingJump: number | undefined;
    const closeSegment = (): void => {
      if (atoms.length > segmentStart) add(segment(segmentStart, atoms.length));
    };
    const add = (element: Element): void => {
      elements.push(element);
      closedLength += element.maxLength;
      segmentStart = atoms.length;
    };

    for (let next = this.#peek(); next !== undefined && !"|)}".includes(next); next = this.#peek()) {
      const start = this.#at;
      trailingJump = next === "[" ? start : undefined;
      if (next === "[") {
        if (elements.length === 0 && atoms.length === segmentStart) throw this.#danglingJump(start, "begin", depth);
        const jump = this.#jump();
        if (jump.minLength === jump.maxLength && jump.maxLength <= MAX_INLINE_JUMP) {
          atoms.reserve(jump.maxLength).fill(WILDCARD, atoms.length, (atoms.length += jump.maxLength));
        } else {
          closeSegment();
          add(jump);
        }
      } else if (next === "(") {
        closeSegment();
        add(this.#choice(depth + 1));
      } else {
        this.#plainBytes();
        if (this.#at === start) atoms.reserve(1)[atoms.length++] = this.#unusualByte();
      }
      checkMatchLength(closedLength + atoms.length - segmentStart, start, TOO_LONG);
    }

    closeSegment();
    if (trailingJump !== undefined) throw this.#danglingJump(trailingJump, "end", depth);
    if (elements.length === 0) throw this.#unexpected();
    return sequence(elements);
  }

  /** Takes pairs of nibbles and the spaces between them, which is nearly all of a real signature. */
  #plainBytes(): void {
    const codes = this.#codes;
    const atoms = this.#atoms;
    const end = this.#text.length;
    const values = atoms.reserve((end - this.#at) >>> 1);
    let { length } = atoms;
    let at = this.#at;
    while (at < end) {
      const byte = (NIBBLES[codes[at]] << 4) | NIBBLES[codes[at + 1]];
      if (byte < 0) break;
      values[length++] = byte;
      at += at + 2 < end && codes[at + 2] === SPACE ? 3 : 2;
    }
    atoms.length = length;
    this.#at = at;
  }

  /** A negated byte or a lone "?". */
  #unusualByte(): number {
    const text = this.#text;
    const at = this.#at;
    if (text[at] === "~") {
      const [high, low] = [nibbleAt(text, at + 1), nibbleAt(text, at + 2)];
      if (high === NOT_A_NIBBLE || low === NOT_A_NIBBLE)
        throw new MalformedSignature(at, 'A "~" needs a byte right after it, as in ~00 or ~4?.');
      if (high === WILDCARD && low === WILDCARD)
        throw new MalformedSignature(at, 'No byte matches "~??". Remove the "~".');
      this.#at += 3;
      return NEGATED | (high << 4) | low;
    }
    if (nibbleAt(text, at) === NOT_A_NIBBLE) throw this.#unexpected();
    if (text[at] === "?" && nibbleAt(text, at - 1) === NOT_A_NIBBLE) {
      this.#at++;
      return WILDCARD;
    }
    if (/^0x/i.test(text.slice(at, at + 2))) throw new MalformedSignature(at, 'Write bytes without "0x", as in 4D 5A.');
    if (/^[^\s()[\]|}~/]/.test(text.charAt(at + 1))) {
      this.#at++;
      throw this.#unexpected('a hex digit or "?"');
    }
    throw new MalformedSignature(
      at,
      `"${text[at]}" is half a byte. A byte has two digits, and "?" can stand for either.`,
    );
  }

  #jump(): Jump {
    const start = this.#at;
    JUMP.lastIndex = start;
    const bounds: Partial<Record<string, string>> | undefined = JUMP.exec(this.#text)?.groups;
    if (!bounds)
      throw new MalformedSignature(start, "A jump is written [4], [2-4], [10-] or [-], with decimal numbers.");
    this.#at = JUMP.lastIndex;

    const { exact, low, high } = bounds;
    const minLength = Number(exact ?? low ?? 0);
    const maxLength = Number(exact ?? high ?? this.#maxJump);
    if (minLength <= maxLength) return { kind: "jump", minLength, maxLength };
    if (high !== undefined)
      throw new MalformedSignature(start, "This jump's range is backwards. Put the lower number first.");
    throw new MalformedSignature(
      start,
      `An open jump stops at maxJump, which is ${maxLength}. Raise it, or close the range.`,
    );
  }

  #choice(depth: number): Choice {
    const opening = this.#at++;
    if (depth > MAX_NESTING)
      throw new MalformedSignature(opening, `Alternatives nest deeper than the limit of ${MAX_NESTING}.`);
    const branches = [this.#sequence(depth)];
    while (this.#take("|")) branches.push(this.#sequence(depth));
    this.#close(")", opening);
    return choice(branches);
  }

  #close(bracket: string, opening: number): void {
    if (this.#take(bracket)) return;
    if (this.#peek() !== undefined) throw this.#unexpected(`"${bracket}"`);
    throw new MalformedSignature(opening, `This "${this.#text[opening]}" is never closed. Add a "${bracket}".`);
  }

  #take(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  /** Moves past white space and comments, and returns the next character. */
  #peek(): string | undefined {
    const text = this.#text;
    for (GAP.lastIndex = this.#at; GAP.test(text);) this.#at = GAP.lastIndex;
    if (text.startsWith("/*", this.#at))
      throw new MalformedSignature(this.#at, 'This comment is never closed. Add a "*/".');
    return text.at(this.#at);
  }

  #unexpected(expected = 'a byte such as 4D or ??, a jump or a "("'): MalformedSignature {
    const remedy = this.#text[this.#at] === "|" ? " Alternatives go in brackets, as in ( 4D | 5A )." : "";
    return new MalformedSignature(
      this.#at,
      `Expected ${expected}, but found ${quoteCharacter(this.#text, this.#at)}.${remedy}`,
    );
  }

  #danglingJump(at: number, edge: "begin" | "end", depth: number): MalformedSignature {
    const whole = depth === 0 ? "A signature" : "An alternative";
    return new MalformedSignature(at, `${whole} cannot ${edge} with a jump. Remove it, or write ?? for each byte.`);
  }
}
