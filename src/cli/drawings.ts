// From the lists and patterns on the command line of `hayrake draw` to a drawing.

import { drawAhoCorasick, drawLatticeAutomaton } from "../draw/automaton.js";
import type { Drawing } from "../draw/dot.js";
import { drawFingerprints } from "../draw/fingerprint.js";
import { drawLattice } from "../draw/lattice.js";
import { drawRules } from "../draw/rules.js";
import { ahoCorasick, latticeAutomaton, pmatch, splicedFingerprint, summedFingerprint } from "../reference/index.js";
import { RuleMatcher } from "../rules/index.js";
import { isSaved } from "../saved/container.js";
import { readSmallFile } from "./input/files/whole-file.js";
import { warnOfIdleFlags, type TableFlags } from "./input/flags.js";
import { listKeywords, type List } from "../lists/keywords/list.js";
import { parseList } from "./input/lists.js";
import { fileError } from "./output/messages.js";
import { type PlacedRule, placeQueries, readRuleFile, withRulePlaces } from "./rules/rule-files.js";

export type DrawingKind = "lattice" | "automaton" | "lattice-automaton" | "fingerprint" | "rules";

export interface DrawFlags extends TableFlags {
  file?: string[];
  pattern?: string[];
  wildcard?: string;
  sum?: true;
  every?: number;
}

export async function drawingOf(kind: DrawingKind, flags: DrawFlags): Promise<Drawing> {
  if (kind === "rules") return drawRules((await readRules(flags)).core);
  const keywords = await readKeywords(flags);
  const { wildcard, sum, every } = flags;
  switch (kind) {
    case "lattice":
      return drawLattice(pmatch(keywords, { wildcard }).structure);
    case "automaton":
      return drawAhoCorasick(ahoCorasick(keywords).structure);
    case "lattice-automaton":
      return drawLatticeAutomaton(latticeAutomaton(keywords).structure);
    case "fingerprint":
      return drawFingerprints((sum ? summedFingerprint : splicedFingerprint)(keywords, { every }).structure);
  }
}

async function readKeywords(flags: DrawFlags): Promise<string[]> {
  const lists: List[] = [];
  for (const path of flags.file ?? []) {
    const bytes = await readSmallFile(path);
    if (isSaved(bytes)) throw fileError(path, undefined, "This is a compiled file. Give the list that it came from.");
    lists.push(await parseList(bytes, path, flags));
  }
  warnOfIdleFlags(
    flags,
    lists.map(({ source }) => source.format),
  );
  const keywords = [...(flags.pattern ?? []), ...lists.flatMap(listKeywords)].filter((keyword) => keyword !== "");
  if (keywords.length === 0) throw new Error("There are no keywords, so there is nothing to draw.");
  return keywords;
}

async function readRules(flags: DrawFlags): Promise<RuleMatcher> {
  warnOfIdleFlags({ ...flags, listEncoding: flags.file ? undefined : flags.listEncoding }, [], "on rules");
  let placed: PlacedRule[] = placeQueries(flags.pattern ?? []);
  for (const path of flags.file ?? []) placed = placed.concat(await readRuleFile(path, flags.listEncoding));
  if (placed.length === 0) throw new Error("There are no rules, so there is nothing to draw.");
  return withRulePlaces(placed, (rules) => new RuleMatcher(rules));
}
