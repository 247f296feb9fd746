// The positions at which a thread's partial matches began, in order. Nearly always there is one, held as a number.

export type Starts = number | number[];

/** Is told of each start that comes into a list of several, which is called a pool. */
export interface PoolObserver {
  onJoin?(start: number, pool: number[]): void;
}

export function firstStart(starts: Starts): number {
  return typeof starts === "number" ? starts : (starts[0] ?? Infinity);
}

/** Merges the shorter list into the longer one in place, from the back, so that appending later starts is cheap. */
export function mergeStarts(first: Starts, second: Starts, observer: PoolObserver): number[] {
  let into = typeof first === "number" ? [first] : first;
  let from = typeof second === "number" ? [second] : second;
  if (from.length > into.length) [into, from] = [from, into];
  if (observer.onJoin) {
    const isNewPool = into !== first && into !== second;
    for (const start of isNewPool ? into.concat(from) : from) observer.onJoin(start, into);
  }
  let kept = into.length - 1;
  for (const start of from) into.push(start);
  for (let added = from.length - 1; added >= 0;)
    into[kept + added + 1] = kept >= 0 && into[kept] > from[added] ? into[kept--] : from[added--];
  return into;
}

/** Drops the starts before `earliest`, and tells whether any is left. */
export function keepFrom(starts: Starts, earliest: number): boolean {
  if (typeof starts === "number") return starts >= earliest;
  while (starts[0] < earliest) starts.shift();
  return starts.length > 0;
}
