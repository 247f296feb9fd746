// The characters that one element of a regex matches. The runtime's own RegExp says which those are, a character at a
// time, so case folding and Unicode's properties mean exactly what they mean there.

export const ASCII_END = 0x80;

const ALL_ASCII = /* @__PURE__ */ String.fromCharCode(...new Array(ASCII_END).keys());
const ASCII_ESCAPES = /\\(?:u00[0-7][\da-f]|u\{[0-7]?[\da-f]\}|x[0-7][\da-f])/gi;
const MAY_LEAVE_ASCII = /[^ -~]|^\.$|\[\^|\\[DWSspPuxc\d]/;
/** Under the flags `i` and `u`, the long s and the Kelvin sign match s and k. */
const FOLDED_INTO_ASCII = [0x17f, 0x212a];
const MAX_CACHED = 16384;
const cache = new Map<string, CharSet>();
/** The sets of single ASCII characters, for each choice of flags. */
const asciiSets = new Map<string, CharSet[]>();

export class CharSet {
  #regExp: RegExp | undefined;
  #members: readonly number[] | undefined;
  #ascii: Uint8Array | undefined;
  #mayLeaveAscii: boolean | undefined;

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
    if (character >= ASCII_END) return CharSet.#ofEscaped(character, flags);
    if (!asciiSets.has(flags)) asciiSets.set(flags, []);
    return (asciiSets.get(flags)![character] ??= CharSet.#ofEscaped(character, flags));
  }

  static #ofEscaped(character: number, flags: string): CharSet {
    const hex = character.toString(16);
    return CharSet.of(isUnicode(flags) ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`, flags);
  }

  /** Its members in ASCII. */
  get members(): readonly number[] {
    return (this.#members ??= (ALL_ASCII.match(new RegExp(this.source, `${this.flags}g`)) ?? []).map((member) =>
      member.charCodeAt(0),
    ));
  }

  /** A 1 for each of those. */
  get ascii(): Uint8Array {
    if (this.#ascii) return this.#ascii;
    const ascii = new Uint8Array(ASCII_END);
    for (const member of this.members) ascii[member] = 1;
    return (this.#ascii = ascii);
  }

  /** If this is false, its only members outside ASCII are `foldedMembers`. */
  get mayLeaveAscii(): boolean {
    return (this.#mayLeaveAscii ??= MAY_LEAVE_ASCII.test(this.source.replace(ASCII_ESCAPES, "a")));
  }

  /** Its members that are a letter of ASCII if case is ignored. */
  get foldedMembers(): number[] {
    return this.flags.includes("i") && isUnicode(this.flags)
      ? FOLDED_INTO_ASCII.filter((letter) => this.has(letter))
      : [];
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
