// spaczz's rules are EntityRuler's with a `type` and `kwargs`. It compares stretches of text, where we compare one token
// at a time. So some of its rules run only in part, and `onGap` is told of each thing that is left out.

import { isRecord } from "../../validate.js";
import { RuleError } from "../errors.js";
import { type Condition, or, type RulePattern, sequence, test } from "../syntax.js";
import { SPACY_KEYS, type TokenAttribute } from "../tokens/attributes.js";
import { splitPhrase } from "../tokens/phrases.js";
import type { Tokenizer } from "../types.js";
import { compileRegex, type RegexOptions } from "./regex.js";
import { parseSpacyPattern } from "./spacy.js";

export type OnGap = (message: string) => void;
type Settings = Record<string, unknown>;

const TYPES: readonly unknown[] = ["fuzzy", "regex", "token"];
const DEFAULT_MIN_RATIO = 75;
/** The value that each setting has in effect here, where that is not for a rule to choose. */
const FIXED_SETTINGS: Settings = { fuzzy_func: "simple", partial: true, predef: false };
/** The errors that Python's `regex` package may be told to allow, as in `(word){e<=1}`. */
const ALLOWED_ERRORS = /(?<!\\[pPN]?)\{[\d<=+, ]*[eids][\deids<=+, ]*\}/g;

const TEXT = SPACY_KEYS.get("TEXT")!.attribute;
const LOWER = SPACY_KEYS.get("LOWER")!.attribute;
const NEVER = or([]);

/** Whether a rule has the keys that spaczz reads. Any other `type` is a field of the user's own. */
export function isSpaczzRule(rule: object): boolean {
  const { type, kwargs } = rule as Settings;
  return TYPES.includes(type) || kwargs != null;
}

/** Returns undefined if the rule is to be read as any other is. */
export function parseSpaczzRule(rule: Settings, tokenizer: Tokenizer, onGap: OnGap): RulePattern | undefined {
  const { type, pattern } = rule;
  const kwargs = isRecord(rule.kwargs) ? rule.kwargs : {};
  if (type === "fuzzy" && typeof pattern === "string") return parseFuzzyPhrase(pattern, kwargs, tokenizer, onGap);
  if (type === "regex" && typeof pattern === "string") {
    const { ignore_case: ignoreCase, ...others } = kwargs;
    const condition = regexTest(TEXT, pattern, others, onGap, { ignoreCase: ignoreCase !== false });
    if (condition !== NEVER)
      onGap('spaczz\'s type "regex" runs on one token at a time here, so it misses a match that spans several');
    return { kind: "token", condition };
  }
  if (type === "token" && Array.isArray(pattern)) {
    reportUnused(kwargs, onGap);
    return parseSpacyPattern(pattern, (key, value) => parseTokenTest(key, value, onGap));
  }
  onGap('spaczz\'s type and kwargs are not applied: a phrase needs the type "fuzzy" or "regex", and a list "token"');
  return undefined;
}

function parseFuzzyPhrase(phrase: string, kwargs: Settings, tokenizer: Tokenizer, onGap: OnGap): RulePattern {
  const { ignore_case: ignoreCase, min_r: minRatio, min_r2: finalRatio, ...others } = kwargs;
  reportUnused(others, onGap);
  const words = splitPhrase(phrase, tokenizer);
  if (words.length > 1)
    onGap(
      'spaczz\'s type "fuzzy" compares a phrase word by word here, ' +
        "so it misses one in which a word is added, dropped or much changed",
    );
  const attribute = ignoreCase === false ? TEXT : LOWER;
  return sequence(
    words.map(({ text }) => ({ kind: "token", condition: ratioTest(attribute, text, finalRatio ?? minRatio) })),
  );
}

/** spaczz's FUZZY takes a ratio, where spaCy's counts edits. Returns undefined for a test that is spaCy's own. */
function parseTokenTest(key: string, value: unknown, onGap: OnGap): Condition | undefined {
  if ((key !== "TEXT" && key !== "LOWER") || !isRecord(value)) return undefined;
  const attribute = key === "TEXT" ? TEXT : LOWER;
  const { FUZZY: word, FREGEX: source, MIN_R: minRatio, ...others } = value;
  if (typeof word === "string") {
    reportUnused(others, onGap);
    return ratioTest(attribute, word, minRatio);
  }
  return typeof source === "string" ? regexTest(attribute, source, others, onGap, { atStart: true }) : undefined;
}

function ratioTest(attribute: TokenAttribute, word: string, minRatio: unknown): Condition {
  const value = attribute === LOWER ? word.toLowerCase() : word;
  return test(attribute, {
    kind: "similar",
    value,
    minRatio: typeof minRatio === "number" ? minRatio : DEFAULT_MIN_RATIO,
  });
}

function regexTest(
  attribute: TokenAttribute,
  written: string,
  settings: Settings,
  onGap: OnGap,
  options: RegexOptions,
): Condition {
  if (settings.predef || settings.PREDEF) {
    onGap("spaczz's predefined regexes are not built in; write the regex out, and remove predef");
    return NEVER;
  }
  reportUnused(settings, onGap);
  const source = written.replace(ALLOWED_ERRORS, "");
  if (source !== written) onGap("spaczz's fuzzy regexes, such as (word){e<=1}, match only exactly here");
  try {
    return test(attribute, { kind: "regex", regex: compileRegex(source, options), source });
  } catch (error) {
    // Python's `regex` package has syntax that `re` lacks, so this need not be a slip, and the other rules should run.
    if (!(error instanceof RuleError)) throw error;
    onGap(`spaczz's rule has a ${error.reason}`);
    return NEVER;
  }
}

function reportUnused(settings: Settings, onGap: OnGap): void {
  for (const [name, value] of Object.entries(settings))
    if (value !== FIXED_SETTINGS[name.toLowerCase()]) onGap(`spaczz's setting ${JSON.stringify(name)} is not applied`);
}
