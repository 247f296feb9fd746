// `hayrake replace`: puts each keyword's replacement in its place, all in one pass.

import type { Command } from "commander";
import { addFuzzyFlags, loadKeywords } from "../fuzzy/flags.js";
import { addMatchingFlags, addTableFileFlag, addTextFlags } from "../keywords/flags.js";
import {
  alternativesOption,
  findReplacementMember,
  parseReplacements,
  type ReplacementFlags,
} from "../keywords/replacements.js";
import { addOutputFlags, checkRewriteFlags, rewrite, type RewriteFlags } from "../keywords/rewrite.js";
import { addRegexFlag, wantsRegexes } from "../regex/flag.js";

const EXAMPLES = `
The table has a keyword column and a replacement column. A replacement is never searched again, so swaps work:
  keyword,replacement
  left,right
  right,left
Under --regex, $1 and \${name} in a replacement stand for a group of its regex, and $$ for a dollar sign.

Examples:
  hayrake replace -w -f spelling.csv draft.txt > final.txt
  hayrake replace -f renames.tsv --diff src/
  hayrake replace -f renames.tsv --in-place src/
  hayrake replace -f glossary.xlsx --column English --replacement-column French page.md
  hayrake replace --regex -f dates.tsv --diff notes/

The exit status is 0, whether or not anything was replaced, and 2 after an error.`;

export function define(command: Command): void {
  addTableFileFlag(command.description("replace each keyword of a table with its replacement, in one pass"));
  addRegexFlag(command, "the table's keywords are regular expressions");
  addOutputFlags(
    command
      .option("--replacement-column <name>", "the column of replacements, by name or by number from 1")
      .addOption(alternativesOption())
      .option("--keep-case", "give a replacement the capitals of the text that it replaces"),
  );
  addMatchingFlags(command, "where keywords start together, take the longest (the default) or the first listed");
  addTextFlags(addFuzzyFlags(command)).addHelpText("after", EXAMPLES).action(replace);
}

async function replace(files: string[], flags: RewriteFlags & ReplacementFlags, command: Command): Promise<void> {
  checkRewriteFlags(files, flags);
  const keepCase = flags.keepCase ?? false;
  if (wantsRegexes(command)) {
    const { loadRegexReplacements } = await import("../regex/replace.js");
    const { loaded, templates } = await loadRegexReplacements(flags, command);
    return rewrite(files, flags, loaded, { kind: "expand", templates, keepCase });
  }
  const loaded = await loadKeywords(flags, parseReplacements);
  const { searcher, compiledPath } = loaded;
  const member = compiledPath && findReplacementMember(searcher, compiledPath, flags);
  await rewrite(files, flags, loaded, { kind: "replace", member, keepCase });
}
