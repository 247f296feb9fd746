// The matches of one window. Short DNA motifs match more than once a base, so a match is three integers, not an object.

import { withRoom } from "../arrays.js";

/** `id` is the index of a sequence. */
export type Visitor<Result> = (id: number, start: number, end: number) => Result;

const ID = 0;
const START = 1;
const END = 2;
const FIELDS = 3;

export class Found {
  count = 0;
  /** Where the window begins in the stream. Matches are added without it, and visited with it. */
  offset = 0;
  private fields: Int32Array = new Int32Array(4 * FIELDS);

  add(id: number, start: number, end: number): void {
    const at = FIELDS * this.count++;
    if (at === this.fields.length) this.fields = withRoom(this.fields, at + FIELDS);
    const { fields } = this;
    fields[at + ID] = id;
    fields[at + START] = start;
    fields[at + END] = end;
  }

  /** In no order. */
  forEach(visit: Visitor<void>): void {
    for (let at = 0; at < FIELDS * this.count; at += FIELDS) this.visit(at, visit);
  }

  /** By start, end and id. */
  forEachInOrder(visit: Visitor<void>): void {
    const { fields } = this;
    const order: number[] = [];
    for (let at = 0; at < FIELDS * this.count; at += FIELDS) order.push(at);
    order.sort(
      (a, b) =>
        fields[a + START] - fields[b + START] || fields[a + END] - fields[b + END] || fields[a + ID] - fields[b + ID],
    );
    for (const at of order) this.visit(at, visit);
  }

  keep(isWanted: Visitor<boolean>): void {
    const { fields } = this;
    const length = FIELDS * this.count;
    this.count = 0;
    for (let at = 0; at < length; at += FIELDS)
      if (this.visit(at, isWanted)) this.add(fields[at + ID], fields[at + START], fields[at + END]);
  }

  private visit<Result>(at: number, visit: Visitor<Result>): Result {
    const { fields, offset } = this;
    return visit(fields[at + ID], offset + fields[at + START], offset + fields[at + END]);
  }
}
