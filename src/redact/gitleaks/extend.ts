// Joins a configuration with those that it extends, as gitleaks does.

import type { Config, ConfigFile, RuleConfig } from "./config.js";
import { groupCountOf } from "./go-regex.js";

/** Gitleaks follows `[extend]` only twice. */
export const MAX_FILES = 3;

/**
 * Each of the `files` extends the next. If the last one's base is absent, what refers to rules that only the base could
 * have is dropped.
 */
export function joinConfigs(files: readonly ConfigFile[], lacksBase = false): Config {
  let rules = new Map<string, RuleConfig>();
  for (const file of files.slice().reverse()) {
    const base = rules;
    for (const id of file.extend.disabledRules) base.delete(id);
    rules = new Map(base);
    for (const rule of file.rules) rules.set(rule.id, base.has(rule.id) ? overlay(base.get(rule.id)!, rule) : rule);
  }

  // Gitleaks forgets the targeted allowlists of a configuration that is extended.
  for (const { ids, allowlist } of files[0].targeted)
    for (const id of ids) {
      const rule = rules.get(id);
      if (rule) rules.set(id, { ...rule, allowlists: [...rule.allowlists, allowlist] });
      else if (!lacksBase)
        throw new RangeError(`targetRules names "${id}", but no rule has that id. Check its spelling.`);
    }

  const kept = [...rules.values()].filter(({ regex, path }) => regex || path || !lacksBase);
  const known = new Set(files.flatMap((file) => file.rules.map(({ id }) => id)));
  for (const rule of kept) checkRule(rule, known);
  return { rules: kept, allowlists: files.flatMap(({ allowlists }) => allowlists) };
}

/** What a rule sets replaces the base's setting, and its lists add to the base's. */
function overlay(base: RuleConfig, rule: RuleConfig): RuleConfig {
  return {
    ...base,
    description: rule.description || base.description,
    regex: rule.regex ?? base.regex,
    path: rule.path ?? base.path,
    secretGroup: rule.secretGroup || base.secretGroup,
    entropy: rule.entropy || base.entropy,
    tags: [...base.tags, ...rule.tags],
    keywords: [...base.keywords, ...rule.keywords],
    allowlists: [...base.allowlists, ...rule.allowlists],
  };
}

function checkRule({ id, regex, path, secretGroup, required }: RuleConfig, known: ReadonlySet<string>): void {
  const error = (problem: string): RangeError => new RangeError(`rule "${id}": ${problem}`);
  if (!regex && !path) throw error("This rule has neither a regex nor a path. Give it one.");
  if (regex && secretGroup > 0 && secretGroup > groupCountOf(regex))
    throw error(`secretGroup is ${secretGroup}, but the regex has no such group. Add one, or drop secretGroup.`);
  const missing = required.find((requirement) => !known.has(requirement.id));
  if (missing) throw error(`required names "${missing.id}", but no rule has that id. Check its spelling.`);
}
