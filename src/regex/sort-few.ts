/** Sorts in place. Most lists have a handful of items, and for those `Array.sort` would cost more than the search. */
export function sortFew<Item>(items: Item[], compare: (first: Item, second: Item) => number): Item[] {
  if (items.length > 32) return items.sort(compare);
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let at = next;
    for (; at > 0 && compare(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}
