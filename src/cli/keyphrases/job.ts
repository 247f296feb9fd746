// The work on one file: read its prose, tag it a paragraph at a time, and score its phrases.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { Candidates } from "../../rules/keyphrases/candidates.js";
import { scorePhrases } from "../../rules/keyphrases/scores.js";
import { paragraphReader } from "../../rules/tokens/paragraphs.js";
import type { TextTokenizer } from "../../rules/tokens/text-analyzer.js";
import { parseEncoding } from "../input/text/iconv.js";
import { type DecodedText, packingWarning } from "../input/text/read-text.js";
import { linesOf } from "../rules/inputs.js";
import { type Job, type JobContext, type Part, type PartResult, readPart } from "../run/job.js";
import { Collection, type DocumentPhrase } from "./collection.js";
import { LanguageCheck } from "./language.js";
import { detectFormat, formatByName, type ProseFormat, type ProseLine, readProse } from "./prose/formats.js";

export interface ProseOptions {
  format?: ProseFormat;
  encoding?: string;
}

const NOT_TEXT = "This is not a text file, and is passed over. If it is UTF-16 or UTF-32, pass its --encoding.";
const NOT_ENGLISH =
  "This text does not seem to be English. Its phrases were found by the rules of English, and may be poor.";
const NO_PROSE = "This has no prose outside its code, links and navigation. To read all of it, pass --format text.";

const DECLARATION_BYTES = 8192;

export class KeyphraseJob implements Job<PartResult> {
  readonly collection = new Collection();
  readonly #tag: TextTokenizer;
  readonly #options: ProseOptions;

  constructor(tag: TextTokenizer, options: ProseOptions) {
    this.#tag = tag;
    this.#options = options;
  }

  async run(part: Part, context: JobContext): Promise<PartResult> {
    const { path, size = 0 } = part.source;
    // Tagging takes nearly all the time, so progress is reported as the text is tagged, and not as it is read.
    const reading = { output: context.output, warn: context.warn, error: context.error, afterRead: () => {} };
    const encoding = this.#options.encoding ?? declaredEncoding(part);
    const text = await readPart(part, reading, { encoding }, (decoded) => readWhole(decoded, context));
    const format = this.#options.format ?? detectFormat(path, text);
    const prose = await readProse(text, format);
    if (prose.length === 0 && text.trim() !== "") context.warn(NO_PROSE);
    if (prose.length === 0) context.afterRead(size);
    else this.collection.add(this.#phrasesOf(part, prose, context));
    return { lineCount: 0 };
  }

  #phrasesOf({ source }: Part, prose: readonly ProseLine[], context: JobContext): DocumentPhrase[] {
    const { path, size = 0 } = source;
    const candidates = new Candidates();
    const language = new LanguageCheck();
    const tokenLines: number[] = [];
    const read = paragraphReader(this.#tag);
    for (let index = 0; index <= prose.length; index++) {
      for (const { tokens, lines } of read(prose[index]?.text, index)) {
        candidates.add(tokens);
        language.add(tokens);
        for (const line of lines) tokenLines.push(prose[line].number);
      }
      context.afterRead(size / (prose.length + 1));
    }
    if (language.isForeign) context.warn(NOT_ENGLISH);
    return scorePhrases(candidates).map(({ key, phrase, score, spans }) => {
      return { path, line: tokenLines[spans[0][0]], phrase, key, score, count: spans.length };
    });
  }
}

/** The text, with LF as its line end. It is empty if the file holds none. */
async function readWhole(text: DecodedText, context: JobContext): Promise<string> {
  if (text.isBinary) {
    context.warn(text.packing ? packingWarning(text.packing) : NOT_TEXT);
    return "";
  }
  const parts: string[] = [];
  for await (const lines of linesOf(text.chunks)) parts.push(lines.join("\n"));
  return parts.join("\n");
}

/** The encoding that an HTML file names in a `meta` element or its XML declaration, unless it is a form of Unicode, which is detected. */
function declaredEncoding({ source }: Part): string | undefined {
  if (source.size === undefined || formatByName(source.path) !== "html") return undefined;
  const bytes = readFileSync(Buffer.from(source.location!));
  // A page that was converted to UTF-8 often keeps its old declaration.
  if (isUtf8(bytes)) return undefined;
  const name = /<(?:meta\s[^>]*charset|\?xml\s[^>]*encoding)\s*=\s*["']?(?!utf)([\w-]+)/i.exec(
    bytes.toString("latin1", 0, DECLARATION_BYTES),
  )?.[1];
  try {
    // As in browsers, these two names stand for Windows' superset of them.
    return name && parseEncoding(/^(?:iso-8859-1|us-ascii)$/i.test(name) ? "windows-1252" : name);
  } catch {
    // The page is then read as UTF-8, with a warning if it is not.
    return undefined;
  }
}
