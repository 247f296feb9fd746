// The rules that propose phrases: whole runs of adjectives, participles and nouns.

import type { Rule } from "../types.js";

const anyOf = (words: string): string => `"${words.trim().split(/\s+/).join("|")}"%c`;

const VAGUE_NOUNS = anyOf("thing way lot kind sort bit fact today yesterday tomorrow people etc");
/** They judge a thing or point to it, and are no part of its name. */
const VAGUE_ADJECTIVES = anyOf(`
  able accurate actual additional appropriate available bad basic best better big certain common considerable
  conventional current different easy effective efficient entire excellent first following future good great important
  interesting key last latest likely little main major necessary new next novel numerous old original overall particular
  possible practical present previous recent relevant significant similar simple special specific such suitable
  traditional typical useful usual whole wide`);
/** Their participles link two phrases, as in "a method using trees", or point back, as in "the proposed method". */
const LINKING_VERBS = anyOf(`
  accord allow arise call concern consist contain correspond depend describe exist find follow give include involve
  know lead obtain present propose provide regard relate require result show take use`);

/** It has a letter, and is no version such as "v1.2". */
const WORDLIKE = String.raw`text="\P{L}*\p{L}.*" & text!="v\d+\..*" & length>1 & !like_url & !like_email & !is_stop`;
const IS_NOUN = `pos="NOUN|PROPN" & ${WORDLIKE}`;
const IS_VERB = `pos="VERB" & ${WORDLIKE} & lemma!=${LINKING_VERBS}`;
const IS_ALPHANUMERIC = String.raw`text="[\p{L}\p{N}]+"`;

const NAME = `[pos="PROPN" & ${WORDLIKE}]`;
const SINGULAR = `[${IS_NOUN} & text!=".*[^s]s"]`;
const ADJECTIVE = `[pos="ADJ" & ${WORDLIKE} & lemma!=${VAGUE_ADJECTIVES}]`;
const PAST_PARTICIPLE = `[${IS_VERB} & text=".+ed"]`;
const GERUND = `[${IS_VERB} & text=".+ing"]`;

const HYPHEN = '["[-‐‑]" & !spaceAfter]';
const HYPHENATED_START = `([${IS_ALPHANUMERIC} & !spaceAfter] ${HYPHEN}){1,3}`;
const HYPHENATED = `${HYPHENATED_START} [${IS_ALPHANUMERIC}]`;
/** "trade-off", "COVID-19" */
const NOUN_WITH_SUFFIX = `[${IS_NOUN} & !spaceAfter] ${HYPHEN} [pos="ADP|NUM" & ${IS_ALPHANUMERIC}]`;

// A participle after a noun is often the verb of a clause, as in "the bank raised rates" and "users running scripts".
// So a past participle joins only an adjective, and a gerund only an adjective or a singular noun.
const WITH_GERUND = `(${ADJECTIVE} | ${HYPHENATED} | ${SINGULAR}) ${GERUND}`;
const MODIFIER = `([${IS_NOUN}] | (${ADJECTIVE} | ${HYPHENATED}) ${PAST_PARTICIPLE}? | ${WITH_GERUND})`;
const HEAD = `((${HYPHENATED_START})? [${IS_NOUN} & lemma!=${VAGUE_NOUNS}] | ${NOUN_WITH_SUFFIX})`;

/** English noun phrases without their determiners. They need `pos`, and do better with `lemma`. */
export const keyphraseRules: readonly Rule[] = [
  { label: "TERM", query: `${MODIFIER}{0,4} ${HEAD}` },
  // "a closed loop"
  { label: "TERM", query: `(?<= [pos="DET|ADP|VERB"]) ${PAST_PARTICIPLE} ${MODIFIER}{0,3} ${HEAD}` },
  // "digital watermarking", unless an object follows
  { label: "TERM", query: `${MODIFIER}{0,3} ${WITH_GERUND} (?! [pos="DET|PRON|NUM"])` },
  { label: "NAME", query: `${NAME}{1,5}` },
  { label: "NAME", query: `${NAME}{1,3} "of|&" "the"? ${NAME}{1,3}` },
];
