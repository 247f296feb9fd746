// `hayrake list`: the keywords of a list as the other commands read them, and the choices made in reading it.

import type { Command } from "commander";
import { isSaved } from "../../saved/container.js";
import type { Searcher } from "../../stream/search.js";
import { gitleaksDefaultOption } from "../detectors/flags.js";
import type { GitleaksFlags } from "../detectors/gitleaks-file.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { addTableFlags, warnOfIdleFlags, type TableFlags } from "../input/flags.js";
import type { ListFormat } from "../../lists/options.js";
import { entryOf } from "../keywords/entries.js";
import { keywordOf, patternsIn, type List } from "../../lists/keywords/list.js";
import { loadCompiled } from "../keywords/load.js";
import { checkKeywords } from "../../lists/keywords/spelling.js";
import { isGitleaksConfig } from "../../lists/regexes/rule-files.js";
import { parseList } from "../input/lists.js";
import { located, note } from "../output/messages.js";
import { standardOutput } from "../output/output.js";
import { terminalSafe } from "../output/safe-text.js";

const EXAMPLES = `
Examples:
  hayrake list indicators.csv --column domain | head
  hayrake list --comments --refang feed.txt > clean.txt
  hayrake list --regex rules.yml

The keywords go to standard output, one a line, with control characters shown as escapes.
The format, encoding, sheet and column go to standard error.`;

interface Reading {
  path: string;
  keywords: Iterable<string>;
  /** The format, the encoding, and so on. */
  choices: string;
}

export function define(command: Command): void {
  command
    .description("print the keywords of a list as they are read, to check it before you trust it")
    .argument("<lists...>", "lists or compiled files; - for standard input")
    .option("--regex", "the lists hold regular expressions, which are checked, and printed with their flags")
    .addOption(gitleaksDefaultOption());
  addTableFlags(command).addHelpText("after", EXAMPLES).action(printLists);
}

async function printLists(paths: string[], flags: TableFlags & { regex?: true }): Promise<void> {
  if (flags.regex && flags.refang !== undefined)
    throw new Error("--refang is for keywords, and does not apply to --regex. Drop it, or drop --regex.");
  const readings: Reading[] = [];
  const formats: ListFormat[] = [];
  for (const path of paths) {
    const bytes = await readSmallFile(path);
    if (isSaved(bytes) && !flags.regex) {
      readings.push({ path, keywords: compiledKeywords(loadCompiled(bytes, path, {})), choices: "format compiled" });
      continue;
    }
    if (flags.regex && !flags.listFormat && isGitleaksConfig(path, bytes)) {
      readings.push({ path, keywords: await gitleaksRules(bytes, path, flags), choices: "format gitleaks" });
      continue;
    }
    const { list, keywords } = await (flags.regex ? readRegexes : readKeywords)(bytes, path, flags);
    formats.push(list.source.format);
    readings.push({ path, keywords, choices: describe(list) });
  }
  warnOfIdleFlags(flags, formats, "on a compiled file");

  const output = standardOutput();
  for (const { path, keywords, choices } of readings) {
    // The choices come first, since a reader such as `head` may end the run early.
    note(located(path, undefined, choices));
    for (const keyword of keywords) output.text(`${terminalSafe(keyword)}\n`);
    output.flush();
  }
}

interface ReadList {
  list: List;
  keywords: Iterable<string>;
}

async function readKeywords(bytes: Buffer, path: string, flags: TableFlags): Promise<ReadList> {
  const list = await parseList(bytes, path, flags);
  checkKeywords(list, {});
  return { list, keywords: keywordsOf(list) };
}

async function readRegexes(bytes: Buffer, path: string, flags: TableFlags): Promise<ReadList> {
  const { matcherOf, readRegexFile } = await import("../regex/load.js");
  const { list, regexes } = await readRegexFile(bytes, path, flags);
  // Building the matcher reports a bad regex, as `find` would.
  matcherOf(regexes, flags);
  return {
    list,
    keywords: regexes.map(({ flags, pattern, written }) => (flags && `(?${flags})`) + (written ?? pattern)),
  };
}

/** The ids of the rules, with those of the files that it extends. */
async function gitleaksRules(bytes: Buffer, path: string, flags: GitleaksFlags): Promise<string[]> {
  const { loadGitleaks } = await import("../detectors/gitleaks-file.js");
  return (await loadGitleaks({ path, bytes }, flags, [])).config.rules.map(({ id }) => id);
}

function* keywordsOf(list: List): Generator<string> {
  for (const pattern of patternsIn(list)) yield keywordOf(pattern);
}

function* compiledKeywords(searcher: Searcher): Generator<string> {
  for (let index = 0; index < searcher.patternCount; index++) yield entryOf(searcher, index).keyword;
}

function describe({ source: { format, charset, messages }, tables }: List): string {
  const choices = tables.map(({ sheet, member, columns, keys }) =>
    [
      ...(sheet === undefined ? [] : [`sheet ${JSON.stringify(sheet)}`]),
      ...(member === undefined ? [] : [`member ${messages.quote(member, "")}`]),
      ...(columns.length > 1 || format !== "json" ? keys.map((key) => messages.column(columns, key)) : []),
    ].join(", "),
  );
  return [`format ${format}`, format !== "xlsx" && `encoding ${charset.name}`, ...new Set(choices)]
    .filter(Boolean)
    .join(", ");
}
