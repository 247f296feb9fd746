export { FuzzyMatcher } from "./matcher.js";
export type { Bytes } from "../arrays.js";
export type { KeywordOptions, SubstituteTable } from "../keywords/options.js";
export type { Matcher } from "../stream/matcher.js";
export type { Text } from "../stream/search.js";
export type { TextMatcher } from "../stream/text-matcher.js";
export type {
  HasData,
  InfersEntry,
  Match,
  MatchWithData,
  RedactOptions,
  Replacement,
  ReplaceOptions,
  Rewritten,
  Scanner,
  Segment,
  Sliced,
  TextLike,
} from "../stream/types.js";
export type { FuzzyOptions } from "./options.js";
export type { FuzzyInfo, FuzzyMatch, FuzzyMatchFor, FuzzyMatchWithData, FuzzyPattern } from "./types.js";
