// `hayrake find`: where each keyword occurs, or how often.

import { Option, type Command } from "commander";
import { addDetectorFlags, type DetectorFlags, loadPatterns } from "../detectors/flags.js";
import { addFuzzyFlags } from "../fuzzy/flags.js";
import { FindJob, type FindSetup } from "../keywords/find-job.js";
import { addListFlags, addMatchingFlags, addTextFlags, checkTextFlags } from "../keywords/flags.js";
import type { TextFlags } from "../keywords/flags.js";
import type { Loaded } from "../keywords/loaded.js";
import { csvColumns } from "../keywords/printers.js";
import { checkFieldsWereSeen } from "../keywords/record-search.js";
import { reportEnd, reportStart } from "../keywords/report.js";
import { SARIF_START, sarifEnd, withoutFirstComma } from "../keywords/sarif.js";
import { canSplit, findSources, textSetupOf } from "../keywords/sources.js";
import { printCountsByKeyword, printUnmatched, statistics, type Tally } from "../keywords/summaries.js";
import { colorOption, wantsColor, type ColorChoice } from "../output/colors.js";
import { countByOption, type CountUnit, printCountsByFile } from "../output/counts.js";
import { csvRow } from "../output/csv.js";
import { loadForCheck, setExitStatus } from "../output/messages.js";
import { standardOutput } from "../output/output.js";
import { addRegexFlag } from "../regex/flag.js";
import { runJob } from "../run/run-job.js";

interface FindFlags extends DetectorFlags, TextFlags {
  json?: true;
  csv?: true;
  html?: true;
  sarif?: true;
  check?: true;
  countBy?: CountUnit;
  unmatched?: true;
  stats?: true;
  color: ColorChoice;
}

const EXAMPLES = `
Examples:
  hayrake find -i -w -f names.txt notes/
  hayrake find -e error -e timeout --count-by pattern app.log.gz
  hayrake find -f indicators.csv --column domain --json access.log
  hayrake find -f terms.xlsx --html docs/ > report.html
  hayrake find -f names.txt --jsonl --field message events.jsonl
  hayrake find -i --fuzzy --any-order -f customers.txt news/
  hayrake find --regex -f rules.yaml --json src/
  hayrake find --detect email,card,iban --count-by file exports/
  hayrake find --regex-file gitleaks.toml --check --sarif . > secrets.sarif

The exit status is 0 if a keyword was found, 1 if none was, and 2 after an error. --check swaps 0 and 1.`;

export function define(command: Command): void {
  addListFlags(command.description("print where each keyword occurs, as path:line:column: keyword"));
  addDetectorFlags(addRegexFlag(command));
  addMatchingFlags(
    command,
    "report all occurrences (the default), or without overlaps the longest or the first listed",
  );
  addTextFlags(addFuzzyFlags(command))
    .optionsGroup("Output:")
    .addOption(new Option("--json", "print JSON Lines").conflicts(["csv", "html"]))
    .addOption(new Option("--csv", "print CSV").conflicts("html"))
    .addOption(
      new Option("--html", "print a report with each match in its context").conflicts(["countBy", "unmatched"]),
    )
    .addOption(
      new Option("--sarif", "print a SARIF 2.1.0 log").conflicts(["json", "csv", "html", "countBy", "unmatched"]),
    )
    .addOption(
      new Option("--labels", "name each match by its row's label, or its list's name").conflicts([
        "countBy",
        "unmatched",
      ]),
    )
    .option("--show-secrets", "print the text that was found, which a gitleaks configuration otherwise hides")
    .option("--check", "exit with 1 if anything is found, with 0 if nothing is, and with 2 if a list gets a warning")
    .addOption(countByOption())
    .addOption(new Option("--unmatched", "print only the keywords that were never found").conflicts("countBy"))
    .option("--stats", "print totals, timings and the search path on standard error")
    .addOption(colorOption())
    .addHelpText("after", EXAMPLES)
    .action(find);
}

