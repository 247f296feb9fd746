// Hides the words of a real block list in chat messages, however they are dressed up.
// The list is Shutterstock's "List of Dirty, Naughty, Obscene, and Otherwise Bad Words" (CC BY 4.0).
// Needs:  npm install naughty-words

import { KeywordMatcher } from "hayrake";
import lists from "naughty-words";

const blocked = new KeywordMatcher(lists.en, {
  wholeWords: true, // "class" and "Scunthorpe" are fine.
  ignoreCase: true,
  ignoreAccents: true,
  normalize: "NFKC", // Wide and mathematical letters.
  ignoreInvisible: true, // A zero-width space inside a word.
  collapseSpaces: true,
  except: ["blue tit", "great tit"],
});

const messages = [
  "A classic pass by Scunthorpe!",
  "That referee SUCKS",
  "what ｂｏｌｌｏｃｋｓ",
  "you bás\u200btard",
  "There is a blue tit on the crossbar",
];

for (const message of messages) console.log(blocked.redact(message));
