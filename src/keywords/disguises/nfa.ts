// The nondeterministic automaton that reads disguised keywords. A state is a node of the keys' trie, together with what
// the rules need to know about the text that led there. No state or transition is stored: each step applies the rules.
//
//   keywords "god" and "good", with 0 for o, under ignoreRepeats
//
//   text   g     o      0               o                d
//   nodes  "g"   "go"   "goo"           "goo", 1 extra   "good"
//                       "go", 1 extra   "go", 2 extra    "god"
//
// A repeated letter either goes down the trie or counts as an extra. A run with extras may end only once it has three
// characters, so the text "go0d" reaches "good" alone. A blank goes down by any one letter, and is never part of a run.
//
// Every key may take every suffix, so the suffixes have one trie of their own, which a thread enters where a key ends.
// With the keys "cat" and "catsup" and the suffix "s", the text "cats" leads both to "cats" and to "cat" + "s".

import { type Keys, NO_KEY } from "../../engines/keys.js";
import { UNICODE, WordClass } from "../../text/alphabet.js";
import { type Folding, Role } from "../../text/folding.js";
import { decode } from "../../text/utf8.js";
import type { ResolvedOptions } from "../options.js";
import type { KeyCharacter, TextCharacter } from "./characters.js";
import { KeyTrie, NO_NODE, ROOT } from "./key-trie.js";
import { addIfNew, Flag, Thread } from "./thread.js";

/** The flags that last from one character of the keyword to the next. */
const LASTING = Flag.SpelledOut | Flag.NoNumber;

export class DisguiseNfa {
  readonly keyTrie: KeyTrie;
  /** Undefined without suffixes. */
  readonly suffixTrie: KeyTrie | undefined;
  /** The threads that `begin` and `step` have made since `clear`. Of those in one state, only the first is kept. */
  next: Thread[] = [];
  /** Whether one of them has a `key`. */
  hasMatch = false;
  /** The blanks that are known to follow the character of this step, and that stand for nothing else. */
  #blanksAhead = 0;
  readonly #keys: Keys;
  readonly #suffixLength: number;
  readonly #folding: Folding | undefined;
  /** The `Flag.RunLength` that makes a repeat. */
  readonly #repeat: number;
  /** What a written character adds to the surplus. */
  readonly #gain: number;
  /** For each key, 1 if it can be spelled out, -1 if not, and 0 until that is asked. */
  #spellable: Int8Array | undefined;

  constructor(keys: Keys, suffixes: Keys, { ignoreRepeats, blanks }: ResolvedOptions, folding: Folding | undefined) {
    this.keyTrie = new KeyTrie(keys);
    this.suffixTrie = suffixes.sorted.length > 0 ? new KeyTrie(suffixes) : undefined;
    this.#keys = keys;
    this.#suffixLength = suffixes.maxLength;
    this.#folding = folding;
    this.#repeat = (ignoreRepeats === 2 ? 2 : 3) * Flag.OneInRun;
    this.#gain = Number(blanks !== "");
  }

  clear(blanksAhead = 0): void {
    this.#blanksAhead = blanksAhead;
    // Setting the length would free the array's storage.
    while (this.next.length > 0) this.next.pop();
    this.hasMatch = false;
  }

  /** Hands `next` over, in exchange for a list that the caller is done with. */
  swap(spent: Thread[]): Thread[] {
    const { next } = this;
    this.next = spent;
    return next;
  }

  /** Starts threads with the character at `start`. */
  begin(character: TextCharacter, isSpelledOut: boolean, kinds: number, start: number): void {
    const flags = isSpelledOut ? Flag.SpelledOut : 0;
    this.step(new Thread(this.keyTrie, ROOT, NO_KEY, flags, "", 0, kinds, start, 0), character);
  }

  step(from: Thread, character: TextCharacter): void {
    const { readings } = character;
    for (let index = 0; index < readings.length; index++) this.#followReading(from, readings[index], character);
    const { flags } = from;
    if ((flags & Flag.RunLength) === 0) return;
    if (character.isBlank) this.#followBlank(from, character);
    if (flags & Flag.SpelledOut && character.isSeparator && (flags & Flag.Separators) !== Flag.Separators)
      this.#add(from, from.trie, from.node, from.stem, flags + Flag.OneSeparator, from.letter, from.surplus);
  }

  /** Whether no character leads on from here. */
  isDeadEnd({ trie, node, stem, letter }: Thread): boolean {
    return letter === "" && trie.isLeaf(node) && !(this.suffixTrie && stem === NO_KEY && trie.keyAt(node) !== NO_KEY);
  }

  #followReading(from: Thread, { bytes, letter, isSubstitute }: KeyCharacter, character: TextCharacter): void {
    const flags = (from.flags & LASTING) | numberFlagsOf(character, isSubstitute);
    if (letter === "" || letter !== from.letter) {
      if (mayBeginRun(from.flags)) this.#descend(from, bytes, flags | Flag.OneInRun, letter);
      return;
    }
    const runLength = Math.min((from.flags & Flag.RunLength) + Flag.OneInRun, this.#repeat);
    const due = runLength < this.#repeat ? Flag.RunIsDue : 0;
    // A spelled-out match may do without separators inside a run, as in "d aaa r n".
    if ((from.flags & Flag.HasExtra) === 0)
      this.#descend(from, bytes, flags | runLength | (lacksSeparator(from.flags) ? due : 0), letter);
    this.#add(from, from.trie, from.node, from.stem, flags | runLength | Flag.HasExtra | due, letter, from.surplus);
  }

