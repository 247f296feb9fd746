// What each thread does with a file, or with a range of one.

import { KeywordCore } from "../../keywords/core.js";
import { readChunks } from "../input/files/chunks.js";
import { encodingByMark, UTF8 } from "../input/text/encoding.js";
import { isGzip } from "../input/files/compression.js";
import { reasonOf } from "../output/messages.js";
import type { Job, JobContext, Part } from "../run/job.js";
import { GREP_ALPHABET } from "./search/alphabet.js";
import { Highlights } from "./print/highlights.js";
import { LineMatcher } from "./search/lines.js";
import type { Keywords } from "./args/list.js";
import { Printer } from "./print/printer.js";
import { Scan, type ScanResult, type Tools } from "./search/scan.js";
import type { Settings } from "./args/settings.js";
import { Spool } from "./search/line-buffer.js";
import { Style } from "./print/style.js";

/** What grep reads at a time, and so how far ahead a zero byte makes a file binary. */
const BLOCK_BYTES = 96 * 1024;

export interface WorkerSetup {
  settings: Settings;
  keywords: Omit<Keywords, "core">;
  saved: Uint8Array;
}

export function createJob({ settings, keywords, saved }: WorkerSetup): GrepJob {
  return new GrepJob({ ...keywords, core: KeywordCore.load(saved, GREP_ALPHABET) }, settings);
}

export class GrepJob implements Job<ScanResult> {
  readonly #tools: Tools;

  constructor(keywords: Keywords, settings: Settings) {
    const spool = new Spool(settings.lineEnd);
    const matcher = new LineMatcher(keywords, settings);
    const highlights = new Highlights(keywords, settings.extent === "line", spool, matcher.matches);
    this.#tools = { keywords, settings, spool, matcher, highlights, style: new Style(settings) };
  }

  async run({ source, range }: Part, context: JobContext): Promise<ScanResult> {
    const { settings, spool } = this.#tools;
    const { start, end } = range ?? { start: 0, end: Infinity };
    spool.open(source, start);
    const printer = settings.report === "lines" ? new Printer(this.#tools, source, context.output) : undefined;
    const scan = new Scan(this.#tools, printer);

    // A range is read in the blocks of the whole file, so that it turns binary just where one pass would.
    let at = start - (start % BLOCK_BYTES);
    const blocks = readChunks(source, {
      range: range && { start: at, end: Math.ceil(end / BLOCK_BYTES) * BLOCK_BYTES },
      chunkBytes: BLOCK_BYTES,
      beforeRead: source.size === undefined ? () => context.output.flush() : undefined,
    });
    try {
      for await (const block of blocks) {
        if (at === 0 && !source.isWalked && !settings.isSilent) warnIfNotText(block, context);
        const [from, to] = [Math.max(0, start - at), Math.min(block.length, end - at)];
        scan.feed(block, from, to);
        context.afterRead(to - from);
        if (scan.isDone) break;
        at += block.length;
      }
      scan.end();
    } catch (error) {
      // A file that opens but cannot be read, as a folder does, still gets its count.
      if ((error as NodeJS.ErrnoException).syscall !== "read") throw error;
      context.error(reasonOf(error));
    } finally {
      spool.close();
    }
    return scan.result;
  }
}

function warnIfNotText(head: Buffer, context: JobContext): void {
  const format = isGzip(head) ? "gzip" : (encodingByMark(head) ?? UTF8);
  if (format !== UTF8) context.warn(`This is ${format}, which grep does not decode. hayrake find does.`);
}
