// Special cases are the words that the affix rules would split wrongly: abbreviations, contractions and emoticons.
// This file has their notation, and those that English and German share.

export interface Piece {
  text: string;
  norm?: string;
}

/** The tokens of one word. */
export type SpecialCase = readonly Piece[];

/** Reads cases between spaces. `ca=can|n't=not` is two tokens, each with its norm. In a norm, `_` is a space. */
export function parseCases(list: string): SpecialCase[] {
  return wordsOf(list).map((word) =>
    word.split("|").map((piece) => {
      const [text, norm] = piece.split("=");
      return { text, norm: norm?.replaceAll("_", " ") };
    }),
  );
}

export function wordsOf(list: string): string[] {
  return list.trim().split(/\s+/);
}

const SIDEWAYS_FACES = String.raw`
  :) :)) :))) :-) :-)) :-))) :( :(( :((( :-( :-(( :-((( :() :') :'-) :'( :'-( :o) >:( >:o
  :* :/ :0 :1 :3 :> :D :O :P :X :] :o :p :x :| :}
  :-* :-/ :-0 :-3 :-> :-D :-O :-P :-X :-] :-o :-p :-x :-| :-}
  ;) ;-) ;D ;-D 8) 8-) 8D 8-D =( =) =/ =3 =D =[ =] =| XD XDD xD xDD
  (: (-: (; (-; (= (-8 (o: ): )-: [: [-: [= ]=`;
const UPRIGHT_FACES = String.raw`
  0.0 0.o o.0 o.o o.O O.o O.O 0_0 0_o o_0 o_o o_O O_o O_O v.v v_v V.V V_V <.< >.< >.> ._. ;_; @_@ -_- -__-
  ^_^ ^__^ ^___^ ಠ_ಠ ಠ︵ಠ (*_*) (-_-) (._.) (>_<) (^_^) (¬_¬) (ಠ_ಠ) ¯\(ツ)/¯ (╯°□°）╯︵┻━┻`;
const OTHER_MARKS = String.raw`<3 <33 <333 </3 ><(((*> ' '' — \") \n \t <space> C++`;

export function sharedCases(): SpecialCase[] {
  const whole = [SIDEWAYS_FACES, UPRIGHT_FACES, OTHER_MARKS].flatMap(wordsOf);
  const listLetters = Array.from("abcdefghijklmnopqrstuvwxyzäöü", (letter) => `${letter}.`);
  return [
    ...[...whole, ...listLetters].map((text) => [{ text }]),
    ...Array.from("CFKcfk").flatMap((scale) => parseCases(`°|${scale}|.`)),
    ...parseCases("'s='s 'S='s Co. co. D.C. Dr. e.g. i.e. Inc. Jr. Mr. St. vs."),
    ...parseCases("Apr.=April Aug.=August Sep.=September Sept.=September Nov.=November"),
  ];
}
