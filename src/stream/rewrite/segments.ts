import { allMatches } from "../queries.js";
import { replaceGoalOf, type Searcher, type Span, type Text } from "../search.js";
import type { Segment } from "../types.js";
import { sliceText } from "./output.js";

/** Cuts the input at the matches that `replace` would choose. An empty match makes no cut. */
export function segmentsOf<Found extends Span>(searcher: Searcher<Found>, input: Text): Segment<Text, Found>[] {
  const segments: Segment<Text, Found>[] = [];
  const addGap = (start: number, end: number): void => {
    if (start < end) segments.push({ text: sliceText(input, start, end), start, end });
  };
  let position = 0;
  for (const match of allMatches(searcher.search(input, replaceGoalOf(searcher)))) {
    const { start, end } = match;
    if (start === end) continue;
    addGap(position, start);
    segments.push({ text: sliceText(input, start, end), start, end, match });
    position = end;
  }
  addGap(position, input.length);
  return segments;
}
