// The characters that one element of a regex matches. The runtime's own RegExp says which those are, a character at a
// time, so case folding and Unicode's properties mean exactly what they mean there.

export const ASCII_END = 0x80;

const ALL_ASCII = /* @__PURE__ */ String.fromCharCode(...new Array(ASCII_END).keys());
const MAX_CACHED = 16384;
const cache = new Map<string, CharSet>();

export class CharSet {
  #regExp: RegExp | undefined;
  #ascii: Uint8Array | undefined;

  private constructor(
    /** The same for equal sets that are written alike. */
    readonly key: string,
    readonly source: string,
    readonly flags: string,
  ) {}

  /** `source` matches one character. `flags` are those of `i`, `s`, `u` and `v` that hold there. */
  static of(source: string, flags: string): CharSet {
    const key = `${flags}/${source}`;
    let set = cache.get(key);
    if (!set) {
      if (cache.size === MAX_CACHED) cache.clear();
      cache.set(key, (set = new CharSet(key, source, flags)));
    }
    return set;
  }

  static ofCharacter(character: number, flags: string): CharSet {
    const hex = character.toString(16);
    return CharSet.of(isUnicode(flags) ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`, flags);
  }

  /** A 1 for each member below ASCII_END. */
  get ascii(): Uint8Array {
    if (this.#ascii) return this.#ascii;
    const ascii = new Uint8Array(ASCII_END);
    for (const { index } of ALL_ASCII.matchAll(new RegExp(this.source, `${this.flags}g`))) ascii[index] = 1;
    return (this.#ascii = ascii);
  }

  /** `character` is a code point under `u` or `v`, and otherwise a UTF-16 unit. A negative one is in no set. */
  has(character: number): boolean {
    if (character < ASCII_END) return character >= 0 && this.ascii[character] === 1;
    return (this.#regExp ??= new RegExp(`^${this.source}$`, this.flags)).test(String.fromCodePoint(character));
  }
}

export function isUnicode(flags: string): boolean {
  return flags.includes("u") || flags.includes("v");
}