  /** A key may end among the bytes, as "as" does in the "ss" that ß folds to. */
  #descend(from: Thread, bytes: readonly number[], flags: number, letter: string): void {
    const { trie, stem } = from;
    const suffixes = stem === NO_KEY ? this.suffixTrie : undefined;
    const surplus = from.surplus + this.#gain;
    let { node } = from;
    for (let at = 0; at < bytes.length && node !== NO_NODE; node = trie.child(node, bytes[at++])) {
      if (!suffixes || trie.keyAt(node) === NO_KEY) continue;
      const inSuffix = suffixes.descend(ROOT, bytes, at);
      if (inSuffix !== NO_NODE) this.#add(from, suffixes, inSuffix, trie.keyAt(node), flags, letter, surplus);
    }
    if (node !== NO_NODE) this.#add(from, trie, node, stem, flags, letter, surplus);
  }

  /** A blank stands for a letter, and for whatever folding joins to it, such as its marks. */
  #followBlank(from: Thread, blank: TextCharacter): void {
    if (!mayBeginRun(from.flags)) return;
    // An asterisk between digits is no more a letter than a dot is, so "4*5" stays a number.
    const flags = (from.flags & LASTING) | numberFlagsOf(blank, !blank.isSeparator) | Flag.OneInRun;
    const surplus = from.surplus - 1;
    // A row of blanks would lead to every node of the trie, but most keys are too short to make up for them. A thread
    // that is behind has to take the rest of the row too, or every fourth of it if the others are separators.
    const ahead = flags & Flag.SpelledOut ? this.#blanksAhead >> 2 : this.#blanksAhead;
    const missing = surplus < 0 ? 2 * ahead - surplus : 0;
    const reached: Thread[] = [];
    const reach = (trie: KeyTrie, node: number, stem: number, isWanted: (codePoint: number) => boolean): void => {
      const owed = stem === NO_KEY ? missing - this.#suffixLength : missing;
      for (const child of trie.afterAny(node, isWanted))
        if (trie.goesOnFor(child, owed))
          reached.push(new Thread(trie, child, stem, flags, "", surplus, from.kinds, from.start, from.age + 1));
      if (this.suffixTrie && stem === NO_KEY && trie.keyAt(node) !== NO_KEY)
        reach(this.suffixTrie, ROOT, trie.keyAt(node), isWanted);
    };
    reach(from.trie, from.node, from.stem, this.#isBase);
    // The loop also visits the threads that it appends.
    for (const thread of reached) {
      this.#keep(thread);
      if (this.#folding?.joinsMarks) reach(thread.trie, thread.node, thread.stem, this.#isJoiner);
    }
  }

  readonly #isJoiner = (codePoint: number): boolean => {
    const role = codePoint < 0x80 ? undefined : this.#folding?.character(codePoint).role;
    return role === Role.Mark || role === Role.Jamo;
  };

  readonly #isBase = (codePoint: number): boolean =>
    /\p{L}/u.test(String.fromCodePoint(codePoint)) && !this.#isJoiner(codePoint);

  #add(from: Thread, trie: KeyTrie, node: number, stem: number, flags: number, letter: string, surplus: number): void {
    this.#keep(new Thread(trie, node, stem, flags, letter, surplus, from.kinds, from.start, from.age + 1));
  }

  #keep(thread: Thread): void {
    thread.key = this.#matchOf(thread);
    if (thread.key === NO_KEY && this.isDeadEnd(thread)) return;
    if (addIfNew(this.next, thread) && thread.key !== NO_KEY) this.hasMatch = true;
  }

  #matchOf({ trie, node, stem, flags, surplus }: Thread): number {
    if (trie.keyAt(node) === NO_KEY || flags & (Flag.Separators | Flag.RunIsDue)) return NO_KEY;
    if ((flags & Flag.NoNumber) === Flag.DisguisedNumber || surplus < 0) return NO_KEY;
    const key = stem === NO_KEY ? trie.keyAt(node) : stem;
    if ((flags & Flag.SpelledOut) === 0) return key;
    const { strings } = this.#keys;
    this.#spellable ??= new Int8Array(strings.count);
    return (this.#spellable[key] ||= canBeSpelledOut(decode(strings.at(key))) ? 1 : -1) > 0 ? key : NO_KEY;
  }
}

function lacksSeparator(flags: number): boolean {
  return (flags & (Flag.SpelledOut | Flag.Separators)) === Flag.SpelledOut && (flags & Flag.RunLength) !== 0;
}

function mayBeginRun(flags: number): boolean {
  return (flags & Flag.RunIsDue) === 0 && !lacksSeparator(flags);
}

function numberFlagsOf({ isDigit, isSeparator }: TextCharacter, isSubstitute: boolean): number {
  if (isSubstitute) return isDigit ? Flag.DisguisedNumber : Flag.NoNumber;
  return isDigit || isSeparator ? 0 : Flag.NoNumber;
}

function canBeSpelledOut(keyword: string): boolean {
  if (/\p{White_Space}/u.test(keyword)) return false;
  const bases = [...keyword.replace(/\p{M}/gu, "").normalize()];
  const isUnspaced = (base: string): boolean =>
    [WordClass.Unspaced, WordClass.Mark].includes(UNICODE.wordClassOf(base));
  return bases.length > 2 || (bases.length === 2 && bases.every(isUnspaced));
}
