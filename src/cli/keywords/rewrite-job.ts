// The work of `replace` and `redact` on one file or range. Whatever no keyword covers comes out as it went in.

import { setImmediate } from "node:timers/promises";
import { LineError } from "../../stream/line-error.js";
import { type Edit, redacting, replacing } from "../../stream/rewrite/edits.js";
import { rewrite, Rewriter } from "../../stream/rewrite/rewriter.js";
import { Goal, replaceGoalOf, type StreamSearcher } from "../../stream/search.js";
import { parseRecord, type JsonRecord } from "../input/text/json-record.js";
import type { DecodedText } from "../input/text/read-text.js";
import { readLines } from "../input/text/records.js";
import { reasonOf } from "../output/messages.js";
import { type Job, type JobContext, type Part } from "../run/job.js";
import { type Recipe, searcherFrom } from "./loaded.js";
import { RecordChecks, type TextResult } from "./record-search.js";
import { replacementIn } from "./replacements.js";
import { readForSearch, type TextSetup } from "./sources.js";
import { checkEncodable, codecSplice, jsonSplice, Splicer, type Splice } from "./splicer.js";

const BINARY_RESIZED =
  "This file is binary and its length changes, which corrupts most such formats, such as tar and SQLite. " +
  "Export its text and rewrite that. With --strict, --in-place leaves such a file as it is.";

export type EditSetup =
  /** `member` is the part of a keyword's data that holds its replacement, unless the data is the replacement. */
  { kind: "replace"; member: string | undefined; keepCase: boolean } | { kind: "redact"; mask: string | undefined };

export interface RewriteSetup extends TextSetup {
  edit: EditSetup;
  isInPlace: boolean;
}

export interface RewriteResult extends TextResult {
  hasMatch?: boolean;
}

/** A range of a record's line, in bytes, and what takes its place. */
interface LineEdit {
  from: number;
  to: number;
  json: string;
}

export async function createJob({ recipe, ...setup }: RewriteSetup & { recipe: Recipe }): Promise<RewriteJob> {
  return new RewriteJob(await searcherFrom(recipe), setup);
}

export class RewriteJob implements Job<RewriteResult> {
  readonly #searcher: StreamSearcher;
  readonly #setup: RewriteSetup;

  constructor(searcher: StreamSearcher, setup: RewriteSetup) {
    this.#searcher = searcher;
    this.#setup = setup;
  }

  run(part: Part, context: JobContext): Promise<RewriteResult> {
    const { fields } = this.#setup;
    const reading = { ...this.#setup, isReversible: true, isThorough: true };
    return readForSearch(part, context, this.#searcher, reading, async (text) => {
      const { packing } = text;
      const { isWalked } = part.source;
      // A match in packed bytes is an accident, and changing it would corrupt the file.
      if (packing && !(packing.isDocument && isWalked))
        throw new Error(`${packing.problem}, so its text cannot be rewritten. ${packing.remedy}`);
      if (text.isBinary && isWalked) {
        const remedy = packing?.remedy ?? "To rewrite it all the same, name it on the command line.";
        context.warn(`Skipped, as it is binary. ${remedy}`);
        return { lineCount: 0 };
      }
      return fields ? this.#rewriteRecords(text, fields, context) : this.#rewriteText(text, context);
    });
  }

  /** `fit` adapts each replacement or mask to the file, as to its line ends. */
  #edit(fit: (inserted: string) => string): Edit {
    const { edit } = this.#setup;
    if (edit.kind === "redact") return redacting({ mask: edit.mask && fit(edit.mask) });
    const replacementOf = (match: { data?: unknown }): string => fit(replacementIn(match.data, edit.member)!);
    return replacing(replacementOf, { keepCase: edit.keepCase });
  }

  get #goal(): Goal {
    return this.#setup.edit.kind === "replace" ? replaceGoalOf(this.#searcher) : Goal.Cover;
  }

  async #rewriteText(text: DecodedText, { output, warn }: JobContext): Promise<RewriteResult> {
    const { codec, lineEnd } = text;
    let writtenBytes = 0;
    const write = (bytes: Uint8Array): void => {
      writtenBytes += bytes.length;
      output.bytes(bytes);
    };
    const search = this.#searcher.openStream(this.#goal, text);
    const rewriter = new Rewriter(
      search,
      this.#edit((inserted) =>
        checkEncodable(lineEnd === "\n" ? inserted : inserted.replace(/\r?\n/g, lineEnd), codec),
      ),
      codec &&
        new Splicer<Uint8Array>(
          new Uint8Array(0),
          codecSplice(codec, (bytes) => output.bytes(bytes)),
        ),
    );
    for await (const chunk of text.chunks) {
      write(rewriter.write(chunk) as Uint8Array);
      codec?.release(rewriter.position);
      await this.#admitSignals();
    }
    const rest = rewriter.end();
    if (rest) write(rest as Uint8Array);
    if (text.isBinary && !codec && writtenBytes !== rewriter.position) warn(BINARY_RESIZED);
    return { lineCount: 0, hasMatch: rewriter.hasMatch };
  }

  async #rewriteRecords(text: DecodedText, fields: string[], context: JobContext): Promise<RewriteResult> {
    const { codec } = text;
    const { output } = context;
    const splice: Splice<Uint8Array> = codec
      ? codecSplice(codec, (bytes) => output.bytes(bytes))
      : { keep: (line, from, to) => output.bytes(line, from, to), insert: (json) => output.text(json) };
    const checks = new RecordChecks(this.#searcher, context.warn);
    const result: RewriteResult = { lineCount: 0 };
    let offset = 0;
    for await (const lines of readLines(text)) {
      for (const line of lines) {
        result.lineCount++;
        let edits: LineEdit[];
        try {
          const record = parseRecord(line, fields);
          checks.check(record, result);
          edits = this.#editsOf(record);
        } catch (error) {
          // Passing the line on could leak a secret, and leaving it out would lose a record.
          throw new LineError(`${reasonOf(error)} The output stops here.`, result.lineCount);
        }
        let keptFrom = 0;
        for (const { from, to, json } of edits) {
          splice.keep(line, keptFrom, from, offset);
          splice.insert(codec && !codec.canEncode(json) ? asAscii(json) : json);
          keptFrom = to;
        }
        splice.keep(line, keptFrom, line.length, offset);
        offset += line.length;
        result.hasMatch ||= edits.length > 0;
      }
      codec?.release(offset);
      await this.#admitSignals();
    }
    return result;
  }

  /** Only the matches change, so that the rest of the line keeps its order, spacing, escapes and every digit. */
  #editsOf({ source, values }: JsonRecord): LineEdit[] {
    const edits: LineEdit[] = [];
    let [unit, byte] = [0, 0];
    const byteOffsetOf = (at: number): number => (byte += Buffer.byteLength(source.slice(unit, (unit = at))));
    for (const value of values) {
      if (!this.#searcher.test(value.value)) continue;
      const splice = jsonSplice(source, value, (from, to, json) =>
        edits.push({ from: byteOffsetOf(from), to: byteOffsetOf(to), json }),
      );
      const search = this.#searcher.search(value.value, this.#goal);
      rewrite(value.value, search, this.#edit(String), new Splicer<string>("", splice));
      splice.end();
    }
    return edits;
  }

  /** Reads block, so the handler that removes a half-written file can only run if the event loop is given a turn. */
  async #admitSignals(): Promise<void> {
    if (this.#setup.isInPlace) await setImmediate();
  }
}

function asAscii(json: string): string {
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
