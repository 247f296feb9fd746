// Highlights search terms in a text, as HTML. The terms are found in the text itself, and each segment is escaped
// afterwards, so the text cannot add markup and no term is found inside an entity such as "&amp;".

import { KeywordMatcher } from "hayrake";
import { typography } from "hayrake/substitutes";

const terms = new KeywordMatcher(["cafe", "O'Brien", "amp"], {
  ignoreCase: true,
  ignoreAccents: true,
  substitutes: typography, // Any apostrophe will do.
  wholeWords: "start", // A term may be the start of a word.
});

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const escape = (text) => text.replace(/[&<>]/g, (character) => ENTITIES[character]);

// In React, map each segment to a <mark> or a string in the same way, with `start` as its key.
function highlight(input) {
  const pieces = terms
    .segments(input)
    .map(({ text, match }) => (match ? `<mark>${escape(text)}</mark>` : escape(text)));
  return pieces.join("");
}

console.log(highlight("O’Brien & Sons run two <b>Cafés</b> by the campsite."));
