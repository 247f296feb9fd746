// Ranks the phrases of several documents, each by itself or all together.

import { rank } from "../../rules/keyphrases/scores.js";

export interface DocumentPhrase {
  path: string;
  /** The line of its first occurrence. */
  line: number;
  phrase: string;
  /** Equal for the forms of one phrase. */
  key: string;
  score: number;
  count: number;
}

/** Its `path`, `line` and `phrase` are those of the document in which it scores best. */
export interface CollectionPhrase extends DocumentPhrase {
  /** How many documents have it. */
  documents: number;
}

export class Collection {
  readonly #documents: (readonly DocumentPhrase[])[] = [];
  readonly #documentCounts = new Map<string, number>();

  add(phrases: readonly DocumentPhrase[]): void {
    if (phrases.length > 0) this.#documents.push(phrases);
    for (const { key } of phrases) this.#documentCounts.set(key, (this.#documentCounts.get(key) ?? 0) + 1);
  }

  /** The best phrases of one document after another. */
  *bestOfEach(top: number): Generator<DocumentPhrase> {
    for (const phrases of this.#documents)
      yield* rank(phrases.map((phrase) => ({ ...phrase, score: phrase.score * this.#rarity(phrase) }))).slice(0, top);
  }

  /** A phrase scores the sum of its scores in the documents. */
  bestOfAll(top: number): CollectionPhrase[] {
    const totals = new Map<string, { best: DocumentPhrase; score: number; count: number }>();
    for (const phrase of this.#documents.flat()) {
      const total = totals.get(phrase.key) ?? { best: phrase, score: 0, count: 0 };
      totals.set(phrase.key, total);
      if (phrase.score > total.best.score) total.best = phrase;
      total.score += phrase.score * this.#rarity(phrase);
      total.count += phrase.count;
    }
    const phrases = Array.from(totals, ([key, { best, score, count }]) => {
      return { ...best, score, count, documents: this.#documentCounts.get(key)! };
    });
    return rank(phrases).slice(0, top);
  }

  /** The inverse document frequency. It is 1 for a phrase that every document has, and more for the others. */
  #rarity({ key }: DocumentPhrase): number {
    return 1 + Math.log(this.#documents.length / this.#documentCounts.get(key)!);
  }
}
