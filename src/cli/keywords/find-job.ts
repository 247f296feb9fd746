// The work of `find` on one file or range: scan, count, and print each match with its place.

import type { Search, StreamSearcher, Trace } from "../../stream/search.js";
import { parseRecord, type JsonRecord } from "../input/text/json-record.js";
import { TextWindow } from "../input/text/line-cursor.js";
import { packingWarning, type DecodedText } from "../input/text/read-text.js";
import { readLines } from "../input/text/records.js";
import { reasonOf } from "../output/messages.js";
import { type Job, type JobContext, type Part } from "../run/job.js";
import { type CommandSearcher, type Recipe, searcherFrom, searchOf } from "./loaded.js";
import { csvPrinter, jsonPrinter, linePrinter, type Hit, type HitPrinter, type PrintStyle } from "./printers.js";
import { RecordChecks, type TextResult } from "./record-search.js";
import { reportPrinter } from "./report.js";
import { sarifPrinter } from "./sarif.js";
import { readForSearch, type TextSetup } from "./sources.js";

const PRINTERS = { lines: linePrinter, json: jsonPrinter, csv: csvPrinter, html: reportPrinter, sarif: sarifPrinter };

export interface FindSetup extends TextSetup, Omit<PrintStyle, "labelOf"> {
  /** `undefined` if matches are only counted. */
  format: keyof typeof PRINTERS | undefined;
  hasLabels: boolean;
  hasDistances: boolean;
}

export interface FindResult extends TextResult {
  matchCount: number;
  /** After decompression, as UTF-8. */
  byteCount: number;
}

export interface FindTotals {
  /** The number of matches of each keyword. */
  byPattern: Float64Array;
  trace: Trace;
}

type Print = ((hit: Hit) => void) | undefined;

export async function createJob({ recipe, ...setup }: FindSetup & { recipe: Recipe }): Promise<FindJob> {
  return new FindJob(await searcherFrom(recipe), setup);
}

export class FindJob implements Job<FindResult, FindTotals> {
  readonly style: PrintStyle;
  readonly #printer: HitPrinter | undefined;
  readonly #byPattern: Float64Array;
  readonly #window = new TextWindow();
  readonly #hit: Hit = { patternIndex: 0, window: this.#window, from: 0, to: 0, field: undefined };
  /** Pattern index, start and end of each match that cannot be printed until more of its context is read. */
  #waiting: number[] = [];
  readonly #searcher: CommandSearcher;
  readonly #setup: FindSetup;

  constructor(searcher: CommandSearcher, setup: FindSetup) {
    this.#searcher = searcher;
    this.#setup = setup;
    this.style = {
      ...setup,
      labelOf: setup.hasLabels ? searcher.labelOf?.bind(searcher) : undefined,
      distanceOf: setup.hasDistances ? searcher.distanceOf?.bind(searcher) : undefined,
    };
    this.#printer = setup.format && PRINTERS[setup.format](searcher, this.style);
    this.#byPattern = new Float64Array(searcher.patternCount);
  }

