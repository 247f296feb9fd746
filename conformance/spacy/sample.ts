// Tokens for generated patterns that need no treebank. Tags, features and relations are invented, which does no harm:
// both matchers are given the same ones.

import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { fromWink, type Token } from "../../src/rules/index.js";

const TEXT = `
The ferry to St. Agnes leaves at 10:30, unless the wind is over 40 knots. A return ticket costs £12.50 (children pay
half), and bicycles go free. "We haven't missed a crossing since March 3rd," says Captain McAllister, who has run the
route for twenty-one years. She bought the second boat from a yard in Tromsø, and repainted it herself.

Passengers may book at www.example.org/ferry or write to tickets@example.org. Dogs MUST stay on the lower deck! Is there
a café on board? There is, but it sells only tea, crêpes and unreasonably hard biscuits; nobody has ever finished one.
In 2019 the company carried 1,204,000 people, 3/4 of them in summer, and the U.K. government called it "indispensable".
`;

const FEATURES = ["", "Number=Sing", "Case=Acc,Nom|Number=Plur", "Mood=Ind|Number=Sing|Tense=Past"];
const RELATIONS = ["nsubj", "obj", "det", "amod", "case"];

export function sampleTokens(): Token[] {
  return fromWink(winkNLP(model))(TEXT).map((token, index) => ({
    ...token,
    tag: `${String(token.pos).slice(0, 2)}${index % 2}`,
    morph: FEATURES[token.text.length % FEATURES.length],
    dep: RELATIONS[index % RELATIONS.length],
  }));
}
