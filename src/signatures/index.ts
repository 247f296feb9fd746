export { SignatureError } from "./errors.js";
export { SignatureMatcher } from "./matcher.js";
export type { Bytes } from "../arrays.js";
export type { Matcher } from "../stream/matcher.js";
export type { Text } from "../stream/search.js";
export type { SignatureOptions, SignaturePattern } from "./options.js";
export type { SignatureInfo, SignatureMatch, SignatureScanner } from "./types.js";
