// The nondeterministic automaton that reads disguised keywords. A state is a node of the keys' trie, together with what
// the rules need to know about the text that led there. States are made when a text first reaches them.
//
//   keywords "god" and "good", with 0 for o, under ignoreRepeats
//
//   text   g     o      0               o                d
//   nodes  "g"   "go"   "goo"           "goo", 1 extra   "good"
//                       "go", 1 extra   "go", 2 extra    "god"
//
// A repeated letter either goes down the trie or counts as an extra. A run with extras may end only once it has three
// characters, so the text "go0d" reaches "good" alone.

import { type Keys, NO_KEY } from "../../engines/keys.js";
import { UNICODE, WordClass } from "../../text/alphabet.js";
import { decode } from "../../text/utf8.js";
import type { KeyCharacter, TextCharacter } from "./characters.js";
import { KeyTrieNode } from "./key-trie.js";

const MIN_RUN = 3;
const MAX_SEPARATORS = 3;

/** What the characters so far are, for the rule that a number is no disguise. Separators do not count. */
const enum Digits {
  OnlyAsSpelled,
  OnlyWithSubstitutes,
  NotOnly,
}

interface PartialMatch {
  readonly node: KeyTrieNode;
  readonly isSpelledOut: boolean;
  /** The kinds of key that may start where the match did. Threads that differ in this must not merge. */
  readonly kinds: number;
  readonly digits: Digits;
  /** The separators since the last character of the keyword. */
  readonly separators: number;
  /** The letter of the current run, or empty. */
  readonly letter: string;
  /** The characters of that run, counted up to MIN_RUN. It is 0 only at the start. */
  readonly runLength: number;
  /** Whether the run has had an extra character. Extras come last, since their order makes no difference. */
  readonly hasExtra: boolean;
  /** Whether the run is valid only if it grows to MIN_RUN characters. */
  readonly isRunDue: boolean;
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
  readonly #states = new Map<string, NfaState>();
  readonly #starts: NfaState[] = [];
  /** The number of states and transitions that it remembers. */
  size = 0;

  constructor(keys: Keys) {
    this.#keys = keys;
  }

  start(isSpelledOut: boolean, kinds: number): NfaState {
    return (this.#starts[2 * kinds + Number(isSpelledOut)] ??= this.#stateOf({
      node: new KeyTrieNode(this.#keys),
      isSpelledOut,
      kinds,
      digits: Digits.OnlyAsSpelled,
      separators: 0,
      letter: "",
      runLength: 0,
      hasExtra: false,
      isRunDue: false,
    }));
  }

  step(state: NfaState, character: TextCharacter): readonly NfaState[] {
    let successors = state.successors.get(character);
    if (!successors) {
      successors = Array.from(follow(state, character), (partial) => this.#stateOf(partial));
      state.successors.set(character, successors);
      this.size++;
    }
    return successors;
  }

  #stateOf(partial: PartialMatch): NfaState {
    const { node, isSpelledOut, kinds, digits, separators, letter, runLength, hasExtra, isRunDue } = partial;
    const flags = [isSpelledOut, hasExtra, isRunDue].map(Number).join("");
    const name = `${node.name},${kinds},${flags}${digits}${separators}${runLength}${letter}`;
    let state = this.#states.get(name);
    if (!state) {
      // Every field is spelled out, so that all states have one shape.
      state = {
        node,
        isSpelledOut,
        kinds,
        digits,
        separators,
        letter,
        runLength,
        hasExtra,
        isRunDue,
        id: this.size++,
        key: this.#matches(partial) ? node.key : NO_KEY,
        isDeadEnd: node.isLeaf && !letter,
        successors: new Map(),
        mark: 0,
      };
      this.#states.set(name, state);
    }
    return state;
  }

  #matches({ node, separators, isRunDue, digits, isSpelledOut }: PartialMatch): boolean {
    if (node.key === NO_KEY || separators > 0 || isRunDue || digits === Digits.OnlyWithSubstitutes) return false;
    return !isSpelledOut || canBeSpelledOut(decode(this.#keys.strings.at(node.key)));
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
    outer.isRunDue === inner.isRunDue;
  return isInStep && (outer.node.descend(inner.node.restOf(key))?.key ?? NO_KEY) !== NO_KEY;
}

function* follow(from: PartialMatch, character: TextCharacter): Generator<PartialMatch> {
  for (const reading of character.readings) yield* followReading(from, reading, character);
  if (from.isSpelledOut && from.runLength > 0 && character.isSeparator && from.separators < MAX_SEPARATORS)
    yield { ...from, separators: from.separators + 1 };
}

function* followReading(
  from: PartialMatch,
  { bytes, letter, isSubstitute }: KeyCharacter,
  { isDigit, isSeparator }: TextCharacter,
): Generator<PartialMatch> {
  const asWritten = isDigit || isSeparator ? Digits.OnlyAsSpelled : Digits.NotOnly;
  const own = !isSubstitute ? asWritten : isDigit ? Digits.OnlyWithSubstitutes : Digits.NotOnly;
  const next = { ...from, digits: Math.max(from.digits, own), separators: 0, letter };
  const lacksSeparator = from.isSpelledOut && from.runLength > 0 && from.separators === 0;
  const node = from.node.descend(bytes);
  if (!letter || letter !== from.letter) {
    if (node && !lacksSeparator && !from.isRunDue) yield { ...next, node, runLength: 1, hasExtra: false };
    return;
  }
  // A spelled-out match may do without separators inside a run, as in "d aaa r n".
  const runLength = Math.min(from.runLength + 1, MIN_RUN);
  const isShort = runLength < MIN_RUN;
  if (node && !from.hasExtra) yield { ...next, node, runLength, isRunDue: isShort && lacksSeparator };
  yield { ...next, runLength, hasExtra: true, isRunDue: isShort };
}

function canBeSpelledOut(keyword: string): boolean {
  if (/\p{White_Space}/u.test(keyword)) return false;
  const bases = [...keyword.replace(/\p{M}/gu, "").normalize()];
  const isUnspaced = (base: string): boolean =>
    [WordClass.Unspaced, WordClass.Mark].includes(UNICODE.wordClassOf(base));
  return bases.length > 2 || (bases.length === 2 && bases.every(isUnspaced));
}
