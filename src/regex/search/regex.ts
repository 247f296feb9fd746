// One regex of a matcher, and the runtime's RegExps that run it.

import type { RegexMatch } from "../types.js";

/** A regex that may match in a given input. */
export interface Candidate {
  readonly regex: Regex;
  /** The first match that starts at or after `from`. Each call must pass a larger `from` than the last. */
  exec(input: string, from: number): RegExpExecArray | null;
}

/** How many starts one call of `probe` tries. A call costs about as much as trying this many. */
export const PROBE_STARTS = 16;

/** As its own candidate, a regex searches the whole input. */
export class Regex implements Candidate {
  readonly regex = this;
  /** Those of `regExp`, which computes them anew each time. */
  readonly flags: string;
  /** Whether it reads code points, and not UTF-16 units. */
  readonly #isUnicode: boolean;
  /** Built when it is first needed. Null if the runtime finds it too large. */
  #probe: RegExp | null | undefined;

  constructor(
    readonly index: number,
    readonly pattern: RegExp | string,
    readonly data: unknown,
    /** It has the `g` flag, and all searches share it, so each use sets `lastIndex` first. */
    readonly regExp: RegExp,
  ) {
    this.flags = regExp.flags;
    this.#isUnicode = /[uv]/.test(this.flags);
  }

  exec(input: string, from: number): RegExpExecArray | null {
    const { regExp } = this;
    regExp.lastIndex = from;
    return regExp.exec(input);
  }

  /** Where `matchAll` goes on after this match. */
  resumeAfter(found: RegExpExecArray): number {
    const { length } = found[0];
    return length > 0 ? found.index + length : this.alignForward(found.input, found.index + 1);
  }

  /** The first offset from `at` on where a match may start. */
  alignForward(input: string, at: number): number {
    return this.#isUnicode && at > 0 && input.codePointAt(at - 1)! > 0xffff ? at + 1 : at;
  }

  /**
   * Tries at least PROBE_STARTS starts from `from` on, and returns the first where a match may begin, or -1.
   *
   * A RegExp cannot be told where to give up, and a slice of the input would mislead its anchors and lookarounds. So the
   * probe is a second, sticky RegExp that steps over a few characters and looks ahead for the first.
   */
  probe(input: string, from: number): number {
    const probe = this.#probe === undefined ? (this.#probe = this.#buildProbe()) : this.#probe;
    if (!probe) return from;
    probe.lastIndex = from;
    return probe.test(input) ? probe.lastIndex : -1;
  }

  matchOf<Data>(found: RegExpExecArray): RegexMatch<Data> {
    const { index: patternIndex, pattern } = this;
    const data = this.data as Data | undefined;
    const start = found.index;
    const end = start + found[0].length;
    // `slice` takes a slow path for the result of `exec`.
    const captures = new Array(found.length) as RegexMatch["captures"];
    for (let group = 0; group < found.length; group++) captures[group] = found[group];
    const match: RegexMatch<Data> =
      data === undefined
        ? { patternIndex, pattern, start, end, captures }
        : { patternIndex, pattern, data, start, end, captures };
    if (found.groups) match.groups = found.groups;
    return match;
  }

  #buildProbe(): RegExp | null {
    const { source, flags } = this.regExp;
    const probe = new RegExp(`[\\s\\S]{0,${PROBE_STARTS - 1}}?(?=${source})`, flags.replace("g", "y"));
    return compiles(probe) ? probe : null;
  }
}

/** A runtime compiles a regex only when it first runs it. One of this length may then prove too large. */
const LARGE_REGEX_LENGTH = 4000;

export function compiles(regExp: RegExp): boolean {
  if (regExp.source.length < LARGE_REGEX_LENGTH) return true;
  try {
    // V8 compiles once for Latin-1 strings, and once for the others.
    for (const text of ["", "\u0100"]) text.search(regExp);
    return true;
  } catch {
    return false;
  }
}
