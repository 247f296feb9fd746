export { encodings } from "./keywords/encodings.js";
export { KeywordMatcher } from "./keywords/matcher.js";
export type { Bytes } from "./arrays.js";
export type { EngineName } from "./engines/finder.js";
export type { KeywordOptions, SubstituteTable } from "./keywords/options.js";
export type { KeywordInfo, ListChanges, Pattern } from "./keywords/types.js";
export type { Matcher } from "./stream/matcher.js";
export type { Text } from "./stream/search.js";
export type { TextMatcher } from "./stream/text-matcher.js";
export type {
  HasData,
  InfersEntry,
  Match,
  MatchFor,
  MatchWithData,
  RedactOptions,
  Replacement,
  ReplaceOptions,
  Rewritten,
  Scanner,
  Segment,
  Sliced,
  TextLike,
} from "./stream/types.js";
