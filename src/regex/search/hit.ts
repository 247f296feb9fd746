// A match of one regex in the searched text. Its captures are worked out only if someone asks for them.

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
    /** No fewer than the units that the engine read to be sure of it. */
    readonly reads: number,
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
    const { regex } = this;
    let { captures, groups } = this.#groups();
    if (isFromBytes) {
      const wellFormed = (text: string | undefined): string | undefined => text?.replace(/\p{Surrogate}/gu, "\ufffd");
      captures = captures.map(wellFormed);
      groups &&= mapGroups(groups, wellFormed);
    }
    const match = matchOf(regex, this.start, this.end, captures, groups);
    if (this.inputSlots) match.indices = indicesOf(regex, this.inputSlots);
    return match;
  }

  #groups(): { captures: (string | undefined)[]; groups: Record<string, string | undefined> | undefined } {
    const { regex, haystack, from } = this;
    const { groupNames } = regex.syntax;
    // The runtime finds captures many times faster, where it is sure not to backtrack for long.
    const hasGroups = groupNames.length > 0;
    const isQuick = hasGroups && !this.#slots && !regex.reader.isByLine && this.reads <= regex.safeLength;
    if (isQuick) {
      const found = regex.exec(regex.sticky, haystack.text, from)!;
      return { captures: capturesOf(found), groups: found.groups };
    }
    const captures = pairsOf(this.slots).map((pair) => pair && haystack.text.slice(...pair));
    return { captures, groups: namedOf(regex, captures) };
  }
}

/** The match for a result of the runtime's RegExp on the whole input. */
export function matchOfResult(regex: Regex, found: RegExpExecArray): RegexMatch {
  const match = matchOf(regex, found.index, found.index + found[0].length, capturesOf(found), found.groups);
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

function capturesOf(found: RegExpExecArray): (string | undefined)[] {
  // `slice` takes a slow path for the result of `exec`.
  const captures = new Array<string | undefined>(found.length);
  for (let group = 0; group < found.length; group++) captures[group] = found[group];
  return captures;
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
  let named: Record<string, Value> | undefined;
  regex.syntax.groupNames.forEach((name, index) => {
    // Groups in different alternatives may share a name.
    if (name !== null) (named ??= Object.create(null) as Record<string, Value>)[name] ??= values[index + 1];
  });
  return named;
}

function mapGroups<Value>(groups: Record<string, Value>, map: (value: Value) => Value): Record<string, Value> {
  for (const name in groups) groups[name] = map(groups[name]);
  return groups;
}
