// The work of `replace` and `redact` on one file or range. Whatever no keyword covers comes out as it went in.

import { setImmediate } from "node:timers/promises";
import { isGzip } from "../../decode/compression.js";
import type { Template } from "../../lists/regexes/template.js";
import { type Edit, redacting, replacing } from "../../stream/rewrite/edits.js";
import { rewrite, Rewriter } from "../../stream/rewrite/rewriter.js";
import { Goal, replaceGoalOf, type Span, type StreamSearcher } from "../../stream/search.js";
import type { Source } from "../input/files/walk.js";
import { parseRecord, type JsonRecord } from "../input/text/json-record.js";
import { type DecodedText, readHead } from "../input/text/read-text.js";
import { readLines } from "../input/text/records.js";
import { reasonOf } from "../output/messages.js";
import { LineError, type Job, type JobContext, type Part } from "../run/job.js";
import { diffStyle, type DiffView } from "./diff-style.js";
import { expanding } from "../regex/expansion.js";
import { entryOf } from "./entries.js";
import { Hunks } from "./hunks.js";
import { type CommandSearcher, type Recipe, searcherFrom, searchOf } from "./loaded.js";
import { RecordChecks, type TextResult } from "./record-search.js";
import { replacementIn } from "./replacements.js";
import { readForSearch, type TextSetup } from "./sources.js";
import {
  checkEncodable,
  codecSplice,
  diffSplice,
  jsonSplice,
  reportingRemovals,
  Splicer,
  type Splice,
} from "./splicer.js";

const BINARY_RESIZED =
  "This file is binary and its length changes, which corrupts most such formats, such as tar and SQLite. " +
  "Export its text and rewrite that. With --strict, --in-place leaves such a file as it is.";
const GZIP_NOT_SHOWN =
  "This file would change, but the diff leaves it out, as patch cannot apply one to gzip. " +
  "To see its changes, give it on standard input.";

export type EditSetup =
  /** `member` is the part of a keyword's data that holds its replacement, unless the data is the replacement. */
  | { kind: "replace"; member: string | undefined; keepCase: boolean }
  /** For regexes, each of which has a template. */
  | { kind: "expand"; templates: Template[]; keepCase: boolean }
  | { kind: "redact"; mask: string | undefined }
  /** Each finding becomes its label in brackets. */
  | { kind: "label" };

export interface RewriteSetup extends TextSetup {
  edit: EditSetup;
  isInPlace: boolean;
  /** Present under `--diff`. */
  diff: DiffView | undefined;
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
  readonly #patterns: CommandSearcher;
  /** The same, as they apply to the file that is being rewritten. */
  #searcher: StreamSearcher;
  /** The same again, for trying texts that are not rewritten as they stand. It gives no warnings. */
  #probe: () => StreamSearcher = () => this.#searcher;
  readonly #setup: RewriteSetup;

  constructor(searcher: CommandSearcher, setup: RewriteSetup) {
    this.#searcher = this.#patterns = searcher;
    this.#setup = setup;
  }

  run(part: Part, context: JobContext): Promise<RewriteResult> {
    const { diff } = this.#setup;
    const reading = { ...this.#setup, isReversible: true, isThorough: true };
    const { searcher, flagging } = searchOf(this.#patterns, part.source, context.warn);
    this.#searcher = searcher;
    this.#probe = () => searchOf(this.#patterns, part.source).searcher;
    return readForSearch(part, context, searcher, reading, async (text) => {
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
      for (const { keyword: id } of flagging.map((index) => entryOf(searcher, index)))
        context.warn(`The rule "${id}" reports this file for its name, which leaves nothing to hide. Remove the file.`);
      if (diff) return this.#diff(text, part.source, diff, context);
      const splice = text.codec && codecSplice(text.codec, (bytes) => context.output.bytes(bytes));
      return this.#rewrite(text, splice, context);
    });
  }

  /** `fit` adapts each replacement or mask to the file, as to its line ends. */
  #edit(fit: (inserted: string) => string): Edit {
    const { edit } = this.#setup;
    if (edit.kind === "redact") return redacting({ mask: edit.mask && fit(edit.mask) });
    if (edit.kind === "label")
      return replacing(({ patternIndex }: Span) => fit(`[${this.#patterns.labelOf!(patternIndex)}]`));
    if (edit.kind === "expand") return expanding(edit.templates, fit, edit.keepCase);
    const replacementOf = (match: { data?: unknown }): string => fit(replacementIn(match.data, edit.member)!);
    return replacing(replacementOf, { keepCase: edit.keepCase });
  }

  get #goal(): Goal {
    const { kind } = this.#setup.edit;
    return kind === "redact" || kind === "label" ? Goal.Cover : replaceGoalOf(this.#searcher);
  }

  /** The hunks of a text, which `DiffWriter` puts under its name. */
  async #diff(text: DecodedText, source: Source, view: DiffView, context: JobContext): Promise<RewriteResult> {
    const isPacked = source.size !== undefined && isGzip(readHead(source));
    const hunks = new Hunks(diffStyle(view, text.lineEnd), (bytes) => isPacked || context.output.bytes(bytes));
    try {
      const result = await this.#rewrite(text, diffSplice(hunks, view === "patch" ? text.codec : undefined), context);
      hunks.end();
      if (isPacked && hunks.hasChange) context.warn(GZIP_NOT_SHOWN);
      if (text.isBinary && !text.codec && hunks.growth !== 0) context.warn(BINARY_RESIZED);
      return result;
    } finally {
      hunks.discard();
    }
  }

  /** Without a `splice`, the text goes to the output as UTF-8. */
  #rewrite(text: DecodedText, splice: Splice<Uint8Array> | undefined, context: JobContext): Promise<RewriteResult> {
    const { fields } = this.#setup;
    if (!fields) return this.#rewriteText(text, splice, context);
    const { output } = context;
    splice ??= { keep: (line, from, to) => output.bytes(line, from, to), insert: (json) => output.text(json) };
    return this.#rewriteRecords(text, fields, splice, context);
  }

  async #rewriteText(
    text: DecodedText,
    splice: Splice<Uint8Array> | undefined,
    { output, warn }: JobContext,
  ): Promise<RewriteResult> {
    const { codec, lineEnd } = text;
    let writtenBytes = 0;
    const write = (bytes: Uint8Array): void => {
      writtenBytes += bytes.length;
      output.bytes(bytes);
    };
    const edit = this.#edit((inserted) =>
      checkEncodable(lineEnd === "\n" ? inserted : inserted.replace(/\r?\n/g, lineEnd), codec),
    );
    const rewriter = new Rewriter(
      this.#searcher.openStream(this.#goal, text),
      reportingRemovals(edit, splice),
      splice && new Splicer<Uint8Array>(new Uint8Array(0), splice),
    );
    for await (const chunk of text.chunks) {
      write(rewriter.write(chunk) as Uint8Array);
      codec?.release(rewriter.position);
      await this.#admitSignals();
    }
    const rest = rewriter.end();
    if (rest) write(rest as Uint8Array);
    if (text.isBinary && !splice && writtenBytes !== rewriter.position) warn(BINARY_RESIZED);
    return { lineCount: 0, hasMatch: rewriter.hasMatch };
  }

  async #rewriteRecords(
    text: DecodedText,
    fields: string[],
    splice: Splice<Uint8Array>,
    context: JobContext,
  ): Promise<RewriteResult> {
    const { codec } = text;
    const checks = new RecordChecks(this.#probe(), this.#setup.noun, context.warn);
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
          splice.remove?.(line, from, to, offset);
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
