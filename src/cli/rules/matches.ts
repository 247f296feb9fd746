// Matches one input as it is read, and prints each match in its context or as JSON.

import type { RuleMatch, Token } from "../../rules/index.js";
import type { RuleScan } from "../../rules/scan.js";
import { spell } from "../../rules/tokens/spell.js";
import type { Palette } from "../output/colors.js";
import type { Output } from "../output/output.js";
import { safeJson, terminalSafe } from "../output/safe-text.js";
import type { Batch } from "./inputs.js";
import type { Input } from "./pipeline.js";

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
export async function printMatches(input: Input, options: PrintOptions): Promise<number> {
  let document = new Document(input, options);
  let count = 0;
  for await (const batch of input.batches) {
    if (batch.isDocument) {
      count += document.end();
      document = new Document(input, options);
    }
    count += document.write(batch);
    if (batch.isDocument) {
      count += document.end();
      document = new Document(input, options);
    }
  }
  return count + document.end();
}

/** One stream of tokens. It keeps those that a match may still have to show. */
class Document {
  private readonly scan: RuleScan;
  private readonly tokens: Token[] = [];
  private readonly lines: number[] = [];
  private offset = 0;
  private hasRecords = false;

  constructor(
    private readonly input: Input,
    private readonly options: PrintOptions,
  ) {
    this.scan = input.matcher.core.openStream();
  }

  write({ tokens, lines, isRecord = false }: Batch): number {
    this.hasRecords = isRecord;
    tokens.forEach((token, index) => {
      this.tokens.push(token);
      this.lines.push(lines[index]);
    });
    const count = this.print(this.scan.write(tokens));
    const unneeded = this.scan.settled - this.options.context - this.offset;
    if (unneeded * 2 > this.tokens.length) {
      this.tokens.splice(0, unneeded);
      this.lines.splice(0, unneeded);
      this.offset += unneeded;
    }
    return count;
  }

  end(): number {
    return this.print(this.scan.end());
  }

  private print(matches: readonly RuleMatch[]): number {
    const { output, json } = this.options;
    for (const match of matches) output.text(`${json ? this.asJson(match) : this.inContext(match)}\n`);
    return matches.length;
  }

  private slice(start: number, end: number): Token[] {
    return this.tokens.slice(start - this.offset, end - this.offset);
  }

  private asJson({ captures, ...match }: RuleMatch): string {
    const content = (start: number, end: number): object =>
      this.hasRecords ? { records: this.slice(start, end) } : { text: spell(this.slice(start, end)).trimEnd() };
    const captured = Object.entries(captures).map(([name, [start, end]]) => [
      name,
      { start, end, ...content(start, end) },
    ]);
    return safeJson({
      path: this.input.path,
      line: this.lines[match.start - this.offset],
      ...match,
      ...content(match.start, match.end),
      captures: Object.fromEntries(captured),
    });
  }

  private inContext({ label, start, end, captures }: RuleMatch): string {
    const { palette } = this.options;
    const context = this.hasRecords ? 0 : this.options.context;
    const startsSentence = (position: number): boolean => this.tokens[position - this.offset]?.isSentStart !== false;
    let from = start;
    let to = end;
    while (start - from < context && from > this.offset && !startsSentence(from)) from--;
    while (to - end < context && !startsSentence(to)) to++;

    const matched = this.show(start, end);
    const after = (matched.endsWith(" ") ? " " : "") + this.show(end, to);
    const excerpt = `${this.show(from, start)}${palette.match(`[${matched.trimEnd()}]`)}${after}`.trimEnd();
    const captured = Object.entries(captures).map(([name, span]) => `  ${name}=${this.show(...span).trimEnd()}`);
    const place = `${palette.path(terminalSafe(this.input.path))}:${palette.position(String(this.lines[start - this.offset]))}`;
    return `${place}: ${label ? `${terminalSafe(label)}: ` : ""}${excerpt}${captured.join("")}`;
  }

  private show(start: number, end: number): string {
    const half = (this.hasRecords ? MAX_SHOWN_RECORDS : MAX_SHOWN_TOKENS) / 2;
    if (end - start > 2 * half) return `${this.show(start, start + half)}… ${this.show(end - half, end)}`;
    return terminalSafe(spell(this.slice(start, end)));
  }
}
