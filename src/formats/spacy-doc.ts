// The result of spaCy's Doc.to_json(). Its offsets count code points, and become UTF-16 units here.

import type { TextToken } from "../rules/types.js";
import { describe, isRecord } from "../validate.js";

interface Span {
  start: number;
  end: number;
  [field: string]: unknown;
}

const COPIED_FIELDS = ["lemma", "pos", "tag", "dep", "morph"];

export function isSpacyDoc(value: unknown): value is Record<string, unknown> & { text: string } {
  if (!isRecord(value) || typeof value.text !== "string" || !Array.isArray(value.tokens)) return false;
  return value.tokens.length === 0 || isRecord(value.tokens[0]);
}

/**
 * Reads the tokens of spaCy's `Doc.to_json()`, with its entities, sentences and custom token attributes.
 *
 * @example
 * const tokens = readSpacyDoc(JSON.parse(readFileSync("doc.json", "utf8")));
 */
export function readSpacyDoc(doc: unknown): TextToken[] {
  if (!isSpacyDoc(doc))
    throw new TypeError(
      `doc must be the parsed JSON of Doc.to_json(), with "text" and "tokens", not ${describe(doc)}.`,
    );
  const { text } = doc;
  const offsets = [0];
  for (const character of text) offsets.push(offsets[offsets.length - 1] + character.length);
  const spansOf = (name: string, list: unknown): Span[] => checkSpans(name, list ?? [], offsets);

  const spans = spansOf("tokens", doc.tokens);
  const indexByStart = new Map(spans.map(({ start }, index) => [start, index]));
  const tokens = spans.map(({ start, end, ...fields }, index) => {
    // spaCy keeps one space after a token as a flag on it. Any further white space is a token of its own.
    const spaceAfter = text[end] === " " && spans[index + 1]?.start !== end;
    const token: TextToken = { text: text.slice(start, end), start, end, spaceAfter, isSentStart: index === 0 };
    for (const field of COPIED_FIELDS) if (typeof fields[field] === "string") token[field] = fields[field];
    if (doc.ents !== undefined) Object.assign(token, { entIob: "O", entType: "" });
    return token;
  });
  function* tokensIn({ start, end }: Span): Generator<TextToken> {
    for (let index = indexByStart.get(start) ?? Infinity; tokens[index]?.end <= end; index++) yield tokens[index];
  }

  for (const sentence of spansOf("sents", doc.sents))
    for (const token of tokensIn(sentence)) token.isSentStart = token.start === sentence.start;
  for (const entity of spansOf("ents", doc.ents))
    for (const token of tokensIn(entity))
      Object.assign(token, { entIob: token.start === entity.start ? "B" : "I", entType: entity.label });
  // A custom attribute becomes a field of its own, but never replaces a standard one.
  for (const [name, values] of Object.entries(doc.underscore_token ?? {}))
    for (const { start, value } of checkList(`underscore_token.${name}`, values)) {
      const token = tokens[indexByStart.get(offsets[start]) ?? -1] as TextToken | undefined;
      if (token && !(name in token)) token[name] = value;
    }
  return tokens;
}

function checkList(name: string, list: unknown): Span[] {
  if (Array.isArray(list) && list.every(isRecord)) return list as Span[];
  throw new TypeError(`doc.${name} must be an array of objects, not ${describe(list)}.`);
}

function checkSpans(name: string, list: unknown, offsets: readonly number[]): Span[] {
  return checkList(name, list).map((span, index) => {
    const [start, end] = [offsets[span.start], offsets[span.end]];
    if (!(start <= end))
      throw new RangeError(`doc.${name}[${index}] must have a "start" and an "end" within the text.`);
    return { ...span, start, end };
  });
}
