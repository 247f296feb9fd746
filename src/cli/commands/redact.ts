// `hayrake redact`: hides every part of the text that any keyword covers.

import type { Command } from "commander";
import { addListFlags, addMatchingFlags, addTextFlags } from "../keywords/flags.js";
import { addOutputFlags, checkRewriteFlags, rewrite, type RewriteFlags } from "../keywords/rewrite.js";
import { addRegexFlag, loadKeywordsOrRegexes } from "../regex/flag.js";

const EXAMPLES = `
Examples:
  hayrake redact -i -w -f customers.csv --column name ticket.txt
  tail -f app.log | hayrake redact -f secrets.txt --mask '[hidden]'
  hayrake redact -f names.txt --jsonl --field message --in-place events.jsonl
  hayrake redact --regex -e 'ghp_[A-Za-z0-9]{36}' build.log

The output of --diff shows the secrets, in the lines that it removes.
No warning or error quotes the list. To see how it is read, run hayrake list.
The exit status is 0, whether or not anything was hidden, and 2 after an error.`;

export function define(command: Command): void {
  addListFlags(command.description("hide every occurrence of the keywords, overlapping ones too"));
  addRegexFlag(command);
  addOutputFlags(command.option("--mask <text>", "write this once for each hidden stretch (default: a * a character)"));
  addTextFlags(addMatchingFlags(command)).addHelpText("after", EXAMPLES).action(redact);
}

async function redact(files: string[], flags: RewriteFlags & { mask?: string }, command: Command): Promise<void> {
  checkRewriteFlags(files, flags);
  const loaded = await loadKeywordsOrRegexes({ ...flags, isSecret: true }, command);
  await rewrite(files, flags, loaded, { kind: "redact", mask: flags.mask });
}
