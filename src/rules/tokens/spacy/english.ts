// The special cases of English.

import { parseCases, type SpecialCase, wordsOf } from "./special-cases.js";

const ABBREVIATIONS = `
  Adm. Gen. Gov. Messrs. Mrs. Ms. Ph.D. Prof. Rep. Rev. Sen. Bros. Corp. Ltd. Mt.=Mount a.m. p.m. v.s.
  E.g. I.e. w/o=without and/or
  Jan.=January Feb.=February Mar.=March Jun.=June Jul.=July Oct.=October Dec.=December
  Ak.=Alaska Ala.=Alabama Ariz.=Arizona Ark.=Arkansas Calif.=California Colo.=Colorado Conn.=Connecticut Del.=Delaware
  Fla.=Florida Ga.=Georgia Ia.=Iowa Id.=Idaho Ill.=Illinois Ind.=Indiana Kan.=Kansas Kans.=Kansas Ky.=Kentucky
  La.=Louisiana Mass.=Massachusetts Md. Mich.=Michigan Minn.=Minnesota Miss.=Mississippi Mo. Mont. N.C.=North_Carolina
  N.D.=North_Dakota N.H.=New_Hampshire N.J.=New_Jersey N.M.=New_Mexico N.Y.=New_York Neb.=Nebraska Nebr.=Nebraska
  Nev.=Nevada Okla.=Oklahoma Ore.=Oregon Pa.=Pennsylvania S.C.=South_Carolina Tenn.=Tennessee Va.=Virginia
  Wash.=Washington Wis.=Wisconsin`;

/** These are special only in lower case. */
const CLIPPED_WORDS = `
  'bout=about 'd 'em=them em=them 'll=will ll=will 'nuff=enough nuff=enough 're=are y'=you|all y=you|all ‘s='s ‘S='s`;

const INFORMAL_WORDS = `
  can=can|not gon=going|na=to got|ta=to let|'s=us c'm=come|on how|'d|'y=you not|'ve=have not|ve=have
  'cause=because 'cos=because 'coz=because 'cuz=because ma'am=madam o'clock=o'clock ol=old ol'=old
  doin=doing doin'=doing goin=going goin'=going havin=having havin'=having lovin=loving lovin'=loving
  nothin=nothing nothin'=nothing nuthin=nothing nuthin'=nothing somethin=something somethin'=something`;

const WH_WORDS = "who what when where why how there";

/** Each stem takes each ending. Spellings without the apostrophe are listed too, since their norms are irregular. */
const CONTRACTIONS: [stems: string, endings: string][] = [
  [
    `i you he she it we they this that these those ${WH_WORDS}`,
    "'ll=will ll=will 'll=will|'ve=have ll=will|ve=have 'd='d d='d 'd=would|'ve=have d=would|ve=have",
  ],
  ["i", "'m=am m 'm=am|a=gonna m=am|a=gonna"],
  [`he she it this that ${WH_WORDS}`, "'s='s s"],
  [`you we they these those ${WH_WORDS}`, "'re=are re=are"],
  ["i you we they", "'ve=have ve=have"],
  [`these those ${WH_WORDS}`, "'ve ve=have"],
  ["could might must should would", "'ve ve"],
  ["ai are is was were has have dare", "n't=not nt=not"],
  [
    "ca=can could did=do do does had=have may might must need ought sha=shall should wo=will would",
    "n't=not nt=not n't=not|'ve=have nt=not|ve=have",
  ],
];

/** Without their apostrophe, these contractions are other words. */
const ORDINARY_WORDS = new Set(wordsOf("hell ill its shed shell well were whore"));

function capitalize([first, ...rest]: SpecialCase): SpecialCase {
  return [{ ...first, text: first.text.replace(/[a-z]/, (letter) => letter.toUpperCase()) }, ...rest];
}

function contractions(): SpecialCase[] {
  return CONTRACTIONS.flatMap(([stems, endings]) =>
    parseCases(stems).flatMap((stem) => parseCases(endings).map((ending) => [...stem, ...ending])),
  ).filter((pieces) => !ORDINARY_WORDS.has(pieces.map(({ text }) => text).join("")));
}

function clockTimes(): SpecialCase[] {
  const halves = parseCases("am=a.m. a.m. pm=p.m. p.m.");
  return Array.from({ length: 12 }, (_, hour) => halves.map((half) => [{ text: `${hour + 1}` }, ...half])).flat();
}

export function englishCases(): SpecialCase[] {
  const words = [...contractions(), ...parseCases(INFORMAL_WORDS)];
  return [...words, ...words.map(capitalize), ...clockTimes(), ...parseCases(ABBREVIATIONS + CLIPPED_WORDS)];
}
