import type { StreamSearcher } from "../../stream/search.js";
import { TextMatcher } from "../../stream/text-matcher.js";
import { REFINEMENT, type Refinement } from "../detectors.js";
import type { Detector } from "../types.js";
import { readConfigFile } from "./config.js";
import { GitleaksCore } from "./core.js";
import { joinConfigs, MAX_FILES } from "./extend.js";
import { RuleSet } from "./rule-set.js";
import type { GitleaksRule } from "./types.js";

/** It finds the secrets of all the rules. */
class GitleaksMatcher extends TextMatcher<{ start: number; data: GitleaksRule }> {
  constructor(readonly core: StreamSearcher) {
    super();
  }
}

/**
 * The detectors of a gitleaks configuration that a TOML parser has read. Each is labelled with its rule's id, and covers
 * only the secret. Together they cost one pass. Rules that need a path are left out.
 *
 * If the configuration has `[extend]`, pass the one that it extends too, and then the one that this extends.
 *
 * @example
 * ```js
 * const rules = [{ id: "acme-key", regex: "acme_key=(\\w{12})", entropy: 3 }];
 * new Redactor(gitleaksDetectors({ rules })).redact("acme_key=q7w3e9r1t5y0", { mask: "X" }); // "acme_key=X"
 * ```
 */
export function gitleaksDetectors(config: object, ...extended: object[]): Detector<GitleaksRule>[] {
  const files = [config, ...extended].map(readConfigFile);
  const last = files.findIndex(({ extend }, depth) => depth + 1 === MAX_FILES || !(extend.path || extend.useDefault));
  if (last < 0)
    throw new RangeError(
      `The configuration extends ${files.at(-1)!.extend.path || "gitleaks' default one"}, which hayrake does not have. ` +
        "Parse that too, and pass it as the next argument.",
    );
  if (last + 1 < files.length)
    throw new RangeError(`Configuration number ${last + 2} is not extended by the one before it. Leave it out.`);

  const { rules, allowlists } = joinConfigs(files);
  const set = new RuleSet({ rules: rules.filter(({ path }) => !path), allowlists });
  const matcher = new GitleaksMatcher(new GitleaksCore(set));
  return set.rules
    .filter(({ config: rule }) => !rule.skipReport)
    .map(({ index, config: { id } }) => ({
      label: id,
      matcher,
      [REFINEMENT]: { patternIndexes: [index] } satisfies Refinement,
    }));
}
