// The few tokens of all the inputs that lint needs to see: the first with each field that the rules read, and the
// first with each tag.

import { TAGS_BY_FIELD } from "../../rules/diagnostics/values.js";
import type { Token } from "../../rules/index.js";
import { elementsOf, readField } from "../../rules/tokens/attributes.js";

/** A field with more values than this holds no tag set, and the rest are not kept. */
const MAX_TAGS_PER_FIELD = 10_000;

export class TokenSamples {
  /** Undefined until a token has been seen. */
  tokens: Token[] | undefined;
  /** The fields that no token has had so far. */
  unseenFields: readonly string[];
  readonly #tagsByField: Map<string, Set<unknown>>;

  constructor(fields: readonly string[]) {
    this.unseenFields = fields;
    this.#tagsByField = new Map(fields.filter((field) => TAGS_BY_FIELD.has(field)).map((field) => [field, new Set()]));
  }

  add(tokens: readonly Token[]): void {
    if (tokens.length === 0) return;
    const samples = (this.tokens ??= []);
    this.unseenFields = this.unseenFields.filter((field) => {
      const sample = tokens.find((token) => readField(token, field) !== undefined);
      if (sample) samples.push(sample);
      return !sample;
    });
    for (const [field, tags] of this.#tagsByField)
      for (const token of tokens) {
        const { size } = tags;
        const value = readField(token, field);
        if (size >= MAX_TAGS_PER_FIELD || tags.has(value)) continue;
        for (const tag of elementsOf(value)) if (typeof tag === "string") tags.add(tag);
        if (tags.size > size) samples.push(token);
      }
  }
}