function pageOf({ html, sarif }: FindFlags): "html" | "sarif" | undefined {
  return html ? "html" : sarif && "sarif";
}

async function find(files: string[], flags: FindFlags, command: Command): Promise<void> {
  checkTextFlags(files, flags);
  const started = performance.now();
  const load = (): Promise<Loaded> => loadPatterns(flags, command, files);
  const loaded = await (flags.check ? loadForCheck(load) : load());
  const { searcher } = loaded;
  if (flags.check && searcher.patternCount === 0)
    throw new Error("--check has nothing to look for. Give a list that is not empty.");
  const built = performance.now();

  const output = standardOutput();
  const style = {
    format: flags.json ? "json" : flags.csv ? "csv" : "lines",
    isColored: wantsColor(flags.color),
    output,
  } as const;
  const format = flags.countBy || flags.unmatched ? undefined : (pageOf(flags) ?? style.format);
  const setup: FindSetup = {
    format,
    isColored: style.isColored,
    hidesText: loaded.hidesText ?? false,
    showsText: flags.showSecrets ?? false,
    hasLabels: flags.labels ?? false,
    hasDistances: flags.fuzzy ?? false,
    ...textSetupOf(flags, loaded),
  };
  const job = new FindJob(searcher, setup);
  const tally: Tally = { matchCount: 0, fileCount: 0, byteCount: 0, byPattern: job.totals().byPattern, byFile: [] };

  const { sources, warnOfIgnored, noteIgnored } = findSources(files, flags, loaded.allowlist, "searched");
  // A closed pipe ends the run early, which must not pass for a clean check.
  if (flags.check) process.exitCode ??= 1;
  if (format === "html") output.text(reportStart(loaded));
  if (format === "sarif") output.text(SARIF_START);
  if (format === "csv")
    output.text(csvRow(csvColumns(setup.fields !== undefined, setup.hasLabels, setup.hasDistances)));
  const totals = await runJob({
    sources,
    output: format === "sarif" ? withoutFirstComma(output) : output,
    threads: flags.threads,
    job,
    worker: {
      module: new URL("../keywords/find-job.js", import.meta.url),
      setup: () => ({ ...setup, recipe: loaded.recipe() }),
      setupBytes: searcher.info.memoryBytes,
      warmUpMs: loaded.warmUpMs,
    },
    canSplit: (source) => canSplit(source, searcher, setup),
    endFile(source, results) {
      checkFieldsWereSeen(source, results, setup.fields);
      const count = results.reduce((sum, result) => sum + result.matchCount, 0);
      if (count > 0) tally.byFile.push({ path: source.path, count });
      tally.matchCount += count;
      tally.byteCount += results.reduce((sum, result) => sum + result.byteCount, 0);
      tally.fileCount++;
    },
  });
  const workerTotals = totals.slice(1);
  for (const { byPattern } of workerTotals) byPattern.forEach((count, index) => (tally.byPattern[index] += count));
  const timing = { buildMs: built - started, searchMs: performance.now() - built, threads: workerTotals.length || 1 };

  setExitStatus(flags.check ? tally.matchCount === 0 : tally.matchCount > 0);
  if (flags.html) output.text(reportEnd(loaded, tally, process.exitCode === 2));
  if (flags.sarif) output.text(sarifEnd(searcher, tally, job.style, process.exitCode === 2));
  if (flags.countBy === "pattern") printCountsByKeyword(searcher, tally, style);
  if (flags.countBy === "file") printCountsByFile(tally.byFile, style);
  if (flags.unmatched) printUnmatched(searcher, tally, style);
  output.flush();
  if (flags.stats) console.error(statistics(loaded, tally, { ...timing, traces: totals.map(({ trace }) => trace) }));
  // Both say that a keyword occurs nowhere, which holds only of the files that were read.
  if (tally.matchCount === 0 || flags.unmatched) warnOfIgnored();
  else noteIgnored();
}
