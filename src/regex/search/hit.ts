// A match of one regex in the searched text. If its engine gave no captures, they are worked out when someone asks for them.

import type { Haystack } from "../automata/haystack.js";
import { PikeVm, UNSET } from "../automata/pike-vm.js";
import type { Regex } from "../regex.js";
import type { RegexIndices, RegexMatch } from "../types.js";

export class Hit {
  /** What is reported: the span of the regex's `group`, in the input's own units. */
  start = 0;
  end = 0;
  /** The same span in the searched text, from the start of the stream. */
  textStart = 0;
  textEnd = 0;
  /** Set for a regex with the `d` flag: the slots, in the input's own units. */
  inputSlots: readonly number[] | undefined = undefined;
  #slots: readonly number[] | undefined;

  constructor(
    readonly regex: Regex,
    readonly haystack: Haystack,
    /** The whole match in the haystack. */
    readonly from: number,
    readonly to: number,
    slots?: readonly number[],
  ) {
    this.#slots = slots;
  }

  /** The start and end of each group in the haystack, the whole match first. */
  get slots(): readonly number[] {
    if (this.#slots) return this.#slots;
    const { regex, haystack, from } = this;
    const { length: groupCount } = regex.syntax.groupNames;
    if (groupCount === 0) return [from, this.to];
    return (this.#slots = new PikeVm(regex.reader, haystack, groupCount).matchAt(regex.program, from).slots!);
  }

  /** In text from bytes, a lone surrogate stands for an invalid byte, and its captures show U+FFFD. */
  toMatch(isFromBytes: boolean): RegexMatch {
    const { regex, haystack, slots, start, end } = this;
    const captures = new Array<string | undefined>(slots.length / 2);
    for (let group = 0; group < captures.length; group++) {
      const text = slots[2 * group] === UNSET ? undefined : haystack.text.slice(slots[2 * group], slots[2 * group + 1]);
      captures[group] = isFromBytes ? text?.replace(/\p{Surrogate}/gu, "\ufffd") : text;
    }
    const match = matchOf(regex, start, end, captures, namedOf(regex, captures));
    if (this.inputSlots) match.indices = indicesOf(regex, this.inputSlots);
    return match;
  }
}

/** The match for a result of the runtime's RegExp on the whole input. */
export function matchOfResult(regex: Regex, found: RegExpExecArray): RegexMatch {
  // `slice` takes a slow path for the result of `exec`.
  const captures = new Array<string | undefined>(found.length);
  for (let group = 0; group < found.length; group++) captures[group] = found[group];
  const match = matchOf(regex, found.index, found.index + found[0].length, captures, found.groups);
  if (regex.hasIndices) match.indices = found.indices as RegexIndices;
  return match;
}

/** The slots of a result of a RegExp with the `d` flag, in a text that begins at `origin` of the haystack. */
export function slotsOfResult({ indices }: RegExpExecArray, origin: number): number[] {
  return Array.from(indices!).flatMap((pair) => (pair ? [origin + pair[0], origin + pair[1]] : [UNSET, UNSET]));
}

function matchOf(
  { index: patternIndex, pattern, data }: Regex,
  start: number,
  end: number,
  texts: (string | undefined)[],
  groups: RegexMatch["groups"],
): RegexMatch {
  const captures = texts as RegexMatch["captures"];
  const match: RegexMatch =
    data === undefined
      ? { patternIndex, pattern, start, end, captures }
      : { patternIndex, pattern, data, start, end, captures };
  if (groups) match.groups = groups;
  return match;
}

function indicesOf(regex: Regex, slots: readonly number[]): RegexIndices {
  const pairs = pairsOf(slots);
  return Object.assign(pairs, { groups: namedOf(regex, pairs) }) as RegexIndices;
}

function pairsOf(slots: readonly number[]): ([number, number] | undefined)[] {
  return Array.from({ length: slots.length / 2 }, (_, group) =>
    slots[2 * group] === UNSET ? undefined : [slots[2 * group], slots[2 * group + 1]],
  );
}

/** The values of the named groups, as RegExp gives them. Undefined if there are no such groups. */
function namedOf<Value>(regex: Regex, values: readonly Value[]): Record<string, Value> | undefined {
  const { groupNames } = regex.syntax;
  let named: Record<string, Value> | undefined;
  for (let index = 0; index < groupNames.length; index++) {
    const name = groupNames[index];
    // Groups in different alternatives may share a name.
    if (name !== null) (named ??= Object.create(null) as Record<string, Value>)[name] ??= values[index + 1];
  }
  return named;
}
