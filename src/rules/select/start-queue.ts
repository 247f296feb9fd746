/** Takes items in any order, and gives them back in order of start. No call costs time for the items that stay. */
export class StartQueue<Item extends { start: number }> {
  readonly #itemsByStart = new Map<number, Item[]>();
  /** Every item that starts before this has been taken, and none will be added. */
  #taken = 0;

  add(item: Item): void {
    const items = this.#itemsByStart.get(item.start);
    if (items) items.push(item);
    else this.#itemsByStart.set(item.start, [item]);
  }

  takeBefore(position: number): Item[] {
    const width = position - this.#taken;
    if (!(width > 0)) return [];
    // Visit the positions or the keys, whichever are fewer.
    const starts =
      width <= this.#itemsByStart.size
        ? Array.from({ length: width }, (_, index) => this.#taken + index)
        : Float64Array.from(this.#itemsByStart.keys()).sort();
    const taken: Item[] = [];
    for (const start of starts) {
      if (start >= position) break;
      for (const item of this.#itemsByStart.get(start) ?? []) taken.push(item);
      this.#itemsByStart.delete(start);
    }
    this.#taken = position;
    return taken;
  }
}
