// From the flags of `replace --regex` to its matcher, and the template of each regex.

import type { Command } from "commander";
import { readRegexReplacements, type ReplacementRow } from "../../lists/regexes/replacements.js";
import { parseTemplate, type Template } from "../../lists/regexes/template.js";
import type { Loaded } from "../keywords/loaded.js";
import type { ReplacementFlags } from "../keywords/replacements.js";
import { loadRegexes, type RegexFlags, warnOfFirst } from "./load.js";

export async function loadRegexReplacements(
  flags: RegexFlags & ReplacementFlags,
  command: Command,
): Promise<{ loaded: Loaded; templates: Template[] }> {
  const loaded = await loadRegexes(flags, command, (file, ignoreCase) =>
    readRegexReplacements(file, ignoreCase, flags.replacementColumn, flags.alternatives),
  );
  const doubtful = new Set<string>();
  let doubt = "";
  const templates = loaded.regexes.map(({ data, place, error }, index) =>
    parseTemplate((data as ReplacementRow).replacement, loaded.searcher.set.regexes[index].syntax.groupNames, {
      error,
      warn(message) {
        doubtful.add(place);
        doubt = message;
      },
    }),
  );
  warnOfFirst([...doubtful], doubt);
  return { loaded, templates };
}
