/** A fault in a list, or a doubt about it. Lines and columns count from 1. */
export interface Problem {
  severity: "error" | "warning";
  message: string;
  /** Absent if it concerns the whole list. */
  line?: number;
  /** Where its underline starts. By default that is the start of the line. */
  column?: number;
  /** The length of its underline, which by default reaches the end of the line. */
  length?: number;
}

/** A list that cannot be read at all. The last of its problems says why. */
export class ListError extends Error {
  constructor(readonly problems: Problem[]) {
    super("Nothing was searched, since the list cannot be read. The reason is below the list.");
  }
}
