// What `replace` and `redact` share: they differ only in the edit that they make.

import type { Command } from "commander";
import { readsStandardInput } from "../flags.js";
import { standardOutput } from "../output/output.js";
import { runJob } from "../run/run-job.js";
import { checkTextFlags, type KeywordFlags, type TextFlags } from "./flags.js";
import type { Loaded } from "./loaded.js";
import { checkFieldsWereSeen } from "./record-search.js";
import { RewriteJob, type EditSetup, type RewriteSetup } from "./rewrite-job.js";
import { canSplit, findSources, textSetupOf } from "./sources.js";

export interface RewriteFlags extends KeywordFlags, TextFlags {
  inPlace?: true;
}

export function addInPlaceFlag(command: Command): Command {
  return command.option("--in-place", "rewrite each file, which stays whole until its new form is complete");
}

export function checkRewriteFlags(files: string[], flags: RewriteFlags): void {
  checkTextFlags(files, flags);
  if (flags.inPlace && readsStandardInput(files))
    throw new Error("--in-place needs files or folders. It cannot rewrite standard input.");
}

export async function rewrite(files: string[], flags: RewriteFlags, loaded: Loaded, edit: EditSetup): Promise<void> {
  const { searcher } = loaded;
  const setup: RewriteSetup = { edit, ...textSetupOf(flags, loaded), isInPlace: flags.inPlace ?? false };
  const { sources, warnOfIgnored } = findSources(files, flags, setup.isInPlace);
  warnOfIgnored();
  const writer = setup.isInPlace ? new (await import("../output/in-place.js")).InPlaceWriter(sources) : undefined;
  await runJob({
    sources: writer?.sources ?? sources,
    output: writer?.output ?? standardOutput(),
    threads: flags.threads,
    job: new RewriteJob(searcher, setup),
    worker: {
      module: new URL("../keywords/rewrite-job.js", import.meta.url),
      setup: () => ({ ...setup, recipe: loaded.recipe() }),
      setupBytes: searcher.info.memoryBytes,
    },
    canSplit: (source) => canSplit(source, searcher, setup),
    beginFile: (source) => writer?.begin(source),
    endFile(source, results, hasFailed) {
      checkFieldsWereSeen(source, results, setup.fields);
      writer?.end(source, !hasFailed && results.some((result) => result.hasMatch));
    },
  });
}
