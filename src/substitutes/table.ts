/** From a character of the text to the characters of a keyword that it may stand for. Each is one code point. */
export type CharacterTable = Readonly<Record<string, readonly string[]>>;

/** Each of `characters` stands for each of `meanings`, other than itself. */
export type SubstituteRow = readonly [characters: string, meanings: string];

/** The table is frozen, since every user of this package in a program shares it. */
export function tableOf(rows: readonly SubstituteRow[]): CharacterTable {
  const entries = rows.flatMap(([characters, meanings]) =>
    Array.from(characters, (character) => {
      const others = [...meanings].filter((meaning) => meaning !== character);
      return [character, Object.freeze(others)] as const;
    }),
  );
  return Object.freeze(Object.fromEntries(entries));
}
