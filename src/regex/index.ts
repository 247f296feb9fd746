export { RegexError } from "./errors.js";
export { RegexMatcher } from "./matcher.js";
export type { RegexInfo, RegexMatch, RegexPattern, RegexReplacement } from "./types.js";