  run(part: Part, context: JobContext): Promise<FindResult> {
    const { fields } = this.#setup;
    const isReversible = this.#printer !== undefined && !fields;
    const { searcher, flagging } = searchOf(this.#searcher, part.source);
    return readForSearch(part, context, searcher, { ...this.#setup, isReversible }, async (text) => {
      if (text.packing) context.warn(packingWarning(text.packing));
      const print = this.#printer?.open(part.source.path, context.output);
      const flagged = part.range?.start ? 0 : this.#flagFile(flagging, print);
      const result = await (fields
        ? this.#searchRecords(searcher, text, fields, print, context)
        : this.#searchText(searcher, text, print));
      result.matchCount += flagged;
      return result;
    });
  }

  totals(): FindTotals {
    return { byPattern: this.#byPattern, trace: this.#searcher.trace };
  }

  /** A pattern that reports the file for its path has an empty match at its start. Returns how many there are. */
  #flagFile(patternIndexes: readonly number[], print: Print): number {
    for (const patternIndex of patternIndexes) {
      this.#byPattern[patternIndex]++;
      this.#window.reset();
      this.#hit.field = this.#setup.fields && "";
      if (print) this.#print(print, patternIndex, 0, 0);
    }
    return patternIndexes.length;
  }

  async #searchText(searcher: StreamSearcher, text: DecodedText, print: Print): Promise<FindResult> {
    const window = this.#window;
    const contextBytes = this.#printer?.contextBytes ?? 0;
    const search = searcher.openStream(searcher.goal, text);
    const result = { matchCount: 0, byteCount: 0 };
    window.reset(text);
    this.#waiting = [];
    // A whole file has no partial matches to look for, and no later range that needs its number of lines.
    if (Array.isArray(text.chunks)) {
      const [whole] = text.chunks;
      if (print) window.append(whole);
      search.write(whole);
      search.end();
      return { matchCount: this.#drain(search, print, Infinity), byteCount: whole.length, lineCount: 0 };
    }
    for await (const chunk of text.chunks) {
      result.byteCount += chunk.length;
      if (print) window.append(chunk);
      search.write(chunk);
      result.matchCount += this.#drain(search, print, window.end - contextBytes);
      if (print) window.release(Math.min(search.settled, this.#waiting[1] ?? Infinity) - contextBytes);
    }
    search.end();
    result.matchCount += this.#drain(search, print, Infinity);
    window.moveTo(window.end);
    return { ...result, lineCount: window.line - 1 };
  }

  async #searchRecords(
    searcher: StreamSearcher,
    text: DecodedText,
    fields: string[],
    print: Print,
    context: JobContext,
  ): Promise<FindResult> {
    const result: FindResult = { matchCount: 0, byteCount: 0, lineCount: 0 };
    const checks = new RecordChecks(searcher, this.#setup.noun, context.warn);
    for await (const lines of readLines(text)) {
      for (const line of lines) {
        result.lineCount++;
        result.byteCount += line.length;
        let record: JsonRecord;
        try {
          record = parseRecord(line, fields);
        } catch (error) {
          context.error(reasonOf(error), result.lineCount);
          continue;
        }
        checks.check(record, result);
        for (const { key, value } of record.values) {
          const bytes = Buffer.from(value);
          const search = searcher.search(bytes, searcher.goal);
          this.#window.reset();
          this.#window.append(bytes);
          this.#window.line = result.lineCount;
          this.#hit.field = key;
          result.matchCount += this.#drain(search, print, Infinity);
        }
      }
    }
    return result;
  }

  /** Counts the matches that the search has ready, and prints them up to the first that ends after `lastEnd`. */
  #drain(search: Search, print: Print, lastEnd: number): number {
    const waiting = this.#waiting;
    let at = 0;
    for (; print && at < waiting.length && waiting[at + 2] <= lastEnd; at += 3)
      this.#print(print, waiting[at], waiting[at + 1], waiting[at + 2]);
    if (at > 0) waiting.splice(0, at);

    let count = 0;
    while (search.step()) {
      const { values: triples, length, base } = search.matches;
      count += length / 3;
      for (at = 0; at < length; at += 3) {
        const patternIndex = search.format.patternIndexOf?.(triples[at]) ?? triples[at];
        this.#byPattern[patternIndex]++;
        if (!print) continue;
        const start = base + triples[at + 1];
        const end = base + triples[at + 2];
        if (end > lastEnd || waiting.length > 0) waiting.push(patternIndex, start, end);
        else this.#print(print, patternIndex, start, end);
      }
    }
    return count;
  }

  #print(print: (hit: Hit) => void, patternIndex: number, start: number, end: number): void {
    const window = this.#window;
    const hit = this.#hit;
    window.moveTo(start);
    hit.patternIndex = patternIndex;
    hit.from = (start - window.start) | 0;
    hit.to = (end - window.start) | 0;
    print(hit);
  }
}
