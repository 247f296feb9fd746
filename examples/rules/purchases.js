// Who bought what: parts of speech and lemmas from wink-nlp, and named captures.
// Needs:  npm install wink-nlp wink-eng-lite-web-model

import { fromWink, RuleMatcher } from "hayrake/rules";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";

const tag = fromWink(winkNLP(model));
const query = `who:[pos="PROPN"]+ [pos="AUX|ADV"]* [lemma="buy"] [pos="DET|NUM"]? what:([pos="ADJ"]* [pos="NOUN"]+)`;
const rules = new RuleMatcher([{ query }], { match: "longest" });

const text = "Maria Lopez bought a small boat. Her brother buys nothing, but Acme is buying three factories.";
const tokens = tag(text);
const quote = ([start, end]) => text.slice(tokens[start].start, tokens[end - 1].end);

for (const { captures } of rules.findAll(tokens)) console.log(`${quote(captures.who)} -> ${quote(captures.what)}`);
