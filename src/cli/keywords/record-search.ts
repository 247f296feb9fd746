// What `find`, `replace` and `redact` note about JSON Lines as they go, so that nothing is passed over in silence.

import type { Searcher } from "../../stream/search.js";
import type { Source } from "../input/files/walk.js";
import type { JsonRecord } from "../input/text/json-record.js";
import { located, reportError } from "../output/messages.js";
import type { PartResult } from "../run/job.js";
import { nestedJsonHidesKeyword } from "./json-escapes.js";

/** Records mostly repeat a few keys. Keys without a keyword are remembered, up to this many. */
const MAX_CLEAN_KEYS = 10_000;

export interface TextResult extends PartResult {
  /** Under `--jsonl`, if the part had a record: those of the wanted fields that occurred. */
  seenFields?: Set<string>;
}

export class RecordChecks {
  readonly #searcher: Searcher;
  readonly #warn: (message: string) => void;
  readonly #cleanKeys = new Set<string>();
  #hasWarnedOfKey = false;
  #hasWarnedOfNesting = false;

  constructor(searcher: Searcher, warn: (message: string) => void) {
    this.#searcher = searcher;
    this.#warn = warn;
  }

  check(record: JsonRecord, result: TextResult): void {
    if (record.isBlank) return;
    result.seenFields ??= new Set();
    for (const field of record.fields) result.seenFields.add(field);
    for (const { value } of record.values) {
      if (this.#hasWarnedOfNesting || !nestedJsonHidesKeyword(value, this.#searcher)) continue;
      this.#hasWarnedOfNesting = true;
      this.#warn(
        "A value holds JSON of its own, whose escapes hide a keyword. Unpack it first, as jq's fromjson does.",
      );
    }
    for (const key of record.keys) {
      if (this.#hasWarnedOfKey || this.#cleanKeys.has(key)) continue;
      this.#hasWarnedOfKey = this.#searcher.test(key);
      if (this.#hasWarnedOfKey)
        this.#warn("A key holds a keyword, and --jsonl works on values only. Run again without --jsonl for the keys.");
      else if (this.#cleanKeys.size < MAX_CLEAN_KEYS) this.#cleanKeys.add(key);
    }
  }
}

/** A misspelt field would otherwise pass for a clean result. */
export function checkFieldsWereSeen(source: Source, results: TextResult[], fields: readonly string[] = []): void {
  if (!results.some((result) => result.seenFields)) return;
  for (const field of fields)
    if (!results.some((result) => result.seenFields?.has(field)))
      reportError(located(source.path, undefined, `No record has the field "${field}". Check --field.`));
}
