// A partial match: a state of the NFA, and where in the text it began.

import { withRoom } from "../../arrays.js";
import { NO_KEY } from "../../engines/keys.js";
import { type KeyTrie, NO_NODE } from "./key-trie.js";

/** What the rules need to know about the text that a thread has read, as bits and small counters. */
export const enum Flag {
  SpelledOut = 1,
  /** The current run has had an extra character. Extras come last, since their order makes no difference. */
  HasExtra = 2,
  /** The run is valid only if it grows to a repeat. */
  RunIsDue = 4,

  // For the rule that a number is no disguise. Both bits are clear while there are only digits that stand for
  // themselves. Separators do not count.
  DisguisedNumber = 8,
  NoNumber = 24,

  /** Counts the separators since the last character of the keyword, of which there may be three. */
  OneSeparator = 32,
  Separators = 96,
  /** Counts the characters of the current run, up to the least that make a repeat. It is 0 only at the start. */
  OneInRun = 128,
  RunLength = 384,
}

export class Thread {
  /** The key that matches if the text ends here, or NO_KEY. */
  key = NO_KEY;

  constructor(
    /** That of the keys, or that of the suffixes once `stem` is set. */
    readonly trie: KeyTrie,
    readonly node: number,
    /** The key that the suffix follows, or NO_KEY. */
    readonly stem: number,
    readonly flags: number,
    /** The letter of the current run, or empty. */
    readonly letter: string,
    /** Under `blanks`, the characters of the keyword that were written, less those that were blanks. Otherwise 0. */
    readonly surplus: number,
    /** The kinds of key that may start where the match did. Threads that differ in this must not merge. */
    readonly kinds: number,
    public start: number,
    /** The number of characters that it has read. */
    readonly age: number,
  ) {}

  /** The same for the threads of one NFA that are in one state. */
  get stateName(): string {
    return `${this.node},${this.stem},${this.flags},${this.surplus},${this.kinds}${this.letter}`;
  }

  /** The keys that it can still reach. */
  get keysAhead(): Int32Array {
    return this.stem === NO_KEY ? this.trie.keysBelow(this.node) : Int32Array.of(this.stem);
  }

  isInStateOf(other: Thread): boolean {
    const isInPlace = this.node === other.node && this.stem === other.stem && this.trie === other.trie;
    const hasReadAlike = this.flags === other.flags && this.letter === other.letter && this.surplus === other.surplus;
    return isInPlace && hasReadAlike && this.kinds === other.kinds;
  }

  /**
   * Whether every text that takes `inner`, which may be of other keys, to its `key` also takes this thread to a key. It
   * does if the two are in step, and the rest of the key is the rest of one of this thread's.
   */
  completesWith(inner: Thread, key: number): boolean {
    const { trie, node, stem, flags } = this;
    const compared = (flags & Flag.NoNumber) === Flag.NoNumber ? ~Flag.NoNumber : -1;
    if ((flags & Flag.SpelledOut) !== 0 || ((flags ^ inner.flags) & compared) !== 0) return false;
    if (this.letter !== inner.letter || this.surplus < inner.surplus) return false;
    if (inner.stem !== NO_KEY) return stem !== NO_KEY && trie.nameOf(node) === inner.trie.nameOf(inner.node);
    const end = stem === NO_KEY ? trie.descend(node, inner.trie.restOf(inner.node, key)) : NO_NODE;
    return end !== NO_NODE && trie.keyAt(end) !== NO_KEY;
  }
}

const SLOT_BITS = 14;

// A hash table of the list that is being made. It is never cleared: a slot is in use only if its thread hashes to it.
let lastInSlot: Int32Array | undefined;
/** For each thread, the index of the one before it in its slot, or -1. */
let earlierInSlot = new Int32Array(0);

/** Appends a thread, unless an earlier one is in its state. Only one list can be made at a time. */
export function addIfNew(threads: Thread[], thread: Thread): boolean {
  const count = threads.length;
  const slot = slotOf(thread);
  const last = (lastInSlot ??= new Int32Array(1 << SLOT_BITS))[slot];
  const earlier = last < count && slotOf(threads[last]) === slot ? last : -1;
  for (let index = earlier; index >= 0; index = earlierInSlot[index])
    if (threads[index].isInStateOf(thread)) return false;
  if (count === earlierInSlot.length) earlierInSlot = withRoom(earlierInSlot, count + 1);
  earlierInSlot[count] = earlier;
  lastInSlot[slot] = count;
  threads.push(thread);
  return true;
}

function slotOf({ node, stem, flags, surplus }: Thread): number {
  return Math.imul(node ^ (stem << 7) ^ (surplus << 17) ^ (flags << 23), 0x9e3779b1) >>> (32 - SLOT_BITS);
}
