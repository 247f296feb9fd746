export { type QueryPosition, RuleError, type RulePlace } from "./errors.js";
export type { Explanation } from "./diagnostics/explain.js";
export type { LintFinding } from "./diagnostics/lint.js";
export { findKeyphrases, type Keyphrase, keyphraseRules } from "./keyphrases/index.js";
export { RuleMatcher } from "./matcher.js";
export { Lexicon, type LexiconEntry } from "./tokens/lexicon.js";
export { spacyTokenizer } from "./tokens/spacy/tokenizer.js";
export {
  fromKuromoji,
  fromWink,
  type Kuromoji,
  type KuromojiWord,
  type TaggerOptions,
  type Wink,
} from "./tokens/taggers.js";
export { tokenize } from "./tokens/tokenize.js";
export type {
  Rule,
  RuleInfo,
  RuleMatch,
  RuleMatcherOptions,
  RuleMatchFor,
  RuleScanner,
  TextToken,
  Token,
  Tokenizer,
} from "./types.js";
