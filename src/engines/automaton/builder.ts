// Builds the Aho-Corasick automaton of the reversed keys.
//
// States are numbered breadth first. The children of a state are then consecutive, so the trie needs no edge lists, and
// a state's failure is complete before the state itself is reached.

import { ByteStrings } from "../byte-strings.js";
import { type Keys, NO_KEY } from "../keys.js";
import { sortStrings } from "../sort.js";

/** The shallow states, where a scan spends most of its time, get a full row each, up to this many cells in all. */
const MAX_ROW_CELLS = 1 << 21;

export interface States {
  /** Bytes that no key holds share class 0. */
  readonly classOf: Uint16Array;
  readonly classCount: number;
  /** The next state for each byte class, for the first `rowCount` states. */
  readonly rows: Int32Array;
  readonly rowCount: number;
  /** The byte that leads into each state. */
  readonly labels: Uint8Array;
  /** The children of state `s` lie from `firstChild[s]` up to `firstChild[s + 1]`, in order of label. */
  readonly firstChild: Int32Array;
  readonly failure: Int32Array;
  /** The longest key that each state completes, or NO_KEY. */
  readonly output: Int32Array;
}

export function nextState(states: States, from: number, byte: number): number {
  const { labels, firstChild } = states;
  let state = from;
  for (; state >= states.rowCount; state = states.failure[state])
    for (let child = firstChild[state]; child < firstChild[state + 1]; child++)
      if (labels[child] === byte) return child;
  return states.rows[state * states.classCount + states.classOf[byte]];
}

export function buildStates(keys: Keys): States {
  const reversed = reverseKeys(keys);
  const order = idsOf(sortStrings(reversed));
  const states = allocateStates(reversed, order);
  const { bytes, bounds } = reversed;
  const { labels, firstChild, failure, output } = states;

  // Each state of a level stands for a range of `order`: the keys that pass through it.
  let level = [0, order.length];
  for (let depth = 0, state = 0, created = 1; level.length > 0; depth++) {
    const nextLevel: number[] = [];
    for (let range = 0; range < level.length; range += 2, state++) {
      let from = level[range];
      const to = level[range + 1];
      const endsHere = from < to && reversed.lengthOf(order[from]) === depth;
      output[state] = endsHere ? keys.sorted[order[from++]] : output[failure[state]];
      while (from < to) {
        const byte = bytes[bounds[order[from]] + depth];
        nextLevel.push(from);
        while (from < to && bytes[bounds[order[from]] + depth] === byte) from++;
        nextLevel.push(from);
        labels[created] = byte;
        failure[created++] = state === 0 ? 0 : nextState(states, failure[state], byte);
      }
      firstChild[state + 1] = created;
      if (state < states.rowCount) fillRow(states, state);
    }
    level = nextLevel;
  }
  return states;
}

function idsOf(pairs: Int32Array): Int32Array {
  return new Int32Array(pairs.length / 2).map((_, rank) => pairs[2 * rank]);
}

function reverseKeys({ strings, sorted }: Keys): ByteStrings {
  const bounds = new Int32Array(sorted.length + 1);
  const bytes = new Uint8Array(strings.bytes.length);
  let end = 0;
  sorted.forEach((id, index) => {
    for (let at = strings.bounds[id + 1] - 1; at >= strings.bounds[id]; at--) bytes[end++] = strings.bytes[at];
    bounds[index + 1] = end;
  });
  return new ByteStrings(bytes.subarray(0, end), bounds);
}

function allocateStates(reversed: ByteStrings, order: Int32Array): States {
  let count = 1 + reversed.bytes.length;
  for (let index = 1; index < order.length; index++) count -= reversed.sharedLength(order[index - 1], order[index]);

  const classOf = new Uint16Array(256);
  let classCount = 1;
  for (const byte of reversed.bytes) classOf[byte] ||= classCount++;

  const rowCount = Math.min(count, Math.floor(MAX_ROW_CELLS / classCount));
  return {
    classOf,
    classCount,
    rows: new Int32Array(rowCount * classCount),
    rowCount,
    labels: new Uint8Array(count),
    firstChild: new Int32Array(count + 1).fill(1, 0, 1),
    failure: new Int32Array(count),
    output: new Int32Array(count).fill(NO_KEY),
  };
}

/** A state's row is that of its failure, with its own children written over it. */
function fillRow({ rows, classOf, classCount, labels, firstChild, failure }: States, state: number): void {
  rows.copyWithin(state * classCount, failure[state] * classCount, (failure[state] + 1) * classCount);
  for (let child = firstChild[state]; child < firstChild[state + 1]; child++)
    rows[state * classCount + classOf[labels[child]]] = child;
}
