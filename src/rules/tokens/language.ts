// The two attributes that depend on a language: whether a word is a stop word, and whether it names a number.

export interface Language {
  code: string;
  stopWords: ReadonlySet<string>;
}

const words = (list: string): string[] => list.trim().split(/\s+/);

const ENGLISH_STOP_WORDS = words(`
  a an the this that these those each every either neither both all any some no none another other others such same
  much many more most few less least several enough own various
  i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself
  she her hers herself it its itself they them their theirs themselves one
  who whom whose which what when where why how whoever whatever whenever wherever whereas whereby wherein whether
  anybody anyone anything anywhere everybody everyone everything everywhere nobody nothing nowhere
  somebody someone something somewhere somehow sometimes
  be am is are was were been being have has had having do does did doing done become becomes became
  can cannot could may might must shall should will would ca wo
  's 'm 're 've 'd 'll n't ’s ’m ’re ’ve ’d ’ll n’t
  about above across after against along among around as at before behind below beside besides between beyond by
  down during except for from in into of off on onto out over per since through throughout to toward towards
  under until up upon via with within without
  and but or nor so yet if unless because although though while than then once however therefore thus hence
  moreover nevertheless otherwise meanwhile not never always often again already almost also even ever just only
  very too quite rather really still now here there else perhaps indeed further together well please
`);

const POWERS = words("m b tr quadr quint sext sept oct non dec gaj baz").map((stem) => `${stem}illion`);
const TEENS = words("thir four fif six seven eigh nine").map((stem) => `${stem}teen`);
const TENS = words("twen thir for fif six seven eigh nine").map((stem) => `${stem}ty`);
const REGULAR = [...words("four six seven ten eleven hundred thousand"), ...TEENS, ...POWERS];

const ENGLISH_NUMBERS = new Set([
  ...words("zero one two three five eight nine twelve first second third fifth eighth ninth twelfth"),
  ...REGULAR.flatMap((word) => [word, `${word}th`]),
  ...TENS.flatMap((word) => [word, word.replace(/y$/, "ieth")]),
]);

/** The language of a tag that may name a region too, as `en-GB` does. */
export function languageCode(tag: string): string {
  return tag.toLowerCase().split(/[-_]/)[0];
}

/** Only English has stop words built in. */
export function createLanguage(tag: string, stopWords?: Iterable<string>): Language {
  const code = languageCode(tag);
  const list = stopWords ?? (code === "en" ? ENGLISH_STOP_WORDS : []);
  return { code, stopWords: new Set(Array.from(list, (word) => word.toLowerCase())) };
}

export function isEnglishNumberWord(word: string): boolean {
  return ENGLISH_NUMBERS.has(word);
}
