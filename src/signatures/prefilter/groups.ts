// Anchors in numbered groups, which lie end to end in one array. An anchor may be in many groups, and a group be empty.

export class Groups {
  /** For each group, where it starts in `members`. One more entry marks the end of the last group. */
  readonly firsts: Int32Array;
  /** Indices of anchors. */
  readonly members: Int32Array;

  /** `pairs` is a flat list of pairs: a group, and the index of an anchor in it. */
  constructor(groupCount: number, pairs: readonly number[]) {
    const firsts = (this.firsts = new Int32Array(groupCount + 1));
    const members = (this.members = new Int32Array(pairs.length / 2));
    for (let at = 0; at < pairs.length; at += 2) firsts[pairs[at]]++;
    for (let group = 1; group <= groupCount; group++) firsts[group] += firsts[group - 1];
    for (let at = pairs.length - 2; at >= 0; at -= 2) members[--firsts[pairs[at]]] = pairs[at + 1];
  }

  get memoryBytes(): number {
    return this.firsts.byteLength + this.members.byteLength;
  }

  membersOf(group: number): Int32Array {
    return this.members.subarray(this.firsts[group], this.firsts[group + 1]);
  }
}
