// A whole run of grep. Threads search files and ranges on their own; what depends on all that came before is done here.

import type { Source } from "../input/files/walk.js";
import { located, note } from "../output/messages.js";
import { Output } from "../output/output.js";
import { runJob } from "../run/run-job.js";
import { loadNameFilter } from "./args/globs.js";
import { loadKeywords, type GrepKeywords } from "./args/list.js";
import type { GrepOptions } from "./args/options.js";
import { GrepJob, type WorkerSetup } from "./job.js";
import { Style } from "./print/style.js";
import { findFiles } from "./search/files.js";
import type { GrepResult } from "./search/searcher.js";

/** Returns the exit status. */
export async function grep(asked: GrepOptions, destination: Output): Promise<number> {
  const accepts = await loadNameFilter(asked);
  const listed = await loadKeywords(asked);
  // GNU grep treats an empty list as the empty keyword under -v, so that no line matches.
  const isEmpty = listed.count === 0 && !listed.hasEmpty;
  const keywords = isEmpty ? { ...listed, hasEmpty: true } : listed;
  const options: GrepOptions = isEmpty ? { ...asked, isInverted: !asked.isInverted, extent: "any" } : asked;
  if (cannotSelect(keywords, options) && options.report !== "other-files") return 1;

  let hasError = false;
  const onError = (message: string): void => {
    hasError = true;
    if (!options.isSilent) note(message);
  };
  const merger = new ResultMerger(options, destination);
  const isQuiet = options.report === "nothing";
  const { core, ...rest } = keywords;
  await runJob({
    sources: findFiles(options, accepts, onError),
    output: merger.output,
    threads: isQuiet ? 1 : options.threads,
    job: new GrepJob(keywords, options),
    worker: {
      module: new URL("job.js", import.meta.url),
      setup: (): WorkerSetup => ({ options, keywords: rest, saved: core.save() }),
      setupBytes: core.dictionary.memoryBytes,
    },
    canSplit: () => canSplit(options),
    endPart: (result) => merger.endPart(result),
    endFile: (source, results, hasFailed) => merger.endFile(source, results, hasFailed),
    isFinished: () => isQuiet && merger.hasSelected,
    onError,
  });
  if (isQuiet && merger.hasSelected) return 0;
  return hasError ? 2 : merger.hasSelected ? 0 : 1;
}

/** In these cases grep opens no file, and so prints no count either. */
function cannotSelect({ count }: GrepKeywords, { maxCount, isInverted, extent }: GrepOptions): boolean {
  return maxCount === 0 || (count === 0 && isInverted && extent === "any");
}

/** Whether threads may share a file. Its ranges are cut at line feeds, and are searched independently. */
function canSplit({ report, lineEnd, maxCount, before, after, groupSeparator }: GrepOptions): boolean {
  const hasContext = before > 0 || after > 0 || groupSeparator !== undefined;
  return lineEnd !== 0 && maxCount === Infinity && (report === "count" || (report === "lines" && !hasContext));
}

/** Joins the output and the results of the parts, in order. */
class ResultMerger {
  readonly output = new Output((bytes) => this.#forward(bytes));
  hasSelected = false;

  readonly #style: Style;
  /** Drops the separator before the first group, or all the output of a file after the part where it turned binary. */
  #bytesToDrop: number;
  #hasGroup = false;
  readonly #options: GrepOptions;
  readonly #destination: Output;

  constructor(options: GrepOptions, destination: Output) {
    this.#options = options;
    this.#destination = destination;
    this.#style = new Style(options);
    this.#bytesToDrop = options.report === "lines" ? this.#style.groupSeparator.length : 0;
  }

  endPart({ isBinary }: GrepResult): void {
    if (!isBinary || this.#options.report !== "lines") return;
    this.output.flush();
    this.#bytesToDrop = Infinity;
  }

  endFile(source: Source, results: GrepResult[], hasFailed: boolean): void {
    const { report, binaryFiles } = this.#options;
    const binaryFrom = results.findIndex((result) => result.isBinary);
    const selectedCount = results.reduce((sum, result) => sum + result.selectedCount, 0);
    const count = binaryFrom >= 0 && binaryFiles === "without-match" ? 0 : selectedCount;
    this.hasSelected ||= count > 0;

    if (report !== "lines") return hasFailed ? undefined : this.#summarize(source, count);
    this.#hasGroup ||= selectedCount > 0;
    if (this.#bytesToDrop > 0) {
      this.output.flush();
      this.#bytesToDrop = this.#hasGroup ? 0 : this.#style.groupSeparator.length;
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
    const { report } = this.#options;
    if (report === "count") {
      this.output.bytes(this.#style.prefix(source, this.#style.colon));
      this.output.text(`${count}\n`);
    } else if (report === (count > 0 ? "matching-files" : "other-files")) {
      this.output.bytes(this.#style.name(source, Buffer.from("\n")));
    }
  }

  #forward(bytes: Buffer): void {
    const dropped = Math.min(this.#bytesToDrop, bytes.length);
    this.#bytesToDrop -= dropped;
    this.#destination.bytes(bytes, dropped);
    this.#destination.flush();
  }
}
