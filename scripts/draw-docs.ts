// Makes the pictures of docs/algorithms.md, from the papers' own examples.

import { execFileSync } from "node:child_process";

const LATTICE_WORDS = ["abc", "aabc", "abcc"];
const FINGERPRINT_WORDS = ["acaapz", "abcdekg", "cbdaefjlaa", "dacbfjoire", "jdhkjwe", "ayzxabk", "xyza"];
const RULES = [
  '[cat="Adjective"] [sem="Flower"]',
  '[cat="Adjective"] [sem="Human"] [cat="Noun"]',
  '[sem="Human"] [cat="Verb"]',
  '[sem="Human"] [cat="Verb"] [cat="Adjective"]',
];

function draw(name: string, command: string[], patterns: string[]): void {
  const flags = [...patterns.flatMap((pattern) => ["-e", pattern]), "-o", `docs/images/${name}.svg`];
  execFileSync(process.execPath, ["--import", "tsx", "src/cli/main.ts", "draw", ...command, ...flags], {
    stdio: "inherit",
  });
}

draw("automaton", ["automaton"], ["another", "other", "to", "he", "with"]);
draw("rules", ["rules"], RULES);
draw("lattice", ["lattice"], LATTICE_WORDS);
draw("lattice-automaton", ["lattice-automaton"], LATTICE_WORDS);
draw("fingerprint-sum", ["fingerprint", "--sum"], FINGERPRINT_WORDS);
draw("fingerprint-splice", ["fingerprint"], FINGERPRINT_WORDS);
