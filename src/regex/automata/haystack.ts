// The text as an automaton reads it.

/** Stands for the character beyond the text's start or end. */
export const EDGE = -1;
/** Stands for the character after a text that later input may go on. */
export const UNREAD = -2;
export const LINE_FEED = 0x0a;

export interface Haystack {
  readonly text: string;
  /** Nothing from here on is read. It never parts a surrogate pair. */
  readonly end: number;
  /** Whether the input stops at `end`. */
  readonly isFinal: boolean;
}

/** How a regex divides a text into characters. */
export class Reader {
  constructor(
    /** Whether a surrogate pair is one character. */
    readonly isUnicode: boolean,
    /** Whether each line is a text of its own, so that a line feed is an edge. */
    readonly isByLine: boolean,
  ) {}

  at({ text, end, isFinal }: Haystack, at: number): number {
    if (at >= end) return isFinal ? EDGE : UNREAD;
    const character = this.isUnicode ? text.codePointAt(at)! : text.charCodeAt(at);
    return this.isByLine && character === LINE_FEED ? EDGE : character;
  }

  before(text: string, at: number): number {
    if (at === 0) return EDGE;
    const unit = text.charCodeAt(at - 1);
    if (unit < 0xdc00) return this.isByLine && unit === LINE_FEED ? EDGE : unit;
    return this.isInsidePair(text, at - 1) ? text.codePointAt(at - 2)! : unit;
  }

  /** Whether `at` lies inside a character. */
  isInsidePair(text: string, at: number): boolean {
    return this.isUnicode && at > 0 && text.codePointAt(at - 1)! > 0xffff;
  }

  /** The first offset from `at` on where a character starts. */
  alignForward(text: string, at: number): number {
    return this.isInsidePair(text, at) ? at + 1 : at;
  }
}

export function widthOf(character: number): number {
  return character > 0xffff ? 2 : 1;
}
