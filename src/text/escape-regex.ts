/** The source of a regex that matches just this text, outside a class, with the flag `u` or without. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
