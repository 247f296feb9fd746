/** The lines that one side has more often than the other. */
export function differencesOf(ours: readonly string[], theirs: readonly string[], peer: string): string[] {
  const surplus = new Map<string, number>();
  for (const line of ours) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of theirs) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  return [...surplus].flatMap(([line, count]) => (count === 0 ? [] : `only ${count > 0 ? "hayrake" : peer}: ${line}`));
}
