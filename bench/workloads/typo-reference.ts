// The counts that a search with typos must give, from code that shares nothing with hayrake's. It follows the default
// options with `ignoreCase`, for a text in a script that has spaces.

const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*/gu;
const MAX_SEPARATOR = 8;
const MAX_FREE_WORDS = 8;

export interface TypoCounts {
  matches: number;
  /** The words of the text that are near some word of a pattern. */
  nearWords: number;
}

const allowance = (word: string): number => {
  const { length } = [...word];
  return /\p{Nd}/u.test(word) || length < 5 ? 0 : length < 9 ? 1 : 2;
};

/** Optimal string alignment. */
function isWithin(first: string[], second: string[], edits: number, i = 0, j = 0): boolean {
  for (; i < first.length && first[i] === second[j]; i++) j++;
  if (i === first.length || j === second.length) return first.length - i + second.length - j <= edits;
  const isSwap = first[i] === second[j + 1] && first[i + 1] === second[j];
  const steps = [[1, 1], [1, 0], [0, 1], ...(isSwap ? [[2, 2]] : [])];
  return edits > 0 && steps.some(([own, other]) => isWithin(first, second, edits - 1, i + own, j + other));
}

function remnantsOf(word: string, edits: number): Set<string> {
  const remnants = new Set([word]);
  for (let round = 0; round < edits; round++)
    for (const characters of Array.from(remnants, (remnant) => [...remnant]))
      characters.forEach((_, at) => remnants.add(characters.toSpliced(at, 1).join("")));
  return remnants;
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** For each word of the text, the listed words that it is near. */
function nearWordsOf(listed: Set<string>, text: Set<string>): Map<string, string[]> {
  const byRemnant = new Map<string, string[]>();
  for (const word of text) for (const remnant of remnantsOf(word, 2)) append(byRemnant, remnant, word);
  const near = new Map<string, string[]>();
  for (const word of listed) {
    const edits = allowance(word);
    const candidates = [...remnantsOf(word, edits)].flatMap((remnant) => byRemnant.get(remnant) ?? []);
    for (const other of new Set(candidates)) if (isWithin([...word], [...other], edits)) append(near, other, word);
  }
  return near;
}

export function referenceCounts(lines: string[], prose: string, anyOrder: boolean): TypoCounts {
  const patterns = lines.map((line) => line.toLowerCase().match(WORD) ?? []);
  const found = [...prose.toLowerCase().matchAll(WORD)];
  const text = found.map(([word]) => word);
  const follows = (at: number): boolean =>
    at < text.length && found[at].index - found[at - 1].index - text[at - 1].length <= MAX_SEPARATOR;
  const near = nearWordsOf(new Set(patterns.flat()), new Set(text));

  const choicesOf = (words: string[], left: number[]): number[] =>
    anyOrder && words.length <= MAX_FREE_WORDS ? left : left.slice(0, 1);
  const matchesAt = (words: string[], left: number[], at: number): boolean =>
    choicesOf(words, left).some((index) => {
      const goesOn = (used: number, next: number): boolean => {
        const rest = left.filter((other) => other < index || other >= index + used);
        return rest.length === 0 || (follows(next) && matchesAt(words, rest, next));
      };
      const word = words[index];
      const isJoin = left.includes(index + 1) && word + words[index + 1] === text[at] && allowance(text[at]) > 0;
      const isSplit = word === text[at] + text[at + 1] && follows(at + 1) && allowance(word) > 0;
      const isNear = near.get(text[at])?.includes(word);
      return (isNear && goesOn(1, at + 1)) || (isJoin && goesOn(2, at + 1)) || (isSplit && goesOn(1, at + 2));
    });

  const byOpening = new Map<string, string[][]>();
  for (const words of patterns)
    for (const index of choicesOf(words, [...words.keys()]))
      for (const opening of [words[index], words.slice(index, index + 2).join("")]) append(byOpening, opening, words);

  let matches = 0;
  text.forEach((word, at) => {
    const openings = [word, word + text[at + 1], ...(near.get(word) ?? [])];
    for (const words of new Set(openings.flatMap((opening) => byOpening.get(opening) ?? [])))
      if (matchesAt(words, [...words.keys()], at)) matches++;
  });
  return { matches, nearWords: text.filter((word) => near.has(word)).length };
}
