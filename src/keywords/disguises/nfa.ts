// The nondeterministic automaton that reads disguised keywords. A state is a place in the keys' trie, together with what
// the rules need to know about the text that led there. States are made when a text first reaches them.
//
//   keywords "god" and "good", with 0 for o, under ignoreRepeats
//
//   text   g     o      0               o                d
//   nodes  "g"   "go"   "goo"           "goo", 1 extra   "good"
//                       "go", 1 extra   "go", 2 extra    "god"
//
// A repeated letter either goes down the trie or counts as an extra. A run with extras may end only once it has three
// characters, so the text "go0d" reaches "good" alone. A blank goes down by any one letter, and is never part of a run.

import { type Keys, NO_KEY } from "../../engines/keys.js";
import { UNICODE, WordClass } from "../../text/alphabet.js";
import type { Folding } from "../../text/folding.js";
import { decode } from "../../text/utf8.js";
import type { ResolvedOptions } from "../options.js";
import type { KeyCharacter, TextCharacter } from "./characters.js";
import { KeyPlace } from "./key-place.js";

const MAX_SEPARATORS = 3;

/** What the characters so far are, for the rule that a number is no disguise. Separators do not count. */
const enum Digits {
  OnlyAsSpelled,
  OnlyWithSubstitutes,
  NotOnly,
}

interface PartialMatch {
  readonly place: KeyPlace;
  readonly isSpelledOut: boolean;
  /** The kinds of key that may start where the match did. Threads that differ in this must not merge. */
  readonly kinds: number;
  readonly digits: Digits;
  /** The separators since the last character of the keyword. */
  readonly separators: number;
  /** The letter of the current run, or empty. */
  readonly letter: string;
  /** The characters of that run, counted up to the least that make a repeat. It is 0 only at the start. */
  readonly runLength: number;
  /** Whether the run has had an extra character. Extras come last, since their order makes no difference. */
  readonly hasExtra: boolean;
  /** Whether the run is valid only if it grows to a repeat. */
  readonly isRunDue: boolean;
  /** Under `blanks`, the characters of the keyword that were written, less those that were blanks. Otherwise 0. */
  readonly surplus: number;
}

export interface NfaState extends PartialMatch {
  readonly id: number;
  /** The key that matches if the text ends here, or NO_KEY. */
  readonly key: number;
  /** Whether no character leads on from here. */
  readonly isDeadEnd: boolean;
  readonly successors: Map<TextCharacter, readonly NfaState[]>;
  /** For a caller to mark the states that it has already listed. */
  mark: number;
}

export class DisguiseNfa {
  readonly #keys: Keys;
  readonly #root: KeyPlace;
  readonly #suffixLength: number;
  readonly #folding: Folding | undefined;
  /** The least characters that make a repeat. */
  readonly #minRun: number;
  readonly #hasBlanks: boolean;
  readonly #states = new Map<string, NfaState>();
  readonly #starts: NfaState[] = [];
  /** The number of states and transitions that it remembers. */
  size = 0;

  constructor(keys: Keys, suffixes: Keys, { ignoreRepeats, blanks }: ResolvedOptions, folding: Folding | undefined) {
    this.#keys = keys;
    this.#root = KeyPlace.rootOf(keys, suffixes);
    this.#suffixLength = suffixes.maxLength;
    this.#folding = folding;
    this.#minRun = ignoreRepeats === 2 ? 2 : 3;
    this.#hasBlanks = blanks !== "";
  }

