// `hayrake redact`: hides every part of the text that any keyword covers.

import type { Command } from "commander";
import { addListFlags, addMatchingFlags, addTextFlags } from "../keywords/flags.js";
import { loadMatcher } from "../keywords/load.js";
import { addInPlaceFlag, checkRewriteFlags, rewrite, type RewriteFlags } from "../keywords/rewrite.js";

const EXAMPLES = `
Examples:
  hayrake redact -i -w -f customers.csv --column name ticket.txt
  tail -f app.log | hayrake redact -f secrets.txt --mask '[hidden]'
  hayrake redact -f names.txt --jsonl --field message --in-place events.jsonl

No warning or error quotes the list. To see how it is read, run hayrake list.
The exit status is 0, whether or not anything was hidden, and 2 after an error.`;

export function define(command: Command): void {
  addListFlags(command.description("hide every occurrence of the keywords, overlapping ones too"));
  addInPlaceFlag(command.option("--mask <text>", "write this once for each hidden stretch (default: a * a character)"));
  addTextFlags(addMatchingFlags(command)).addHelpText("after", EXAMPLES).action(redact);
}

async function redact(files: string[], flags: RewriteFlags & { mask?: string }): Promise<void> {
  checkRewriteFlags(files, flags);
  const { matcher } = await loadMatcher({ ...flags, isSecret: true });
  await rewrite(files, flags, matcher, { kind: "redact", mask: flags.mask });
}
