export interface KeySpan {
  readonly key: number;
  start: number;
  end: number;
}

interface LinkedSpan extends KeySpan {
  /** The span of the same key that ends before this one. */
  previous: LinkedSpan | undefined;
  isContained: boolean;
}

/** The matches that were found and not yet reported. Of two spans of one key, the one inside the other is dropped. */
export class OutermostSpans {
  #spans: LinkedSpan[] = [];
  readonly #lastOfKey = new Map<number, LinkedSpan>();

  get size(): number {
    return this.#spans.length;
  }

  /** Add in order of end, and then of start. */
  add(key: number, start: number, end: number): void {
    let previous = this.#lastOfKey.get(key);
    if (previous?.end === end) return;
    for (; previous && previous.start > start; previous = previous.previous) previous.isContained = true;
    const span = previous?.start === start ? previous : { key, start, end, previous, isContained: false };
    if (span !== previous) this.#spans.push(span);
    span.end = end;
    this.#lastOfKey.set(key, span);
  }

  /** Forgets the spans that start before `floor`, and returns the others. */
  from(floor: number): readonly KeySpan[] {
    this.#spans = this.#spans.filter(({ start, isContained }) => start >= floor && !isContained);
    this.#lastOfKey.clear();
    for (const span of this.#spans) {
      span.previous = this.#lastOfKey.get(span.key);
      this.#lastOfKey.set(span.key, span);
    }
    return this.#spans;
  }

  /** Makes the offsets count from `at`. */
  shift(at: number): void {
    for (const span of this.from(at)) {
      span.start -= at;
      span.end -= at;
    }
  }
}
