// YAML is converted to JSON for the JSON reader. Each value stays on its original line, so messages name that line.
//
// The failsafe schema keeps every scalar as it is typed: `no` is not false, and `007` is not 7.

import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from "yaml";
import type { CST, Document, ParsedNode } from "yaml";
import type { ListMessages } from "../list-messages.js";

/** The parser recurses, and takes some hundred bytes of memory for each byte of the text. */
const MAX_DEPTH = 200;
const MAX_BYTES = 16 << 20;
/** How many characters aliases may add. A few nested aliases can otherwise stand for gigabytes. */
const MAX_ALIASED_LENGTH = 16 << 20;

export interface ConvertedDocument {
  text: string;
  firstLine: number;
}

export function yamlAsJson(text: string, messages: ListMessages): ConvertedDocument[] {
  if (text.length > MAX_BYTES)
    throw messages.error(
      undefined,
      `This YAML list is larger than the limit of ${MAX_BYTES >> 20} MiB. Save it as JSON, or with one keyword a line.`,
    );
  const lines = new LineCounter();
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, resolveKnownTags: false });
  const writer = new JsonWriter(lines, messages);
  const documents: ConvertedDocument[] = [];
  for (const document of composer.compose(tokensOf(text, lines, messages))) {
    checkDocument(document, text, lines, messages);
    if (!isEmpty(document.contents)) documents.push(writer.document(document.contents!));
  }
  return documents;
}

function* tokensOf(text: string, lines: LineCounter, messages: ListMessages): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_DEPTH) throw tooDeep(lines.linePos(parser.offset).line, messages);
  }
  yield* parser.end();
}

function tooDeep(line: number, messages: ListMessages): Error {
  return messages.error(line, `This YAML is nested deeper than the limit of ${MAX_DEPTH} levels. Flatten it.`);
}

function checkDocument({ errors, warnings }: Document, text: string, lines: LineCounter, messages: ListMessages): void {
  // Most parsers need no space between a quote and a comment, and the meaning is plain.
  const error = errors.find(({ message }) => !message.startsWith("Comments must be separated"));
  if (error) {
    const { pos, message, code } = error;
    const isBullets = text.split("\n").every((line) => /^\s*(?:[-*#]|$)/.test(line));
    const remedy = isBullets ? `, or pass ${messages.option({ format: "bullets" })} if each line is one keyword` : "";
    throw messages.error(
      lines.linePos(pos[0]).line,
      `Not valid YAML (${messages.quote(message, code)}). Correct it${remedy}.`,
    );
  }
  for (const { code, pos } of warnings)
    if (code === "TAG_RESOLVE_FAILED")
      messages.tally(
        lines.linePos(pos[0]).line,
        'YAML reads a word that starts with "!" as a tag, which is dropped. Quote it if it is part of a keyword.',
      );
}

function isEmpty(node: ParsedNode | null): boolean {
  return node === null || (isScalar(node) && node.type === "PLAIN" && node.source === "");
}

class JsonWriter {
  readonly #lines: LineCounter;
  readonly #messages: ListMessages;
  /** The JSON of each anchored node, on one line. */
  readonly #anchors = new Map<string, string>();
  #aliasedLength = 0;
  #line = 1;

  constructor(lines: LineCounter, messages: ListMessages) {
    this.#lines = lines;
    this.#messages = messages;
  }

  document(root: ParsedNode): ConvertedDocument {
    this.#anchors.clear();
    const firstLine = (this.#line = this.#lineOf(root));
    if (isScalar(root) && this.#lines.linePos(root.range[1] - 1).line > firstLine)
      throw this.#messages.error(
        firstLine,
        `YAML joins these lines into one text. Start each with a dash, or pass ${this.#messages.option({ format: "lines" })}.`,
      );
    return { text: this.#node(root), firstLine };
  }

  #lineOf(node: ParsedNode): number {
    return this.#lines.linePos(node.range[0]).line;
  }

  #node(node: ParsedNode | null): string {
    if (node === null) return "null";
    const lineEnds = "\n".repeat(Math.max(0, this.#lineOf(node) - this.#line));
    this.#line += lineEnds.length;
    const json = this.#value(node);
    if (node.anchor) this.#anchors.set(node.anchor, json.replaceAll("\n", ""));
    return lineEnds + json;
  }

  #value(node: ParsedNode): string {
    if (isAlias(node)) return this.#aliased(node.source);
    if (isSeq(node)) return `[${node.items.map((item) => this.#item(item)).join()}]`;
    if (isMap(node)) return `{${node.items.map(({ key, value }) => `${this.#key(key)}:${this.#node(value)}`).join()}}`;
    return isEmpty(node) ? "null" : JSON.stringify(node.source);
  }

  #item(item: ParsedNode): string {
    const json = this.#node(item);
    if (isScalar(item) && isEmpty(item) && (item.anchor || item.comment))
      this.#messages.tally(this.#line, 'This item is empty in YAML. Quote a keyword that starts with "#" or "&".');
    return json;
  }

  #key(key: ParsedNode | null): string {
    const json = this.#node(key);
    if (json.endsWith('"')) return json;
    throw this.#messages.error(this.#line, "This key is not text. Put it in quotes.");
  }

  #aliased(name: string): string {
    const json = this.#anchors.get(name);
    if (json === undefined)
      throw this.#messages.error(
        this.#line,
        'This alias has no anchor before it. Quote a keyword that starts with "*".',
      );
    this.#aliasedLength += json.length;
    if (this.#aliasedLength > MAX_ALIASED_LENGTH)
      throw this.#messages.error(
        this.#line,
        `The aliases of this YAML expand past the limit of ${MAX_ALIASED_LENGTH >> 20} MiB. List each keyword once.`,
      );
    return json;
  }
}
