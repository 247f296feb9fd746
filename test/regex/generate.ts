// Random regexes, each with a way to make texts that match it or nearly do.

/** Letters with unusual cases (the long s, the Kelvin sign, sigma, a Deseret pair), line ends, and halves of a pair. */
const ODD = [..."ſ\u212aıİßẞσςΣéÉ😀𐐀𐐨\n\r\u2028", "\ud83d", "\ude00"];
const COMMON = [..."aabbcksABKS01 -"];

const CLASSES = [
  ["[ab]", "ab"],
  ["[Aa]", "Aa"],
  ["[a-cK]", "abcK"],
  ["[sſ\\n]", "sſ\n"],
  ["[😀é]", "😀é"],
  ["[\\d ]", "01 "],
  ["[^a]", "b\n😀"],
  ["[^\\n]", "b\r😀"],
  ["[a-z]", "akſ"],
  [".", "a\n😀"],
  ["\\d", "01"],
  ["\\w", "a0ſ"],
  ["\\W", "-\n😀"],
  ["\\s", " \n"],
  ["\\S", "a😀"],
];
const UNICODE_CLASSES = [
  ["\\p{Lu}", "AΣ𐐀"],
  ["\\P{L}", "0\n😀"],
];
const SET_CLASSES = [
  ["[\\q{ab|c\\n|}k]", ["ab", "c\n", "", "k"]],
  ["[[a-c]--b]", "ac"],
  ["[[ab][ks]]", "abks"],
  ["[\\w&&[^a]]", "bk"],
];
const QUANTIFIERS = [
  ["?", 0, 1],
  ["{2}", 2, 2],
  ["{0,2}", 0, 2],
  ["{1,3}", 1, 3],
  ["{0}", 0, 0],
];
/** These repeat only one character, so that no regex backtracks for long. */
const LONG_QUANTIFIERS = [
  ["*", 0, 30],
  ["+", 1, 30],
  ["{9}", 9, 9],
  ["{2,40}", 2, 40],
];

export const character = (random) => random.pick(random.below(5) === 0 ? ODD : COMMON);

export class RegexGenerator {
  #random;
  #classes;
  #groups = [];
  #longRepeats = 0;

  constructor(random, flags) {
    this.#random = random;
    const isUnicode = /[uv]/.test(flags);
    this.#classes = [...CLASSES, ...(isUnicode ? UNICODE_CLASSES : []), ...(flags.includes("v") ? SET_CLASSES : [])];
  }

  /** Returns `{ source, sample }`. */
  alternatives(depth = 0) {
    const random = this.#random;
    const branches = Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, () => this.#sequence(depth));
    return { source: branches.map(({ source }) => source).join("|"), sample: () => random.pick(branches).sample() };
  }

  #sequence(depth) {
    const length = this.#random.below(12) === 0 ? 0 : 1 + this.#random.below(4);
    const parts = Array.from({ length }, () => this.#element(depth));
    return {
      source: parts.map(({ source }) => source).join(""),
      sample: () => parts.map(({ sample }) => sample()).join(""),
    };
  }

  #element(depth) {
    const random = this.#random;
    const kind = random.below(depth < 2 ? 16 : 11);
    if (kind < 5) {
      const text = Array.from({ length: 1 + random.below(4) }, () => character(random)).join("");
      return kind === 0 ? this.#repeated({ source: text, sample: () => text }) : { source: text, sample: () => text };
    }
    if (kind < 9) {
      const [source, members] = random.pick(this.#classes);
      return this.#repeated({ source, sample: () => random.pick([...members]) }, !source.includes("\\q"));
    }
    if (kind === 9) return { source: random.pick(["^", "$", "\\b", "\\B"]), sample: () => "" };
    if (kind === 10) {
      const number = 1 + random.below(this.#groups.length);
      const group = this.#groups[number - 1];
      return group
        ? { source: `(?:\\${number})`, sample: () => group.last.slice(0, 20) }
        : { source: "", sample: () => "" };
    }
    if (kind < 14) return this.#repeated(this.#group(depth));
    const opening = random.pick(["(?=", "(?=", "(?<=", "(?<=", "(?!", "(?<!"]);
    const body = this.alternatives(depth + 1);
    return { source: `${opening}${body.source})`, sample: () => (random.below(4) > 0 ? body.sample() : "") };
  }

  #group(depth) {
    const opening = this.#random.pick(["(?:", "(", `(?<g${this.#groups.length}>`]);
    const group = { last: "" };
    if (opening !== "(?:") this.#groups.push(group);
    const body = this.alternatives(depth + 1);
    return { source: `${opening}${body.source})`, sample: () => (group.last = body.sample()) };
  }

  #repeated(atom, mayBeLong = false) {
    const random = this.#random;
    if (random.below(2) === 0) return atom;
    const isLong = mayBeLong && random.below(3) > 0 && this.#longRepeats++ < 2;
    const [quantifier, fewest, most] = random.pick(isLong ? LONG_QUANTIFIERS : QUANTIFIERS);
    return {
      source: atom.source + quantifier + random.pick(["", "", "?"]),
      sample: () => Array.from({ length: fewest + random.below(most - fewest + 1) }, atom.sample).join(""),
    };
  }
}

/** Samples, some with letters in another case, with noise and up to `maxGap` units of filler between them. */
export function textFor(random, regexes, maxGap) {
  const respelled = (letter) => random.pick([letter.toUpperCase(), letter.toLowerCase(), letter]);
  let text = "";
  for (let pieces = random.below(8); pieces >= 0; pieces--) {
    const sample = random.pick(regexes).sample();
    text += random.below(4) === 0 ? Array.from(sample, respelled).join("") : sample;
    if (random.below(2) === 0) text += character(random);
    if (random.below(2) === 0)
      text += random.pick(["~~~~~~~~~\n", "x~", "🙂\n"]).repeat(maxGap).slice(0, random.below(maxGap));
  }
  return text;
}
