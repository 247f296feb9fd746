// Turns the edits of one text into the hunks of a unified diff. The edits are known, so nothing is searched for.
//
// The old and the new text are collected side by side until both are at the start of a line. The lines that differ
// then join the open hunk. A hunk's heading counts its lines, so the hunk waits in a spool until it is complete.

import type { Destination } from "../output/output.js";
import type { DiffStyle } from "./diff-style.js";
import { ByteList, Spool } from "./spool.js";

const CONTEXT_LINES = 3;

export class Hunks {
  hasChange = false;
  /** How many bytes longer the new text is. */
  growth = 0;
  readonly #style: DiffStyle;
  readonly #destination: Destination;
  readonly #old = new ByteList();
  readonly #new = new ByteList();
  /** The number of lines so far in each text. */
  #oldLines = 0;
  #newLines = 0;
  /** The same numbers where the open hunk starts. */
  #start: { oldLines: number; newLines: number } | undefined;
  readonly #body = new Spool();
  /** The added lines of a run of changes, which follow all of its removed lines. */
  readonly #added = new Spool();
  /** The latest unchanged lines that are in no hunk yet. */
  #context: Buffer[] = [];

  constructor(style: DiffStyle, destination: Destination) {
    this.#style = style;
    this.#destination = destination;
  }

  keep(bytes: Buffer): void {
    const { lineEnd } = this.#style;
    const firstEnd = bytes.indexOf(lineEnd) + 1;
    if (firstEnd === 0) return this.#collect(bytes);
    const lastEnd = bytes.lastIndexOf(lineEnd) + 1;
    this.#collect(bytes.subarray(0, firstEnd));
    this.#compare();
    this.#pass(bytes.subarray(firstEnd, lastEnd));
    this.#collect(bytes.subarray(lastEnd));
  }

  remove(bytes: Uint8Array): void {
    // If every line end is inside a match, `keep` never sees one.
    const { lineEnd } = this.#style;
    if (this.#old.last === lineEnd && (this.#new.last ?? lineEnd) === lineEnd) this.#compare();
    this.#old.append(bytes);
    this.growth -= bytes.length;
  }

  insert(bytes: Uint8Array): void {
    this.#new.append(bytes);
    this.growth += bytes.length;
  }

  end(): void {
    this.#compare();
    this.#closeHunk();
  }

  /** Frees the temporary files of a hunk that will not be completed. */
  discard(): void {
    this.#body.clear();
    this.#added.clear();
  }

  #collect(bytes: Buffer): void {
    this.#old.append(bytes);
    this.#new.append(bytes);
  }

  /** An edit may leave lines at either end as they were, as when it only adds a line. */
  #compare(): void {
    const [before, after] = [this.#old.take(), this.#new.take()];
    if (before.equals(after)) return this.#pass(before);
    const [removed, added] = [this.#linesOf(before), this.#linesOf(after)];
    const shorter = Math.min(removed.length, added.length);
    let [head, tail] = [0, 0];
    while (head < shorter && removed[head].equals(added[head])) head++;
    while (head + tail < shorter && removed.at(-1 - tail)!.equals(added.at(-1 - tail)!)) tail++;
    for (const line of removed.slice(0, head)) this.#pass(line);
    this.#change(removed.slice(head, removed.length - tail), added.slice(head, added.length - tail));
    for (const line of removed.slice(removed.length - tail)) this.#pass(line);
  }

  #linesOf(bytes: Buffer): Buffer[] {
    const lines: Buffer[] = [];
    for (let start = 0, end; start < bytes.length; start = end)
      lines.push(bytes.subarray(start, (end = this.#endOfLine(bytes, start))));
    return lines;
  }

  #endOfLine(bytes: Buffer, start: number): number {
    return bytes.indexOf(this.#style.lineEnd, start) + 1 || bytes.length;
  }

  /** Takes unchanged lines. Those that are far from any change are only counted. */
  #pass(bytes: Buffer): void {
    let start = 0;
    for (let end; this.#start && start < bytes.length; start = end) {
      this.#context.push(Buffer.from(bytes.subarray(start, (end = this.#endOfLine(bytes, start)))));
      this.#count(1, 1);
      if (this.#context.length > 2 * CONTEXT_LINES) this.#closeHunk();
    }
    if (start === bytes.length) return;
    const latestStarts: number[] = [];
    for (; start < bytes.length; start = this.#endOfLine(bytes, start)) {
      if (latestStarts.push(start) > CONTEXT_LINES) latestStarts.shift();
      this.#count(1, 1);
    }
    const latest = this.#linesOf(Buffer.from(bytes.subarray(latestStarts[0])));
    this.#context = [...this.#context, ...latest].slice(-CONTEXT_LINES);
  }

  #change(removed: Buffer[], added: Buffer[]): void {
    const context = this.#context.splice(0);
    this.hasChange = true;
    this.#start ??= { oldLines: this.#oldLines - context.length, newLines: this.#newLines - context.length };
    if (context.length > 0) this.#endRun(context);
    for (const line of removed) this.#style.writeLine("-", line, this.#body.write);
    for (const line of added) this.#style.writeLine("+", line, this.#added.write);
    this.#count(removed.length, added.length);
  }

  #count(oldLines: number, newLines: number): void {
    this.#oldLines += oldLines;
    this.#newLines += newLines;
  }

  #endRun(context: Buffer[]): void {
    this.#added.drain(this.#body.write);
    for (const line of context) this.#style.writeLine(" ", line, this.#body.write);
  }

  #closeHunk(): void {
    if (!this.#start) return;
    this.#endRun(this.#context.splice(0, CONTEXT_LINES));
    const beyond = this.#context.length;
    const oldRange = range(this.#start.oldLines, this.#oldLines - beyond);
    const newRange = range(this.#start.newLines, this.#newLines - beyond);
    this.#destination(Buffer.from(this.#style.heading(`@@ -${oldRange} +${newRange} @@`)));
    this.#body.drain(this.#destination);
    this.#context = this.#context.slice(-CONTEXT_LINES);
    this.#start = undefined;
  }
}

/** A half-open range of lines, as a heading gives it. An empty one is named by the line before it. */
function range(start: number, end: number): string {
  return end === start + 1 ? `${end}` : `${end > start ? start + 1 : start},${end - start}`;
}
