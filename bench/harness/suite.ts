// A suite measures one workload at a time, and turns what was stored into a section of the report.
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

export interface Target {
  name: string;
  goal: string;
  measured: string;
  /** Absent when a figure is missing. */
  met?: boolean;
}

export interface Section {
  /** Markdown: what was measured, and the tables. Headings start at `###`. */
  text: string;
  targets: Target[];
  /** A sentence for each case where a peer is ahead. */
  losses?: string[];
  /** The headline chart. The first suite that has one supplies it. */
  chart?: Chart;
}

export interface Chart {
  title: string;
  subtitle: string;
  /** Our speed and the peer's, in MB/s. */
  bars: { workload: string; ours: number; theirs: number; peer: string }[];
}

export interface Suite {
  title: string;
  /** Sections appear in rising order. */
  order: number;
  workloads: readonly string[];
  /** Needs more than Node and npm, so it runs only with `--native` or when named. */
  native?: boolean;
  /** Checks and builds what the suite needs, and returns the peers' versions. May throw `Missing`. */
  prepare?(): Record<string, string> | Promise<Record<string, string>>;
  /** May throw `Missing`, which skips the workload. */
  measure(workload: string): Row | Promise<Row>;
  report(rows: Rows): Section;
}

/** A tool or data set that the user has to install. */
export class Missing extends Error {
  constructor(what: string, remedy: string) {
    super(`${what} is missing. Install it with: ${remedy}`);
  }
}