  start(isSpelledOut: boolean, kinds: number): NfaState {
    return (this.#starts[2 * kinds + Number(isSpelledOut)] ??= this.#stateOf({
      place: this.#root,
      isSpelledOut,
      kinds,
      digits: Digits.OnlyAsSpelled,
      separators: 0,
      letter: "",
      runLength: 0,
      hasExtra: false,
      isRunDue: false,
      surplus: 0,
    }));
  }

  step(state: NfaState, character: TextCharacter): readonly NfaState[] {
    let successors = state.successors.get(character);
    if (!successors) {
      successors = Array.from(this.#follow(state, character), (partial) => this.#stateOf(partial));
      state.successors.set(character, successors);
      this.size++;
    }
    return successors;
  }

  #stateOf(partial: PartialMatch): NfaState {
    const { place, isSpelledOut, kinds, digits, separators, letter, runLength, hasExtra, isRunDue, surplus } = partial;
    const flags = [isSpelledOut, hasExtra, isRunDue].map(Number).join("");
    const name = `${place.name},${kinds},${surplus},${flags}${digits}${separators}${runLength}${letter}`;
    let state = this.#states.get(name);
    if (!state) {
      // Every field is spelled out, so that all states have one shape.
      state = {
        place,
        isSpelledOut,
        kinds,
        digits,
        separators,
        letter,
        runLength,
        hasExtra,
        isRunDue,
        surplus,
        id: this.size++,
        key: this.#matches(partial) ? place.key : NO_KEY,
        isDeadEnd: place.isLast && !letter,
        successors: new Map(),
        mark: 0,
      };
      this.#states.set(name, state);
    }
    return state;
  }

  #matches({ place, separators, isRunDue, digits, isSpelledOut, surplus }: PartialMatch): boolean {
    if (place.key === NO_KEY || separators > 0 || isRunDue) return false;
    if (digits === Digits.OnlyWithSubstitutes || surplus < 0) return false;
    return !isSpelledOut || canBeSpelledOut(decode(this.#keys.strings.at(place.key)));
  }

  *#follow(from: PartialMatch, character: TextCharacter): Generator<PartialMatch> {
    for (const reading of character.readings) yield* this.#followReading(from, reading, character);
    if (from.runLength === 0) return;
    if (character.isBlank) yield* this.#followBlank(from, character);
    if (from.isSpelledOut && character.isSeparator && from.separators < MAX_SEPARATORS)
      yield { ...from, separators: from.separators + 1 };
  }

  *#followReading(from: PartialMatch, reading: KeyCharacter, character: TextCharacter): Generator<PartialMatch> {
    const { bytes, letter, isSubstitute } = reading;
    const digits = Math.max(from.digits, digitsOf(character, isSubstitute));
    const next = { ...from, digits, separators: 0, letter };
    const surplus = from.surplus + Number(this.#hasBlanks);
    const places = from.place.after(bytes);
    if (!letter || letter !== from.letter) {
      if (mayBeginRun(from))
        for (const place of places) yield { ...next, place, surplus, runLength: 1, hasExtra: false };
      return;
    }
    // A spelled-out match may do without separators inside a run, as in "d aaa r n".
    const runLength = Math.min(from.runLength + 1, this.#minRun);
    const isShort = runLength < this.#minRun;
    const isRunDue = isShort && lacksSeparator(from);
    if (!from.hasExtra) for (const place of places) yield { ...next, place, surplus, runLength, isRunDue };
    yield { ...next, runLength, hasExtra: true, isRunDue: isShort };
  }

  *#followBlank(from: PartialMatch, blank: TextCharacter): Generator<PartialMatch> {
    if (!mayBeginRun(from)) return;
    // An asterisk between digits is no more a letter than a dot is, so "4*5" stays a number.
    const digits = Math.max(from.digits, digitsOf(blank, !blank.isSeparator));
    const next = {
      ...from,
      digits,
      separators: 0,
      letter: "",
      runLength: 1,
      hasExtra: false,
      surplus: from.surplus - 1,
    };
    // A row of blanks would lead to every node of the trie, but most keys are too short to make up for them.
    for (const place of from.place.afterAnyLetter(this.#folding))
      if (place.mayGoOnFor(-next.surplus, this.#suffixLength)) yield { ...next, place };
  }
}

/**
 * Whether every text that takes the state `inner` to its `key` also takes `outer`, which may be of another automaton, to
 * a key. It does if the two are in step, and the rest of the key is the rest of one of `outer`'s.
 */
export function completesToo(outer: NfaState, inner: NfaState, key: number): boolean {
  const isInStep =
    !outer.isSpelledOut &&
    !inner.isSpelledOut &&
    (outer.digits === Digits.NotOnly || outer.digits === inner.digits) &&
    outer.letter === inner.letter &&
    outer.runLength === inner.runLength &&
    outer.hasExtra === inner.hasExtra &&
    outer.isRunDue === inner.isRunDue &&
    outer.surplus >= inner.surplus;
  return isInStep && outer.place.endsWith(inner.place, key);
}

function lacksSeparator({ isSpelledOut, runLength, separators }: PartialMatch): boolean {
  return isSpelledOut && runLength > 0 && separators === 0;
}

function mayBeginRun(from: PartialMatch): boolean {
  return !from.isRunDue && !lacksSeparator(from);
}

function digitsOf({ isDigit, isSeparator }: TextCharacter, isSubstitute: boolean): Digits {
  if (isSubstitute) return isDigit ? Digits.OnlyWithSubstitutes : Digits.NotOnly;
  return isDigit || isSeparator ? Digits.OnlyAsSpelled : Digits.NotOnly;
}

function canBeSpelledOut(keyword: string): boolean {
  if (/\p{White_Space}/u.test(keyword)) return false;
  const bases = [...keyword.replace(/\p{M}/gu, "").normalize()];
  const isUnspaced = (base: string): boolean =>
    [WordClass.Unspaced, WordClass.Mark].includes(UNICODE.wordClassOf(base));
  return bases.length > 2 || (bases.length === 2 && bases.every(isUnspaced));
}
