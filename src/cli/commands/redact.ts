// `hayrake redact`: hides every part of the text that any keyword covers.

import { type Command, Option } from "commander";
import { addDetectorFlags, type DetectorFlags, loadPatterns } from "../detectors/flags.js";
import { addFuzzyFlags } from "../fuzzy/flags.js";
import { addListFlags, addMatchingFlags, addTextFlags } from "../keywords/flags.js";
import { addOutputFlags, checkRewriteFlags, rewrite, type RewriteFlags } from "../keywords/rewrite.js";
import { addRegexFlag } from "../regex/flag.js";

const EXAMPLES = `
Examples:
  hayrake redact -i -w -f customers.csv --column name ticket.txt
  tail -f app.log | hayrake redact -f secrets.txt --mask '[hidden]'
  hayrake redact -f names.txt --jsonl --field message --in-place events.jsonl
  hayrake redact --regex -e 'ghp_[A-Za-z0-9]{36}' build.log
  hayrake redact -i -w -f names.txt --detect email,card,phone --labels chat.txt
  hayrake redact --regex-file gitleaks.toml --mask REDACTED --in-place logs/

The output of --diff shows the secrets, in the lines that it removes.
No warning or error quotes the list. To see how it is read, run hayrake list.
The exit status is 0, whether or not anything was hidden, and 2 after an error.`;

export function define(command: Command): void {
  addListFlags(command.description("hide every occurrence of the keywords, overlapping ones too"));
  addDetectorFlags(addRegexFlag(command))
    .option("--mask <text>", "write this once for each hidden stretch (default: a * a character)")
    .addOption(new Option("--labels", "write [EMAIL], or a list's label or name, for a mask").conflicts("mask"));
  addOutputFlags(command).option("--show-secrets", "allow --diff with a gitleaks configuration");
  addTextFlags(addFuzzyFlags(addMatchingFlags(command)))
    .addHelpText("after", EXAMPLES)
    .action(redact);
}

async function redact(
  files: string[],
  flags: RewriteFlags & DetectorFlags & { mask?: string },
  command: Command,
): Promise<void> {
  checkRewriteFlags(files, flags);
  const loaded = await loadPatterns({ ...flags, isSecret: true }, command, files);
  if (flags.diff && loaded.hidesText)
    throw new Error("A diff shows the secrets that it removes. Pass --show-secrets, or list them with hayrake find.");
  await rewrite(files, flags, loaded, flags.labels ? { kind: "label" } : { kind: "redact", mask: flags.mask });
}
