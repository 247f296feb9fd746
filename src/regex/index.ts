export { RegexError } from "./errors.js";
export { RegexMatcher } from "./matcher.js";
export type { Bytes } from "../arrays.js";
export type { Matcher } from "../stream/matcher.js";
export type { Text } from "../stream/search.js";
export type { TextMatcher } from "../stream/text-matcher.js";
export type {
  HasData,
  InfersEntry,
  Match,
  RedactOptions,
  Replacement,
  ReplaceOptions,
  Rewritten,
  Scanner,
  Segment,
  Sliced,
  TextLike,
} from "../stream/types.js";
export type {
  RegexIndices,
  RegexInfo,
  RegexMatch,
  RegexMatchFor,
  RegexMatchWithData,
  RegexOptions,
  RegexPattern,
  RegexReplacement,
} from "./types.js";
