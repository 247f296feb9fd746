// Unicode normalization in linear time.
//
// Normalizing sorts each run of marks by combining class. Runtimes use an insertion sort, which is quadratic on a long
// run of mixed classes. So a long text first has its runs put in order here, by a bucket sort. JavaScript does not give
// a mark's class, but the order of two classes shows in whether `normalize` swaps their marks.

/** The runtime is fast enough on this many UTF-16 units. */
const SHORT_TEXT = 256;

/** The same as `text.normalize(form)`. */
export function normalized(text: string, form: string): string {
  if (text.length <= SHORT_TEXT) return text.normalize(form);
  const decomposed = text.replace(/[^]{1,256}/gu, (piece) => piece.normalize(form.replace("C", "D")));
  return sortMarks(decomposed).normalize(form);
}

function sortMarks(decomposed: string): string {
  const ranks = rankMarks(decomposed);
  let sorted = "";
  /** By rank, the marks of the current run, and at 0 the characters before it. */
  let buckets: string[] = [];
  // Neighbours of one class move as one slice. The added space ends the last run.
  let [from, to, rank] = [0, 0, 0];
  for (const character of `${decomposed} `) {
    const next = ranks.get(character) ?? 0;
    if (next !== rank) {
      buckets[rank] = (buckets[rank] ?? "") + decomposed.slice(from, to);
      [from, rank] = [to, next];
      if (rank === 0) [sorted, buckets] = [sorted + buckets.join(""), []];
    }
    to += character.length;
  }
  return sorted + decomposed.slice(from);
}

/** Numbers the combining classes of a text's marks in order, from 1. Characters of class 0 never move, and get none. */
function rankMarks(decomposed: string): Map<string, number> {
  // U+0345 has the highest class and U+0334 the lowest, so they swap unless a character of class 0 parts them.
  const marks = [...new Set(decomposed)].filter((character) => isReordered(`\u0345${character}\u0334`));
  const ranks = new Map<string, number>();
  let previous = "";
  let rank = 1;
  for (const mark of marks.join("").normalize("NFD")) {
    if (isReordered(mark + previous)) rank++;
    ranks.set((previous = mark), rank);
  }
  return ranks;
}

function isReordered(decomposed: string): boolean {
  return decomposed.normalize("NFD") !== decomposed;
}
