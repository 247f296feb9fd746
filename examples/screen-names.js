// Screens a text against a list of names that is written as sanctions lists are: capitals, the family name first, and
// several spellings for one party. All the names are made up.

import { FuzzyMatcher } from "hayrake/fuzzy";

const parties = [
  { id: 101, names: ["OKONKWO, Chidi Emeka", "OKONKWO, Chidi"] },
  { id: 102, names: ["AL-FULANI, Abdul Rahman"] },
  { id: 103, names: ["MULLER VOSS, Jurgen"] },
  { id: 104, names: ["MARISA"] },
];

const matcher = new FuzzyMatcher(
  parties.flatMap(({ id, names }) => names.map((pattern) => ({ pattern, data: id }))),
  {
    ignoreCase: true,
    ignoreAccents: true,
    anyOrder: true,
    typos: [4, 7],
    match: "longest",
    // A name of one short word is near ordinary words. This one was a false alarm for the ship Marisa.
    except: ["marina"],
  },
);

const memo = `Chidi-Emeka Okonkvo and Abdulrahman al Fulani met at the marina.
Jürgen Müller-Voss signed for the cargo of the Marissa.`;

for (const { data: id, pattern, start, end, distance } of matcher.findAll(memo))
  console.log(`party ${id}, ${pattern}: "${memo.slice(start, end)}", distance ${distance}`);
