export { RegexError } from "./errors.js";
export { RegexMatcher } from "./matcher.js";
export type { Matcher } from "../stream/matcher.js";
export type { Text } from "../stream/search.js";
export type { HasData, InfersEntry, Match, ReplaceOptions, Segment, TextLike } from "../stream/types.js";
export type {
  RegexInfo,
  RegexMatch,
  RegexMatchFor,
  RegexMatchWithData,
  RegexOptions,
  RegexPattern,
  RegexReplacement,
} from "./types.js";
