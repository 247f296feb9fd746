// Seeded spaCy patterns that use every key, predicate and operator. Values come from the tokens, so patterns match.

import type { Rule, Token } from "../../src/rules/types.js";

type Spec = Record<string, unknown>;

export const FLAGS = (
  "IS_ALPHA IS_ASCII IS_DIGIT IS_LOWER IS_UPPER IS_TITLE IS_PUNCT IS_SPACE IS_STOP IS_BRACKET IS_QUOTE IS_LEFT_PUNCT " +
  "IS_RIGHT_PUNCT IS_CURRENCY LIKE_NUM LIKE_URL LIKE_EMAIL SPACY IS_SENT_START SENT_START"
).split(" ");
const OPERATORS = ["!", "?", "*", "+", "1", "{2}", "{1,2}", "{2,}", "{,2}", "{0}", "{0,1}"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const SETS = ["IN", "NOT_IN", "IS_SUBSET", "IS_SUPERSET", "INTERSECTS"];
const FUZZIES = ["FUZZY", ...Array.from({ length: 9 }, (_, index) => `FUZZY${index + 1}`)];

export const REGEXES = String.raw`
  ^\w+$ \W ^\d+$ \D\d \s ^\S+$ \b[a-z] \B. \B ^[^\W\d]+$ [\W_] [^\s\d] (?i)^the (?i)I (?i)[h-j]$ (?i)[^a-z] (?i)ß|ſ|k
  ^.$ ^.{,2}$ (?s)^.+$ ^.+$ (?m)^b$ a$ a\Z \Aa (.)\1 (?P<x>[a-z])(?P=x) []a] [^]a] [a\-z] [-.] \-|\'|\%|\– a{ x{1 {} }
  (?a)^\w+$ (?a)\d (?a)\bü (?x)a#b e(?=r) (?<!e)r (?<=[aeiou])s$ ^(?:un|re).+?ed$ \x41 \u00e9 \U0001F600 \101 [\0-\37]
  [ぁ-ん]+$ ^(a|an|the)$ ^[A-Z]\.$ ^\$ e(?#note)d (e*)*$ ^$ \. \\ \/ [\]\[] [\b]`
  .trim()
  .split(/\s+/);

/** Words at the edges of the lexical flags and of the regex translation. */
export const AWKWARD_WORDS = [
  ...String.raw`² ① ½ 三 ٣ 1,000.5 -3 ±2 ~1/2 1/2/3 3RD 21st Eleventh gajillionth t.e.n + U.S. A1 Don't McDonald ǅ ǅa Ⅷ ª ß İ ı
    ΟΔΟΣ ſ K über é 😀 a😀b 𝐀𝐁 $ €£ '' « » ❮ < ] \ _ … a@b.c a@b x.y@z-1.org, http:// www. www.a a.com a.COM a_.de a_.zz
    example.org/path example.museum:80 a.b/ ftp://host.info/x 8.8.8.8 10.0.0.1 192.168.1.1 256.1.1.1 1.2.3.4:8080 e.g.
    münchen.de 例え.テスト file.txt file.mp3 -a.io -a.name .net a..b aaaaaaAAAAAA111111 {} a{ x{1 % – internationally`.split(
    /\s+/,
  ),
  ...[
    "``",
    " ",
    "\n",
    "\u00a0",
    "\u001c",
    "\ufeff",
    "a\n",
    "a\nb\nc",
    "a\rb",
    "e\u0301",
    "\b",
    "x".repeat(99),
    "x".repeat(100),
  ],
];

const STRING_KEYS: Record<string, (token: Token) => string> = {
  ORTH: (token) => token.text!,
  TEXT: (token) => token.text!,
  LOWER: (token) => token.text!.toLowerCase(),
  NORM: (token) => token.norm ?? token.text!.toLowerCase(),
  SHAPE: (token) => roughShape(token.text!),
  PREFIX: (token) => [...token.text!][0],
  SUFFIX: (token) => [...token.text!].slice(-3).join(""),
  LANG: () => "en",
  POS: (token) => String(token.pos ?? ""),
  TAG: (token) => String(token.tag ?? ""),
  LEMMA: (token) => String(token.lemma ?? ""),
  DEP: (token) => token.dep ?? "",
  ENT_TYPE: (token) => token.entType ?? "",
  ENT_ID: (token) => token.entId ?? "",
  ENT_KB_ID: (token) => token.entKbId ?? "",
};

export function roughShape(text: string): string {
  if (text.length >= 100) return "LONG";
  const symbols = text.replace(/\p{L}/gu, (letter) => (/\p{Lu}/u.test(letter) ? "X" : "x")).replace(/\p{Nd}/gu, "d");
  return symbols.replace(/(.)\1{4,}/gu, "$1$1$1$1");
}

/** Adds what a treebank lacks: entities, norms and custom fields. */
export function enrich(tokens: readonly Token[]): Token[] {
  return tokens.map((token, index) => {
    const text = token.text!;
    const entity = token.pos === "PROPN" && {
      entIob: tokens[index - 1]?.pos === "PROPN" ? "I" : "B",
      entType: "NAME",
      entId: `id${text.length % 2}`,
      entKbId: `Q${text.length % 3}`,
    };
    const custom = { kind: String(token.pos), rank: index % 5, odd: index % 2 === 1, senses: [...text].slice(1, 3) };
    return { ...token, entIob: "O", ...entity, ...(index % 7 === 0 && { norm: "seventh" }), ...custom };
  });
}

export class PatternGenerator {
  constructor(
    private seed: number,
    private readonly tokens: readonly Token[],
  ) {}

  /** Most rules have a label of their own. Some share one, for spaCy filters and merges matches by label. */
  rules(count: number): Rule[] {
    const rules: Rule[] = [];
    while (rules.length < count) {
      const label = `R${rules.length}`;
      const greedy = this.pick([null, null, null, "FIRST", "LONGEST"] as const);
      for (let left = this.pick([1, 1, 1, 2]); left > 0; left--) rules.push({ label, greedy, pattern: this.pattern() });
    }
    return rules;
  }

  private below(bound: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * bound);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private pattern(): Spec[] {
    const start = this.below(this.tokens.length - 4);
    let hasEndless = false;
    return this.tokens.slice(start, start + 1 + this.below(4)).map((token) => {
      const spec: Spec = Object.assign(
        {},
        ...Array.from({ length: this.pick([0, 1, 1, 1, 2]) }, () => this.entry(token)),
      );
      const operator = this.below(3) === 0 ? this.pick(OPERATORS) : undefined;
      const isEndless = /[*+]|,\}/.test(operator ?? "");
      // spaCy's time grows with the number of paths, so one endless repeat a pattern, on a class that soon ends.
      if (operator && !(isEndless && hasEndless)) spec.OP = operator;
      if (isEndless && !hasEndless) spec.LENGTH = { [[...token.text!].length > 2 ? ">" : "<="]: 2 };
      hasEndless ||= isEndless;
      if (this.below(8) > 0) return spec;
      return Object.fromEntries(Object.entries(spec).map(([key, value]) => [key.toLowerCase(), value]));
    });
  }

  private entry(token: Token): Spec {
    const kind = this.below(12);
    if (kind < 2) return { [this.pick(FLAGS)]: this.below(2) === 0 };
    if (kind === 2) return { LENGTH: this.number([...token.text!].length) };
    if (kind === 3) return { MORPH: this.morph(token) };
    if (kind === 4) return { _: this.custom(token) };
    if (kind === 5 && this.below(3) === 0) return { ENT_IOB: this.pick(["", "I", "O", "B", 0, 1, 2, 3]) };
    const [key, read] = this.pick(Object.entries(STRING_KEYS));
    return { [key]: this.string(token, read) };
  }

  private sample<T>(token: Token, read: (token: Token) => T): T[] {
    return [token, this.pick(this.tokens), this.pick(this.tokens)].slice(this.below(2), 1 + this.below(3)).map(read);
  }

  private string(token: Token, read: (token: Token) => string): unknown {
    const list = this.pick(["IN", "NOT_IN"]);
    const misspelt = (one: Token): string => [...read(one)].toSpliced(this.below(3), this.below(3), "e").join("");
    return this.pick([
      () => read(token),
      () => read(token),
      () => ({ [this.pick(SETS)]: this.sample(token, read) }),
      () => ({ REGEX: this.pick(REGEXES) }),
      () => ({ REGEX: { [list]: [this.pick(REGEXES), this.pick(REGEXES)] } }),
      () => ({ [this.pick(["FUZZY", "FUZZY1", this.pick(FUZZIES)])]: misspelt(token) }),
      () => ({ [this.pick(FUZZIES)]: { [list]: this.sample(token, misspelt) } }),
      () => ({ not_in: this.sample(token, read), regex: this.pick(REGEXES) }),
    ])();
  }

  private number(value: number): unknown {
    return this.pick([
      value,
      { [this.pick(COMPARISONS)]: value },
      { ">=": value - 1, "<": value + 1.5 },
      { [this.pick(SETS)]: [value, this.below(6)] },
    ]);
  }

  private morph(token: Token): unknown {
    const features = (one: Token): string[] => (one.morph ? one.morph.split("|") : []);
    return this.pick([
      token.morph || this.pick(["", "_"]),
      { [this.pick(["IN", "NOT_IN"])]: this.sample(token, (one) => features(one).reverse().join("|")) },
      { [this.pick(SETS.slice(2))]: this.sample(token, features).flat().slice(this.below(2)) },
      { REGEX: "Number=Sing" },
    ]);
  }

  private custom(token: Token): Spec {
    return this.pick([
      { kind: token.kind, odd: token.odd },
      { kind: { [this.pick(SETS)]: this.sample(token, (one) => one.kind) } },
      { kind: { REGEX: this.pick(REGEXES) } },
      { rank: this.number(token.rank as number) },
      { odd: this.pick([0, 1, { IN: [true] }, { "==": 1 }]) },
      { senses: { [this.pick(SETS)]: this.sample(token, (one) => one.senses as string[]).flat() } },
    ]);
  }
}
