// The work of `replace` and `redact` on one file or range. Whatever no keyword covers comes out as it went in.

import { setImmediate } from "node:timers/promises";
import { KeywordMatcher, type Match } from "../../index.js";
import { Rewriter } from "../../keywords/rewriter.js";
import { parseRecord, readLines, type JsonRecord } from "../input/records.js";
import type { Text } from "../input/text.js";
import { reasonOf } from "../output/messages.js";
import { LineError, type Job, type JobContext, type Part } from "../threads/job.js";
import { replacementIn } from "./replacements.js";
import { openForSearch, type TextResult, type TextSetup } from "./sources.js";

export type Edit =
  /** `member` is the part of a keyword's data that holds its replacement, unless the data is the replacement. */
  { kind: "replace"; member: string | undefined } | { kind: "redact"; mask: string | undefined };

export interface RewriteSetup extends TextSetup {
  edit: Edit;
  isInPlace: boolean;
}

export interface RewriteResult extends TextResult {
  isSkipped?: boolean;
}

type Write = (utf8: Uint8Array) => void;

export function createJob({ saved, ...setup }: RewriteSetup & { saved: Uint8Array }): RewriteJob {
  return new RewriteJob(KeywordMatcher.load(saved), setup);
}

export class RewriteJob implements Job<RewriteResult> {
  constructor(
    private readonly matcher: KeywordMatcher,
    private readonly setup: RewriteSetup,
  ) {}

  async run(part: Part, context: JobContext): Promise<RewriteResult> {
    const { field } = this.setup;
    const text = await openForSearch(part, context, this.matcher, this.setup);
    if (text.isBinary && part.source.isWalked) {
      await text.close();
      context.warn("Skipped, as it is binary. To rewrite it all the same, name it on the command line.");
      return { lineCount: 0, isSkipped: true };
    }
    const write: Write = (utf8) => context.output.bytes(text.codec ? text.codec.encode(utf8) : utf8);
    try {
      return await (field === undefined ? this.#rewriteText(text, write) : this.#rewriteRecords(text, field, write));
    } finally {
      await text.close();
    }
  }

  async #rewriteText(text: Text, write: Write): Promise<RewriteResult> {
    const { edit } = this.setup;
    const fit = (inserted: string): string =>
      checkEncodable(text.lineEnd === "\n" ? inserted : inserted.replace(/\r?\n/g, text.lineEnd), text);
    const rewriter =
      edit.kind === "replace"
        ? Rewriter.replacing(this.matcher.dictionary, (match: Match) => fit(replacementIn(match.data, edit.member)!))
        : Rewriter.redacting(this.matcher.dictionary, { mask: edit.mask && fit(edit.mask) });
    for await (const chunk of text.chunks) {
      write(rewriter.write(chunk) as Uint8Array);
      await this.#admitSignals();
    }
    const rest = rewriter.end();
    if (rest) write(rest as Uint8Array);
    return { lineCount: 0 };
  }

  async #rewriteRecords(text: Text, field: string, write: Write): Promise<RewriteResult> {
    const result: RewriteResult = { lineCount: 0 };
    for await (const lines of readLines(text)) {
      for (const line of lines) {
        result.lineCount++;
        try {
          const record = parseRecord(line, field);
          result.hasRecords ||= record.source.trim() !== "";
          result.hasField ||= record.values !== undefined;
          const rewritten = this.#rewriteRecord(record, text);
          write(rewritten === undefined ? line : Buffer.from(rewritten));
        } catch (error) {
          // Passing the line on could leak a secret, and leaving it out would lose a record.
          throw new LineError(`${reasonOf(error)} The output stops here.`, result.lineCount);
        }
      }
      await this.#admitSignals();
    }
    return result;
  }

  /** Splices new values into the line, so that the other fields keep their order, spacing and every digit. */
  #rewriteRecord({ source, values = [] }: JsonRecord, { codec }: Text): string | undefined {
    const { edit } = this.setup;
    let rewritten = "";
    let copiedTo = 0;
    for (const { start, end, value } of values) {
      const edited =
        edit.kind === "replace"
          ? this.matcher.replace(value, (match) => replacementIn(match.data, edit.member)!)
          : this.matcher.redact(value, { mask: edit.mask });
      if (edited === value) continue;
      const json = JSON.stringify(edited);
      rewritten += source.slice(copiedTo, start) + (codec && !codec.canEncode(json) ? asAscii(json) : json);
      copiedTo = end;
    }
    return copiedTo > 0 ? rewritten + source.slice(copiedTo) : undefined;
  }

  /** Reads block, so the handler that removes a half-written file can only run if the event loop is given a turn. */
  async #admitSignals(): Promise<void> {
    if (this.setup.isInPlace) await setImmediate();
  }
}

function checkEncodable(inserted: string, { codec }: Text): string {
  if (!codec || codec.canEncode(inserted)) return inserted;
  throw new Error(`"${inserted}" cannot be written in ${codec.encoding}. Convert the text to UTF-8 first.`);
}

function asAscii(json: string): string {
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
