import type { Segment, Text } from "../../keywords/types.js";
import { sliceText } from "./output.js";

/** Cuts the input at its matches, which are in order and do not overlap. */
export function segmentsOf<Found extends { start: number; end: number }>(
  input: Text,
  matches: readonly Found[],
): Segment<Text, Found>[] {
  const segments: Segment<Text, Found>[] = [];
  const addGap = (start: number, end: number): void => {
    if (start < end) segments.push({ text: sliceText(input, start, end), start, end });
  };
  let position = 0;
  for (const match of matches) {
    const { start, end } = match;
    addGap(position, start);
    segments.push({ text: sliceText(input, start, end), start, end, match });
    position = end;
  }
  addGap(position, input.length);
  return segments;
}
