export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

export function rounded(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 2 });
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${rounded(milliseconds / 1000)} s`;
  return milliseconds >= 0.1 ? `${rounded(milliseconds)} ms` : `${rounded(milliseconds * 1000)} µs`;
}

/** For work that was timed once, which a browser's coarse clock cannot resolve below a millisecond. */
export function roughDuration(milliseconds: number): string {
  return milliseconds < 1 ? "under 1 ms" : duration(milliseconds);
}

export function shorten(text: string, maxLength = 80): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A half-open span, as the tables of matches show it. */
export function offsets({ start, end }: { start: number; end: number }): string {
  return `${start}–${end}`;
}
