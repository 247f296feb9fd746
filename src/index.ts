export { KeywordMatcher } from "./keywords/matcher.js";
export type { KeywordInfo, Match, Pattern, RedactOptions, Replacement, Scanner } from "./keywords/types.js";
export type { KeywordOptions, SubstituteTable } from "./keywords/options.js";
