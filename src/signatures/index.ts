export { SignatureMatcher } from "./matcher.js";
export type { SignatureInfo, SignatureMatch, SignatureScanner } from "./matcher.js";
export type { SignatureOptions, SignaturePattern } from "./options.js";
