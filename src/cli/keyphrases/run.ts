// Runs `hayrake keyphrases`. It prints nothing until all files are read, since each one changes the others' scores.

import { tokenize } from "../../rules/index.js";
import type { TextTokenizer } from "../../rules/tokens/text-analyzer.js";
import { type Source, walk } from "../input/files/walk.js";
import { type ColorChoice, palette, wantsColor } from "../output/colors.js";
import { openTable } from "../output/counts.js";
import { countOf, note, setExitStatus, someOf } from "../output/messages.js";
import { type Output, standardOutput } from "../output/output.js";
import { terminalSafe } from "../output/safe-text.js";
import { installedTaggers } from "../rules/taggers.js";
import { runJob } from "../run/run-job.js";
import type { DocumentPhrase } from "./collection.js";
import { KeyphraseJob, type ProseOptions } from "./job.js";
import { mayBeProse } from "./prose/formats.js";

export interface KeyphraseFlags extends ProseOptions {
  top: number;
  across?: true;
  /** False under `--no-ignore`. */
  ignore: boolean;
  json?: true;
  csv?: true;
  color: ColorChoice;
}

const COLUMNS = ["path", "line", "phrase", "score", "count"];

/** Loaded once, since wink-nlp's model fails when one process loads it some twenty times. */
let tagger: TextTokenizer | undefined;

export async function run(paths: string[], flags: KeyphraseFlags): Promise<void> {
  tagger ??= await installedTaggers.load("wink", { tokenizer: tokenize });
  const job = new KeyphraseJob(tagger, flags);
  const files = walk(paths, { gitignore: flags.ignore });
  const isRead = ({ isWalked, path }: Source): boolean => !isWalked || mayBeProse(path);
  const output = standardOutput();
  await runJob({ sources: files.sources.filter(isRead), output, job });

  const phrases = flags.across ? job.collection.bestOfAll(flags.top) : [...job.collection.bestOfEach(flags.top)];
  setExitStatus(phrases.length > 0);
  print(phrases, flags, output);
  noteOtherFiles(files.sources.filter((source) => !isRead(source)).map(({ path }) => path));
  if (phrases.length === 0) files.warnOfIgnored();
  else files.noteIgnored();
}

function print(phrases: (DocumentPhrase & { documents?: number })[], flags: KeyphraseFlags, output: Output): void {
  const isColored = wantsColor(flags.color);
  const colors = palette(isColored);
  const format = flags.json ? "json" : flags.csv ? "csv" : "lines";
  const printRow = openTable({ format, isColored, output }, flags.across ? [...COLUMNS, "documents"] : COLUMNS);
  for (const { path, line, phrase, score, count, documents } of phrases) {
    const place = `${colors.path(terminalSafe(path))}:${colors.position(String(line))}`;
    const counts = documents === undefined ? count : `${count} in ${countOf(documents, "document")}`;
    const text = `${place}: ${score.toFixed(2)} ${colors.match(terminalSafe(phrase))} (${counts})`;
    printRow({ path, line, phrase, score, count, documents }, text);
  }
  output.flush();
}

function noteOtherFiles(paths: readonly string[]): void {
  if (paths.length > 0)
    note(
      `Passed over ${someOf(paths)}. In folders, only text, Markdown and HTML are read. Name another file to read it.`,
    );
}
