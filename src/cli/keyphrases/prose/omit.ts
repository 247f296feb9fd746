// Leaves out what is not prose, without moving the rest to other lines.

/** Stands for what is left out of a sentence, so that the words on its two sides do not form a phrase. */
export const OMITTED = " \ufffc ";

export function omit(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => OMITTED + lineEndsOf(found));
}

export function lineEndsOf(text: string): string {
  return text.replace(/[^\n]+/g, "");
}
