/** A fault in a list of rules or signatures, at a span of its text. */
export interface Problem {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: string;
}

/** The problem that covers `line`, from `column` on. Both count from 1. */
export function problemAt(
  list: string,
  line: number,
  column: number,
  fault: Pick<Problem, "severity" | "message">,
): Problem {
  const lines = list.split("\n", line);
  const to = lines.join("\n").length;
  const { length } = lines.at(-1)!;
  // A fault at the end of the line still needs a character to underline.
  return { from: to - length + Math.max(0, Math.min(column, length) - 1), to, ...fault };
}

/** Past this many, a list is of the wrong kind, and more marks would not help. */
export const MAX_PROBLEMS = 100;
