// Messages for judging a moderator: generated disguises of listed words, and ordinary prose that holds none.

import { Random } from "../../support/random.js";
import { blockList, informalProse } from "./corpora.js";
import { WholeWordReference } from "./whole-word-reference.js";

const WORDS_FOR_EACH_KIND = 500;

const LEET: Record<string, string> = { a: "4@", e: "3", g: "69", i: "1!", l: "1", o: "0", s: "5$", t: "7+" };
/** Cyrillic and Greek. */
const LOOK_ALIKES: Record<string, string> = { a: "аα", c: "с", e: "е", i: "і", o: "оο", p: "рρ", s: "ѕ", y: "у" };

type Disguise = (word: string, random: Random) => string;

const substitute =
  (table: Record<string, string>): Disguise =>
  (word, random) =>
    word.replace(/./g, (letter) => (letter in table && random.below(2) ? random.pick([...table[letter]]) : letter));

/** Changes one letter that is neither the first nor the last. */
function inside(word: string, random: Random, change: (letter: string) => string): string {
  const at = 1 + random.below(word.length - 2);
  return word.slice(0, at) + change(word[at]) + word.slice(at + 1);
}

const stretch: Disguise = (word, random) => inside(word, random, (letter) => letter.repeat(3 + random.below(4)));

/** The last two are kinds that hayrake does not claim to find. */
const DISGUISES: Record<string, Disguise> = {
  leet: substitute(LEET),
  "look-alikes": substitute(LOOK_ALIKES),
  stretched: stretch,
  "spelled out": (word, random) => [...word].join(random.pick([" ", ".", "-", "_"])),
  "stretched leet": (word, random) => substitute(LEET)(stretch(word, random), random),
  "a doubled letter": (word, random) => inside(word, random, (letter) => letter + letter),
  "a starred letter": (word, random) => inside(word, random, () => "*"),
};

export function disguisedMessages(): Record<string, string[]> {
  const random = new Random(1);
  const words = blockList().filter((word) => /^[a-z]{4,}$/.test(word));
  const messagesOf = (disguise: Disguise): string[] => {
    const messages: string[] = [];
    while (messages.length < WORDS_FOR_EACH_KIND) {
      const word = random.pick(words);
      const disguised = disguise(word, random);
      if (disguised !== word) messages.push(`well that was ${disguised} again`);
    }
    return messages;
  };
  return Object.fromEntries(Object.entries(DISGUISES).map(([kind, disguise]) => [kind, messagesOf(disguise)]));
}

/** The lines of informal prose in which no listed word is written plainly. */
export function ordinaryLines(): string[] {
  const reference = new WholeWordReference(blockList());
  return informalProse()
    .split("\n")
    .filter((line) => line.trim() !== "" && reference.spans(line).length === 0);
}
