// A whole run of grep. Threads search files and ranges on their own; what depends on all that came before is done here.

import type { Source } from "../input/files/walk.js";
import { located, note } from "../output/messages.js";
import { Output } from "../output/output.js";
import { runJob } from "../run/run-job.js";
import { findFiles } from "./search/files.js";
import { loadNameFilter } from "./args/globs.js";
import { GrepJob, type WorkerSetup } from "./job.js";
import { loadKeywords, type Keywords } from "./args/list.js";
import type { ScanResult } from "./search/scan.js";
import type { Settings } from "./args/settings.js";
import { Style } from "./print/style.js";

/** Returns the exit status. */
export async function grep(asked: Settings, destination: Output): Promise<number> {
  const accepts = await loadNameFilter(asked);
  const listed = await loadKeywords(asked);
  // grep takes no keywords for the opposite of the empty keyword.
  const isEmpty = listed.count === 0 && !listed.hasEmpty;
  const keywords = isEmpty ? { ...listed, hasEmpty: true } : listed;
  const settings: Settings = isEmpty ? { ...asked, isInverted: !asked.isInverted, extent: "any" } : asked;
  if (cannotSelect(keywords, settings) && settings.report !== "other-files") return 1;

  let hasError = false;
  const onError = (message: string): void => {
    hasError = true;
    if (!settings.isSilent) note(message);
  };
  const joiner = new Joiner(settings, destination);
  const isQuiet = settings.report === "nothing";
  const { core, ...rest } = keywords;
  await runJob({
    sources: findFiles(settings, accepts, onError),
    output: joiner.output,
    threads: isQuiet ? 1 : settings.threads,
    job: new GrepJob(keywords, settings),
    worker: {
      module: new URL("job.js", import.meta.url),
      setup: (): WorkerSetup => ({ settings, keywords: rest, saved: core.save() }),
      setupBytes: core.dictionary.memoryBytes,
    },
    canSplit: () => canSplit(settings),
    endPart: (result) => joiner.endPart(result),
    endFile: (source, results, hasFailed) => joiner.endFile(source, results, hasFailed),
    isFinished: () => isQuiet && joiner.hasSelected,
    onError,
  });
  if (isQuiet && joiner.hasSelected) return 0;
  return hasError ? 2 : joiner.hasSelected ? 0 : 1;
}

/** In these cases grep opens no file, and so prints no count either. */
function cannotSelect({ count }: Keywords, { maxCount, isInverted, extent }: Settings): boolean {
  return maxCount === 0 || (count === 0 && isInverted && extent === "any");
}

/** Ranges are cut at line feeds, and know nothing of the lines or matches in other ranges. */
function canSplit({ report, lineEnd, maxCount, before, after, groupSeparator }: Settings): boolean {
  const hasContext = before > 0 || after > 0 || groupSeparator !== undefined;
  return lineEnd !== 0 && maxCount === Infinity && (report === "count" || (report === "lines" && !hasContext));
}

/** Joins the output and the results of the parts, in order. */
class Joiner {
  readonly output = new Output((bytes) => this.#pass(bytes));
  hasSelected = false;

  readonly #style: Style;
  /** How much of the coming output to drop: the separator before the first group, or all that follows a zero byte. */
  #unwanted: number;
  #hasGroup = false;

  constructor(
    private readonly settings: Settings,
    private readonly destination: Output,
  ) {
    this.#style = new Style(settings);
    this.#unwanted = settings.report === "lines" ? this.#style.groupSeparator.length : 0;
  }

  endPart({ isBinary }: ScanResult): void {
    if (!isBinary || this.settings.report !== "lines") return;
    this.output.flush();
    this.#unwanted = Infinity;
  }

  endFile(source: Source, results: ScanResult[], hasFailed: boolean): void {
    const { report, binaryFiles } = this.settings;
    const binaryFrom = results.findIndex((result) => result.isBinary);
    const selectedCount = results.reduce((sum, result) => sum + result.selectedCount, 0);
    const count = binaryFrom >= 0 && binaryFiles === "without-match" ? 0 : selectedCount;
    this.hasSelected ||= count > 0;

    if (report !== "lines") return hasFailed ? undefined : this.#summarize(source, count);
    this.#hasGroup ||= selectedCount > 0;
    if (this.#unwanted > 0) {
      this.output.flush();
      this.#unwanted = this.#hasGroup ? 0 : this.#style.groupSeparator.length;
    }
    const hasHidden = results.some(
      (result, part) => result.hasHidden || (binaryFrom >= 0 && part > binaryFrom && result.selectedCount > 0),
    );
    if (hasHidden && binaryFiles === "binary") {
      this.output.flush();
      note(located(source.path, undefined, "binary file matches"));
    }
  }

  #summarize(source: Source, count: number): void {
    const { report } = this.settings;
    if (report === "count") {
      this.output.bytes(this.#style.prefix(source, this.#style.colon));
      this.output.text(`${count}\n`);
    } else if (report === (count > 0 ? "matching-files" : "other-files")) {
      this.output.bytes(this.#style.name(source, Buffer.from("\n")));
    }
  }

  #pass(bytes: Buffer): void {
    const dropped = Math.min(this.#unwanted, bytes.length);
    this.#unwanted -= dropped;
    this.destination.bytes(bytes, dropped);
    this.destination.flush();
  }
}
