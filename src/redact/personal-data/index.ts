// Each detector is a few regexes for the ways to write a thing, and a check of what they found. A lookaround of more
// than one character makes a regex slower, so the regexes take in a little too much and the check refuses it.

import { sharingMatcher } from "../shared-pass.js";
import type { Detector } from "../types.js";
import { card } from "./card.js";
import { email } from "./email.js";
import { iban } from "./iban.js";
import { ip } from "./ip.js";
import { phone } from "./phone.js";
import type { Shape } from "./shape.js";

function detectorOf({ label, regexes, isValid }: Shape): Detector<never> {
  return Object.freeze<Detector<never>>({
    label,
    matcher: sharingMatcher(regexes),
    accept: ({ text }) => isValid(text),
  });
}

/**
 * Detectors labelled `EMAIL`, `CARD`, `IBAN`, `PHONE` and `IP`. They find no names or postal addresses, and later
 * versions may improve them.
 *
 * @example
 * ```js
 * new Redactor(personalData.filter(({ label }) => label !== "IP")).redact("jo@corp.example at 192.0.2.1");
 * ```
 */
export const personalData: readonly Detector<never>[] = Object.freeze([email, card, iban, phone, ip].map(detectorOf));
