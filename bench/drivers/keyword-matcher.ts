// `KeywordMatcher`, from the checkout that is being measured.

import type * as hayrake from "../../dist/index.js";
import { importBuilt } from "../harness/built.js";

export const { KeywordMatcher } = await importBuilt<typeof hayrake>("index.js");
export type KeywordMatcher = hayrake.KeywordMatcher;
