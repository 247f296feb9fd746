// Matches one input as it is read, and prints each match in its context or as JSON.

import type { RuleMatch, Token } from "../../rules/index.js";
import type { RuleScan } from "../../rules/scan.js";
import { spell } from "../../rules/tokens/spell.js";
import { RollingList } from "../../stream/rolling-buffer.js";
import type { Palette } from "../output/colors.js";
import type { Output } from "../output/output.js";
import { JSON_FORMAT, lineFormat, type RecordFormat, RecordPrinter } from "../output/record-printer.js";
import { terminalSafe } from "../output/safe-text.js";
import type { Batch } from "./inputs.js";
import type { TokenInput } from "./pipeline.js";

export interface PrintOptions {
  output: Output;
  palette: Palette;
  json: boolean;
  /** How many tokens to show on each side. */
  context: number;
}

/** Of a longer match, only the two ends are shown. */
const MAX_SHOWN_TOKENS = 40;
const MAX_SHOWN_RECORDS = 4;

/** Returns the number of matches. */
export async function printMatches(input: TokenInput, options: PrintOptions): Promise<number> {
  const textFormat = lineFormat(options.palette);
  const printer = new RecordPrinter(options.json ? JSON_FORMAT : textFormat, ["line"]);
  printer.open(options.output, input.path);
  const openDocument = (): Document => new Document(input, options, printer, textFormat);
  let document = openDocument();
  let count = 0;
  for await (const batch of input.batches) {
    if (batch.isDocument) {
      count += document.end();
      document = openDocument();
    }
    count += document.write(batch);
    if (batch.isDocument) {
      count += document.end();
      document = openDocument();
    }
  }
  return count + document.end();
}

/** One stream of tokens. It keeps the tokens that a later match, or its context, may include. */
class Document {
  readonly #scan: RuleScan;
  readonly #tokens = new RollingList<Token>();
  /** The line of each token. */
  readonly #lines = new RollingList<number>();
  #hasRecords = false;
  readonly #options: PrintOptions;
  readonly #printer: RecordPrinter;
  readonly #textFormat: RecordFormat<string>;

  constructor(input: TokenInput, options: PrintOptions, printer: RecordPrinter, textFormat: RecordFormat<string>) {
    this.#options = options;
    this.#printer = printer;
    this.#textFormat = textFormat;
    this.#scan = input.matcher.core.openStream();
  }

  write({ tokens, lines, isRecord = false }: Batch): number {
    this.#hasRecords = isRecord;
    this.#tokens.append(tokens);
    this.#lines.append(lines);
    const count = this.#print(this.#scan.write(tokens));
    const firstNeeded = this.#scan.settled - this.#options.context;
    this.#tokens.dropBefore(firstNeeded);
    this.#lines.dropBefore(firstNeeded);
    return count;
  }

  end(): number {
    return this.#print(this.#scan.end());
  }

  #print(matches: readonly RuleMatch[]): number {
    for (const match of matches) {
      const closing = this.#options.json ? this.#asJson(match) : this.#inContext(match);
      this.#printer.print(closing, this.#lines.at(match.start));
    }
    return matches.length;
  }

  #asJson({ captures, ...match }: RuleMatch): string {
    const content = (start: number, end: number): object =>
      this.#hasRecords
        ? { records: this.#tokens.slice(start, end) }
        : { text: spell(this.#tokens.slice(start, end)).trimEnd() };
    const captured = Object.entries(captures).map(([name, [start, end]]) => [
      name,
      { start, end, ...content(start, end) },
    ]);
    return JSON_FORMAT.closing({
      ...match,
      ...content(match.start, match.end),
      captures: Object.fromEntries(captured),
    });
  }

  #inContext({ label, start, end, captures }: RuleMatch): string {
    const { palette } = this.#options;
    const context = this.#hasRecords ? 0 : this.#options.context;
    const startsSentence = (position: number): boolean =>
      position >= this.#tokens.end || this.#tokens.at(position).isSentStart !== false;
    let from = start;
    let to = end;
    while (start - from < context && from > this.#tokens.start && !startsSentence(from)) from--;
    while (to - end < context && !startsSentence(to)) to++;

    const matched = this.#show(start, end);
    const after = (matched.endsWith(" ") ? " " : "") + this.#show(end, to);
    const excerpt = `${this.#show(from, start)}${palette.match(`[${matched.trimEnd()}]`)}${after}`.trimEnd();
    const captured = Object.entries(captures).map(([name, span]) => `  ${name}=${this.#show(...span).trimEnd()}`);
    return this.#textFormat.closing(`${label ? `${terminalSafe(label)}: ` : ""}${excerpt}${captured.join("")}`);
  }

  #show(start: number, end: number): string {
    const half = (this.#hasRecords ? MAX_SHOWN_RECORDS : MAX_SHOWN_TOKENS) / 2;
    if (end - start > 2 * half) return `${this.#show(start, start + half)}… ${this.#show(end - half, end)}`;
    // spaCy makes a token of a line end, and a match is shown on one line.
    const onOneLine = (token: Token): Token => (isSpace(token) && !this.#hasRecords ? { ...token, text: " " } : token);
    return terminalSafe(spell(this.#tokens.slice(start, end).map(onOneLine)));
  }
}

function isSpace({ text }: Token): boolean {
  return typeof text === "string" && text !== "" && text.trim() === "";
}
