export { encodings } from "./keywords/encodings.js";
export { KeywordMatcher } from "./keywords/matcher.js";
export type {
  KeywordInfo,
  Match,
  MatchWithData,
  Pattern,
  RedactOptions,
  Replacement,
  ReplaceOptions,
  Scanner,
  Segment,
} from "./keywords/types.js";
export type { KeywordOptions, SubstituteTable } from "./keywords/options.js";
