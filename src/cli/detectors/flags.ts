// The flags that give `find` and `redact` more to look for than the keywords or regexes of -f and -e.

import { type Command, InvalidArgumentError, Option } from "commander";
import { collect } from "../flags.js";
import { type FuzzyFlags, loadKeywords } from "../fuzzy/flags.js";
import type { Loaded } from "../keywords/loaded.js";
import { wantsRegexes } from "../regex/flag.js";
import type { RegexFlags } from "../regex/load.js";

/** The labels of `personalData`, in lower case. */
const KINDS = ["email", "card", "iban", "phone", "ip"];

export interface DetectorFlags extends RegexFlags, FuzzyFlags {
  regex?: true;
  detect?: string[];
  gitleaksDefault?: string;
  showSecrets?: true;
}

export function addDetectorFlags(command: Command): Command {
  return command
    .option("--regex-file <list>", "also the regexes of this list or gitleaks configuration (repeatable)", collect)
    .option("--detect <kinds>", `also these kinds of personal data: ${KINDS.join(",")}`, parseKinds)
    .addOption(gitleaksDefaultOption());
}

export function gitleaksDefaultOption(): Option {
  return new Option("--gitleaks-default <file>", "gitleaks' own rules, for a configuration that has useDefault");
}

function parseKinds(value: string, earlier: string[] = []): string[] {
  const kinds = value.split(",").map((kind) => kind.trim().toLowerCase());
  if (kinds.every((kind) => KINDS.includes(kind))) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`The kinds are ${KINDS.join(", ")}, with commas between them. Names need a list.`);
}

/** All that the flags ask for, as one searcher. `searched` are the paths of the texts. */
export async function loadPatterns(flags: DetectorFlags, command: Command, searched: string[]): Promise<Loaded> {
  const { regexFile, detect, labels, gitleaksDefault } = flags;
  if (!(wantsRegexes(command) || regexFile || detect || labels || gitleaksDefault)) return loadKeywords(flags);
  return (await import("./load.js")).loadDetectors(flags, command, searched);
}
