// Turns the text of signatures into a searcher: parses them, and chooses the prefilter that suits the list.

import { SignatureError } from "./errors.js";
import { MismatchSearcher } from "./mismatches/mismatch-searcher.js";
import type { ResolvedSignatureOptions } from "./options.js";
import { Atoms } from "./parse/atoms.js";
import { motifsOf } from "./parse/dna.js";
import { MalformedSignature, type Sequence, type Syntax } from "./parse/syntax.js";
import { GramPrefilter } from "./prefilter/gram-prefilter.js";
import { RunPrefilter } from "./prefilter/run-prefilter.js";
import { WordPrefilter } from "./prefilter/word-prefilter.js";
import type { SignatureSearcher } from "./searcher.js";
import { WindowSearcher } from "./verify/window-searcher.js";

/** A byte is usually written as two digits and a space. Slightly less leaves the array of atoms some room. */
const CHARACTERS_PER_ATOM = 2.9;

export function compile(patterns: string[], options: ResolvedSignatureOptions, syntax: Syntax): SignatureSearcher {
  const characters = patterns.reduce((sum, text) => sum + text.length, 0);
  const atoms = new Atoms(Math.ceil(characters / CHARACTERS_PER_ATOM));
  const signatures = patterns.flatMap((text, index) => parse(syntax, text, index, atoms));
  if (syntax.mismatches !== undefined) return new MismatchSearcher(motifsOf(signatures, atoms), syntax.mismatches);

  const model = syntax.keyModel(atoms);
  const Specialized = options.syntax === "hex" ? WordPrefilter : GramPrefilter;
  const Chosen = Specialized.suits(signatures, atoms, model) ? Specialized : RunPrefilter;
  return new WindowSearcher(signatures, atoms, new Chosen(signatures, atoms, model));
}

function parse(syntax: Syntax, text: string, patternIndex: number, atoms: Atoms): Sequence[] {
  try {
    return syntax.parse(text, atoms);
  } catch (error) {
    if (!(error instanceof MalformedSignature)) throw error;
    throw new SignatureError(patternIndex, error.column, error.message);
  }
}
