export { gitleaksDetectors } from "./gitleaks/detectors.js";
export type { GitleaksRule } from "./gitleaks/types.js";
export { personalData } from "./personal-data/index.js";
export { Redactor } from "./redactor.js";
export type { DataOf, Detector, Finding, MaskOptions, Placeholders, SavedPlaceholders } from "./types.js";
export type { Bytes } from "../arrays.js";
export type { Matcher } from "../stream/matcher.js";
export type { Text } from "../stream/search.js";
export type { TextMatcher } from "../stream/text-matcher.js";
export type {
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
