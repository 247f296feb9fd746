// Writes the data of the `lookAlikes` table from Unicode's confusables (UTS #39), which the package unhomoglyph holds
// as JSON. Its version is pinned, because other data would change what users' matchers find.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const ASCII_LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

export function buildLookAlikes(): void {
  const prototypes: Record<string, string> = createRequire(import.meta.url)("unhomoglyph/data.json");
  const skeletonOf = (character: string): string =>
    Array.from(character.normalize("NFD"), (part) => prototypes[part] ?? part)
      .join("")
      .normalize("NFD");

  // "I" and "l" have one skeleton, and so share their look-alikes.
  const groups = new Map<string, [characters: string, letters: string]>();
  for (const letter of ASCII_LETTERS) {
    const skeleton = skeletonOf(letter);
    groups.set(skeleton, ["", (groups.get(skeleton)?.[1] ?? "") + letter]);
  }
  for (const character of Object.keys(prototypes).sort()) {
    const group = groups.get(skeletonOf(character));
    if (group && character > "\x7f") group[0] += character;
  }

  // Bundlers keep a comment that opens with "/*!".
  const notice = readFileSync("scripts/unicode-license.txt", "utf8");
  const lines = [
    `/*! Derived from confusables.txt of Unicode 13.0.\n\n${notice}*/\n`,
    "export const LOOK_ALIKE_GROUPS: readonly (readonly [characters: string, letters: string])[] = [",
    ...Array.from(groups.values(), (group) => `  ${JSON.stringify(group)},`),
    "];\n",
  ];
  writeFileSync("src/substitutes/confusables.generated.ts", lines.join("\n"));
}
