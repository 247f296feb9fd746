// What `replace` and `redact` share: they differ only in the edit that they make.

import { isatty } from "node:tty";
import type { Command } from "commander";
import { readsStandardInput } from "../flags.js";
import { type ColorChoice, colorOption, wantsColor } from "../output/colors.js";
import { standardOutput } from "../output/output.js";
import { runJob } from "../run/run-job.js";
import type { DiffView } from "./diff-style.js";
import { DiffWriter } from "./diff-writer.js";
import { checkTextFlags, type KeywordFlags, type TextFlags } from "./flags.js";
import type { Loaded } from "./loaded.js";
import { checkFieldsWereSeen } from "./record-search.js";
import { RewriteJob, type EditSetup, type RewriteSetup } from "./rewrite-job.js";
import { canSplit, findSources, textSetupOf } from "./sources.js";

export interface RewriteFlags extends KeywordFlags, TextFlags {
  inPlace?: true;
  diff?: true;
  color?: ColorChoice;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("--in-place", "rewrite each file, which stays whole until its new form is complete")
    .option("--diff", "change nothing, and print a unified diff that patch -p0 or git apply applies")
    .addOption(colorOption());
}

export function checkRewriteFlags(files: string[], flags: RewriteFlags): void {
  checkTextFlags(files, flags);
  if (flags.inPlace && flags.diff)
    throw new Error("--diff changes no file, and --in-place does. Look with --diff first, and then run --in-place.");
  if (flags.inPlace && readsStandardInput(files))
    throw new Error("--in-place needs files or folders. It cannot rewrite standard input.");
}

function diffViewOf({ color }: RewriteFlags): DiffView {
  return wantsColor(color) ? "colored" : isatty(1) ? "terminal" : "patch";
}

export async function rewrite(files: string[], flags: RewriteFlags, loaded: Loaded, edit: EditSetup): Promise<void> {
  const { searcher } = loaded;
  const diff = flags.diff && diffViewOf(flags);
  const setup: RewriteSetup = { edit, ...textSetupOf(flags, loaded), isInPlace: flags.inPlace ?? false, diff };
  const use = setup.isInPlace || diff ? "changed" : "printed";
  const { sources, warnOfIgnored } = findSources(files, flags, loaded.allowlist, use);
  warnOfIgnored();
  const writer = setup.isInPlace
    ? new (await import("../output/in-place.js")).InPlaceWriter(sources)
    : diff && new DiffWriter(sources, diff);
  await runJob({
    sources: writer?.sources ?? sources,
    output: writer?.output ?? standardOutput(),
    threads: flags.threads,
    job: new RewriteJob(searcher, setup),
    worker: {
      module: new URL("../keywords/rewrite-job.js", import.meta.url),
      setup: () => ({ ...setup, recipe: loaded.recipe() }),
      setupBytes: searcher.info.memoryBytes,
      warmUpMs: loaded.warmUpMs,
    },
    // A hunk needs the lines around it, and the number of lines that earlier edits added.
    canSplit: (source) => !diff && canSplit(source, searcher, setup),
    beginFile: (source) => writer?.begin(source),
    endFile(source, results, hasFailed) {
      checkFieldsWereSeen(source, results, setup.fields);
      writer?.end(source, !hasFailed && results.some((result) => result.hasMatch));
    },
  });
}
