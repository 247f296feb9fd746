// Hides the words of a real block list in chat messages, through the usual disguises, while moderators edit the list.
// It does not judge meaning, and it misses a word that is misspelt or has letters left out.
// The list is Shutterstock's "List of Dirty, Naughty, Obscene, and Otherwise Bad Words" (CC BY 4.0).
// Needs:  npm install naughty-words

import { KeywordMatcher } from "hayrake";
import { leet, lookAlikes } from "hayrake/substitutes";
import lists from "naughty-words";

let blocked = new KeywordMatcher(lists.en, {
  wholeWords: true, // "class" and "Scunthorpe" are fine.
  wordCharacters: { remove: "_" }, // Markdown's _emphasis_ hides nothing.
  ignoreCase: true,
  ignoreAccents: true,
  normalize: "NFKC", // Wide and mathematical letters.
  ignoreInvisible: true, // A zero-width space inside a word.
  collapseSpaces: true,
  substitutes: [leet, lookAlikes],
  ignoreRepeats: true,
  spelledOut: true,
  except: ["blue tit", "great tit"],
});

/** Returns what the room sees. A moderator can also write "/block WORD" and "/allow WORD". */
function receive({ text, isModerator }) {
  const [, command, word] = (isModerator && /^\/(block|allow) +(\S.*)/.exec(text.trim().toLowerCase())) || [];
  if (!command) return blocked.redact(text);
  // `remove` takes a word exactly as it is listed, and this list is in small letters.
  blocked = blocked.with({ remove: [word], add: command === "block" ? [word] : [] });
  return "(the list was edited)";
}

const messages = [
  { text: "A classic pass by Scunthorpe!" },
  { text: "That referee SUUUCKS" },
  { text: "what ｂｏｌｌｏｃｋｓ, what b.0.l.l.0.c.k.$" },
  { text: "you _bás\u200btard_" },
  { text: "There is a blue tit on the crossbar" },
  { text: "/allow sucks" },
  { text: "/allow sucks", isModerator: true },
  { text: "/block muppet", isModerator: true },
  { text: "That mupp3t still sucks" },
];

for (const message of messages) console.log(receive(message));
