// The example of Ando, Shishibori and Aoe: "male bull" is a tautology, and "female ram" a contradiction.
// The command does the same:  hayrake rules -f animals.rules.jsonl --lexicon animals.csv animals.txt

import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { readJsonLines } from "hayrake/formats";
import { Lexicon, RuleMatcher, tokenize } from "hayrake/rules";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

const rules = new RuleMatcher(readJsonLines(read("animals.rules.jsonl")));
const lexicon = new Lexicon(parse(read("animals.csv"), { columns: true, bom: true }));
const text = read("animals.txt");
const tokens = lexicon.annotate(tokenize(text));

for (const { label, start, end } of rules.findAll(tokens))
  console.log(`${label}: ${text.slice(tokens[start].start, tokens[end - 1].end)}`);
