export { RuleError } from "./errors.js";
export type { Explanation } from "./diagnostics/explain.js";
export type { LintFinding } from "./diagnostics/lint.js";
export { findKeyphrases, type Keyphrase, keyphraseRules } from "./keyphrases.js";
export { RuleMatcher } from "./matcher.js";
export { Lexicon, type LexiconEntry } from "./tokens/lexicon.js";
export { fromKuromoji, fromWink } from "./tokens/taggers.js";
export { tokenize } from "./tokens/tokenize.js";
export type { Rule, RuleMatch, RuleMatcherOptions, RuleScanner, TextToken, Token, Tokenizer } from "./types.js";
