// spaCy, in an environment of its own. No language model is needed.

import { installPackage, pythonWith } from "./python.js";

export const PYTHON = pythonWith("spacy");

/** Returns its version. */
export const installSpacy = (): string => installPackage("spacy");
