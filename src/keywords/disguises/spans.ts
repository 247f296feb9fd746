// The integers of a span.
export const SPAN_KEY = 0;
export const SPAN_START = 1;
export const SPAN_END = 2;
/** Where the span of the same key lies that ends before this one. */
const PREVIOUS = 3;
export const SPAN_INTEGERS = 4;

const NO_SPAN = -1;
/** As a start, it marks a span that lies inside another. */
const CONTAINED = -1;

/** The matches that were found and not yet reported. Of two spans of one key, the one inside the other is dropped. */
export class OutermostSpans {
  readonly #spans: number[] = [];
  readonly #lastOfKey: () => Int32Array;
  /** Whether `#lastOfKey` and each PREVIOUS are up to date. */
  #isLinked = false;

  /** `lastOfKey` gives an integer for each key. All searches may share it, since an entry is checked before it is used. */
  constructor(lastOfKey: () => Int32Array) {
    this.#lastOfKey = lastOfKey;
  }

  get size(): number {
    return this.#spans.length / SPAN_INTEGERS;
  }

  /** Add in order of end, and then of start. Call `from` before another search runs. */
  add(key: number, start: number, end: number): void {
    if (!this.#isLinked) this.#link();
    const spans = this.#spans;
    const lastOfKey = this.#lastOfKey();
    let previous = this.#checked(lastOfKey[key], key, spans.length);
    if (previous !== NO_SPAN && spans[previous + SPAN_END] === end) return;
    for (; previous !== NO_SPAN && spans[previous + SPAN_START] > start; previous = spans[previous + PREVIOUS])
      spans[previous + SPAN_START] = CONTAINED;
    if (previous !== NO_SPAN && spans[previous + SPAN_START] === start) {
      spans[previous + SPAN_END] = end;
      lastOfKey[key] = previous;
    } else {
      lastOfKey[key] = spans.length;
      spans.push(key, start, end, previous);
    }
  }

  /** Forgets the spans that start before `floor`, and returns the integers of the others. */
  from(floor: number): readonly number[] {
    const spans = this.#spans;
    let length = 0;
    for (let span = 0; span < spans.length; span += SPAN_INTEGERS)
      if (spans[span + SPAN_START] >= Math.max(floor, 0))
        for (let field = 0; field < SPAN_INTEGERS; field++) spans[length++] = spans[span + field];
    spans.length = length;
    this.#isLinked = false;
    return spans;
  }

  /** Makes the offsets count from `at`. */
  shift(at: number): void {
    const spans = this.#spans;
    this.from(at);
    for (let span = 0; span < spans.length; span += SPAN_INTEGERS) {
      spans[span + SPAN_START] -= at;
      spans[span + SPAN_END] -= at;
    }
  }

  #link(): void {
    const spans = this.#spans;
    const lastOfKey = this.#lastOfKey();
    for (let span = 0; span < spans.length; span += SPAN_INTEGERS) {
      const key = spans[span + SPAN_KEY];
      spans[span + PREVIOUS] = this.#checked(lastOfKey[key], key, span);
      lastOfKey[key] = span;
    }
    this.#isLinked = true;
  }

  /** `span`, if it lies before `limit` and has this key. */
  #checked(span: number, key: number, limit: number): number {
    return span < limit && this.#spans[span + SPAN_KEY] === key ? span : NO_SPAN;
  }
}
