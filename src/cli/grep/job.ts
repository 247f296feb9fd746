// What each thread does with a file, or with a range of one.

import { KeywordCore } from "../../keywords/core.js";
import { readChunks, readInOneCall } from "../input/files/chunks.js";
import { isGzip } from "../../decode/compression.js";
import { encodingByMark, UTF8 } from "../../decode/encoding.js";
import { reasonOf } from "../output/messages.js";
import type { Job, JobContext, Part } from "../run/job.js";
import type { GrepKeywords } from "./args/list.js";
import type { GrepOptions } from "./args/options.js";
import { Highlights } from "./print/highlights.js";
import { LinePrinter } from "./print/printer.js";
import { Style } from "./print/style.js";
import { GREP_ALPHABET } from "./search/alphabet.js";
import { LineBuffer } from "./search/line-buffer.js";
import { LineMatcher } from "./search/lines.js";
import { Searcher, type GrepResult, type SearcherContext } from "./search/searcher.js";

/** GNU grep reads blocks of this size. It matters, because a zero byte makes its whole block binary. */
const BLOCK_BYTES = 96 * 1024;

export interface WorkerSetup {
  options: GrepOptions;
  keywords: Omit<GrepKeywords, "core">;
  saved: Uint8Array;
}

export function createJob({ options, keywords, saved }: WorkerSetup): GrepJob {
  return new GrepJob({ ...keywords, core: KeywordCore.load(saved, GREP_ALPHABET) }, options);
}

export class GrepJob implements Job<GrepResult> {
  readonly #shared: SearcherContext;

  constructor(keywords: GrepKeywords, options: GrepOptions) {
    const buffer = new LineBuffer(options.lineEnd);
    const matcher = new LineMatcher(keywords, options);
    const highlights = new Highlights(keywords, options.extent === "line", buffer, matcher.matches);
    this.#shared = { keywords, options, buffer, matcher, highlights, style: new Style(options) };
  }

  async run({ source, range }: Part, context: JobContext): Promise<GrepResult> {
    const { options, buffer } = this.#shared;
    const { start, end } = range ?? { start: 0, end: Infinity };
    buffer.open(source, start);
    const printer = options.report === "lines" ? new LinePrinter(this.#shared, source, context.output) : undefined;
    const searcher = new Searcher(this.#shared, printer);

    // A range is read in the blocks of the whole file, so that it turns binary just where one pass would.
    let at = start - (start % BLOCK_BYTES);
    const readBlocks = (): AsyncIterable<Buffer> =>
      readChunks(source, {
        range: range && { start: at, end: Math.ceil(end / BLOCK_BYTES) * BLOCK_BYTES },
        chunkBytes: BLOCK_BYTES,
        target: () => buffer.roomFor(BLOCK_BYTES),
        beforeRead: source.size === undefined ? () => context.output.flush() : undefined,
      });
    try {
      const whole = range ? undefined : readInOneCall(source, buffer.roomFor(BLOCK_BYTES));
      for await (const block of whole ? [whole] : readBlocks()) {
        if (at === 0 && !source.isWalked && !options.isSilent) warnIfNotText(block, context);
        const [from, to] = [Math.max(0, start - at), Math.min(block.length, end - at)];
        searcher.feed(block, from, to);
        context.afterRead(to - from);
        if (searcher.isDone) break;
        at += block.length;
      }
      searcher.end();
    } catch (error) {
      // A file that opens but cannot be read, as a folder does, still gets its count.
      if ((error as NodeJS.ErrnoException).syscall !== "read") throw error;
      context.error(reasonOf(error));
    } finally {
      buffer.close();
    }
    return searcher.result;
  }
}

function warnIfNotText(head: Buffer, context: JobContext): void {
  const format = isGzip(head) ? "gzip" : (encodingByMark(head) ?? UTF8);
  if (format !== UTF8) context.warn(`This is ${format}, which grep does not decode. hayrake find does.`);
}
