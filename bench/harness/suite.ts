// A suite says who runs on each of its workloads, and turns what was stored into a section of the report.
// The two halves meet only in the stored JSON, so the report can be made again without measuring.

/** What a driver prints. Each field may come on a line of its own, so a stopped driver still leaves its build time. */
export interface Measurement {
  /** Matches found, or another number that shows the work was done right. */
  count?: number;
  /** The median time of a warm run. */
  seconds?: number;
  firstSeconds?: number;
  runs?: number;
  /** Bytes, tokens or calls in one run: whatever the suite divides by `seconds`. */
  size?: number;
  buildSeconds?: number;
  memoryBytes?: number;
  /** Set when the driver was stopped at the time limit. */
  stoppedAfter?: number;
  /** Why there is no timing: a crash, a refusal or a wrong count. */
  failure?: string;
  /** Any further figures of the suite's own. */
  extra?: Record<string, number | string>;
}

/** The measurements of one workload, by competitor. */
export type Row = Record<string, Measurement>;

/** Rows by workload. Workloads that were never measured are absent. */
export type Rows = Record<string, Row>;

/** By name, what runs each competitor once. hayrake's entries are called "hayrake" or "hayrake VARIANT". */
export type Competitors = Record<string, () => Measurement>;

/** One of hayrake's entries, and the peers that do the same job. */
export interface Comparison {
  ours: string;
  peers: readonly string[];
}

export interface Suite {
  title: string;
  /** Sections appear in rising order. */
  order: number;
  workloads: readonly string[];
  /** The workloads that nobody times while tuning. quick.ts refuses them. */
  heldOut?: readonly string[];
  /** Needs more than Node and npm, so it runs only with `--native` or when named. */
  native?: boolean;
  /** The most turns that a competitor gets. It is 3 by default. */
  rounds?: number;
  /** The page lists every loss in these. The first is the main one. */
  comparisons: readonly Comparison[];
  /** The workloads that the chart shows, each with its label. Their `size` must be in bytes. */
  charted?: Record<string, string>;
  /** Checks and builds what the suite needs, and returns the peers' versions. May throw `Missing`. */
  prepare?(): Record<string, string> | Promise<Record<string, string>>;
  /** Makes the workload's data, if it is not cached. May throw `Missing`, which skips the workload. */
  competitors(workload: string): Competitors | Promise<Competitors>;
  /** The suite's section of the page, as Markdown: what was measured, and a table. */
  report(rows: Rows): string;
}

/** A tool or data set that the user has to install. */
export class Missing extends Error {
  constructor(what: string, remedy: string) {
    super(`${what} is missing. Install it with: ${remedy}`);
  }
}
