// Hides the words of a real block list in chat messages, through the usual disguises, while moderators edit the list.
// It does not judge meaning, and it misses a word that is misspelt or has letters left out.
// The list is Shutterstock's "List of Dirty, Naughty, Obscene, and Otherwise Bad Words" (CC BY 4.0).
// Needs:  npm install naughty-words

import { KeywordMatcher } from "hayrake";
import { chatOptions } from "hayrake/substitutes";
import lists from "naughty-words";

let allowed = ["blue tit"];
let blocked = new KeywordMatcher(lists.en, { ...chatOptions, suffixes: ["s"], except: allowed });

/** Returns what the room sees. A moderator can also write "/block WORD", "/unblock WORD" and "/allow PHRASE". */
function receive({ text, isModerator }) {
  const [, command, words] = (isModerator && /^\/(block|unblock|allow) +(\S.*)/.exec(text.trim().toLowerCase())) || [];
  if (!command) return blocked.redact(text);
  if (command === "allow") {
    allowed = [...allowed, words];
    blocked = blocked.with({ except: allowed });
  } else {
    // `remove` takes a word exactly as it is listed, and this list is in small letters.
    blocked = blocked.with({ remove: [words], add: command === "block" ? [words] : [] });
  }
  return "(the list was edited)";
}

const messages = [
  { text: "A classic pass by Scunthorpe!" },
  { text: "That referee SUUUCKS" },
  { text: "what ｂｏｌｌｏｃｋｓ, what b.0.l.l.0.c.k.$" },
  { text: "you _bás\u200btard_, you b*st*rds" },
  { text: "There are blue tits on the crossbar" },
  { text: "/unblock bollocks" },
  { text: "/unblock bollocks", isModerator: true },
  { text: "/block muppet", isModerator: true },
  { text: "/allow muppet show", isModerator: true },
  { text: "That mupp3t talks bollocks. I prefer the Muppet Show" },
];

for (const message of messages) console.log(receive(message));
