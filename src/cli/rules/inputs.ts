// Reads an input of any format as batches of tokens, so that a file of any size, or a pipe, is matched as it comes.

import { ConlluReader } from "../../formats/conllu.js";
import { isJson } from "../../formats/json.js";
import { readRecord } from "../../formats/json-lines.js";
import { readJsonObjects } from "../../formats/json-values.js";
import { FormatError, splitLines } from "../../formats/lines.js";
import { isSpacyDoc, readSpacyDoc } from "../../formats/spacy-doc.js";
import type { Token } from "../../rules/index.js";
import { compose } from "../../rules/tokens/compose.js";
import { paragraphReader } from "../../rules/tokens/paragraphs.js";
import type { TextTokenizer } from "../../rules/tokens/text-analyzer.js";
import type { Chunks } from "../input/files/chunks.js";
import { reasonOf } from "../output/messages.js";

export type InputFormat = "text" | "conllu" | "jsonl" | "json";

export interface Batch {
  tokens: Token[];
  /** The line of each token. */
  lines: number[];
  /** Whether the batch is a whole document. No match crosses the edge of one. */
  isDocument?: boolean;
  /** Whether the token is a JSON record, such as a log event. Matches of records are printed without context. */
  isRecord?: boolean;
}

/** Called with each line, and then with undefined at the end. Returns the batches that the line completes. */
export type BatchReader = (line: string | undefined, lineNumber: number) => Batch[];

const FORMAT_BY_EXTENSION: Record<string, InputFormat> = {
  txt: "text",
  md: "text",
  conllu: "conllu",
  jsonl: "jsonl",
  ndjson: "jsonl",
};

/** The whole lines of each chunk, without their ends. */
export async function* linesOf(chunks: Chunks): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let rest = "";
  let endedInReturn = false;
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    const lines = splitLines(endedInReturn && text.startsWith("\n") ? text.slice(1) : text);
    endedInReturn = text.endsWith("\r");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    if (lines.length > 0) yield lines;
  }
  rest += decoder.decode();
  if (rest !== "") yield [rest];
}

export function detectFormat(path: string, head: readonly string[]): InputFormat {
  const extension = /\.(txt|md|conllu|jsonl?|ndjson)(\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? "";
  if (extension in FORMAT_BY_EXTENSION) return FORMAT_BY_EXTENSION[extension];
  const filled = head.map((line) => line.trim()).filter(Boolean);
  const first = filled[0] ?? "";
  if (first.startsWith("{") && isJson(first)) return "jsonl";
  if (extension === "json" || /^(\[\s*)?\{\s*"/.test(filled.slice(0, 3).join(""))) return "json";
  const firstData = filled.find((line) => !line.startsWith("#"));
  const isConllu = firstData ? /^1(-\d+)?(\t[^\t]*){9}$/.test(firstData) : /^# (newdoc|sent_id|text =)/.test(first);
  return isConllu ? "conllu" : "text";
}

export function createBatchReader(format: InputFormat, tokenizer: TextTokenizer): BatchReader {
  if (format === "text") return paragraphReader(tokenizer);
  if (format === "conllu") return sentenceReader();
  if (format === "jsonl") return (line, number) => (line?.trim() ? [batchOf(readRecord(line, number), number)] : []);
  const lines: string[] = [];
  return (line) => {
    if (line === undefined)
      return readJsonObjects(lines.join("\n")).map((object) => batchOf(object.value, object.line));
    lines.push(line);
    return [];
  };
}

function batchOf(record: Token, line: number): Batch {
  if (!isSpacyDoc(record)) return { tokens: [compose(record)], lines: [line], isRecord: true };
  try {
    const tokens = compose(readSpacyDoc(record));
    return { tokens, lines: tokens.map(() => line), isDocument: true };
  } catch (error) {
    throw new FormatError(reasonOf(error), line);
  }
}

function sentenceReader(): BatchReader {
  const reader = new ConlluReader();
  const wordLines: number[] = [];
  return (line = "", lineNumber) => {
    const tokens = reader.read(compose(line), lineNumber);
    if (/^\s*\d+\t/.test(line)) wordLines.push(lineNumber);
    return tokens.length > 0 ? [{ tokens, lines: wordLines.splice(0, tokens.length) }] : [];
  };
}
