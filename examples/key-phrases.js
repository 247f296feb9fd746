// Ranks the key phrases of an English text: rules over parts of speech propose them, and a score orders them.
// Needs:  npm install wink-nlp wink-eng-lite-web-model

import { findKeyphrases, fromWink, tokenize } from "hayrake/rules";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";

const text = `Salt marshes protect the coast. A salt marsh slows storm waves before they reach the sea wall, so the sea
wall can be lower. Where a salt marsh is drained, storm waves soon damage the sea wall.`;

const tag = fromWink(winkNLP(model), { tokenizer: tokenize });
for (const { phrase, spans } of findKeyphrases(tag(text)).slice(0, 3))
  console.log(`${phrase.replace(/\s+/g, " ")} (${spans.length} times)`);
