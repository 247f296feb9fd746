// `KeywordMatcher`, from the checkout that is being measured.

import type * as hayrake from "../../dist/index.js";
import type * as substitutes from "../../dist/substitutes/index.js";
import { importBuilt } from "../harness/built.js";

export const { KeywordMatcher } = await importBuilt<typeof hayrake>("index.js");
export type KeywordMatcher = hayrake.KeywordMatcher;

/** Whole words in any case, with every table of substitutes that suits English, and the options for repeats and gaps. */
export async function everyDisguise(): Promise<ConstructorParameters<typeof KeywordMatcher>[1]> {
  const { leet, lookAlikes, strokes, typography } = await importBuilt<typeof substitutes>("substitutes/index.js");
  const disguises = { substitutes: [leet, lookAlikes, strokes, typography], ignoreRepeats: true, spelledOut: true };
  return { ignoreCase: true, wholeWords: true, ...disguises };
}
