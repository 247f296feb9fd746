// What `find`, `replace` and `redact` note about JSON Lines as they go, so that nothing is passed over in silence.

import type { Searcher } from "../../stream/search.js";
import type { Source } from "../input/files/walk.js";
import type { JsonRecord } from "../input/text/json-record.js";
import { located, reportError } from "../output/messages.js";
import type { PartResult } from "../run/job.js";
import { nestedJsonWarning } from "./json-escapes.js";
import { type Noun, soughtBy } from "./loaded.js";

/** Records mostly repeat a few keys. Keys without a keyword are remembered, up to this many. */
const MAX_CLEAN_KEYS = 10_000;

const PLAIN_KEY = "Run again without --jsonl for the keys.";
const HIDDEN_KEY = `Turn the keys into values first, as jq -c 'walk(if type == "object" then to_entries else . end)' does.`;

const NEEDS_KEY =
  "A value was missed and is left visible: it is recognized only beside its key, and --jsonl searches values " +
  "without their keys. Run again without --jsonl to catch it.";

export interface TextResult extends PartResult {
  /** Under `--jsonl`, if the part had a record: those of the wanted fields that occurred. */
  seenFields?: Set<string>;
}

export class RecordChecks {
  readonly #searcher: Searcher;
  readonly #sought: string;
  /** Whether there may be rules of a secret scanner, many of which look for a value after its name. */
  readonly #mayNeedKeys: boolean;
  readonly #warn: (message: string) => void;
  readonly #cleanKeys = new Set<string>();
  readonly #given = new Set<string>();

  constructor(searcher: Searcher, noun: Noun, warn: (message: string) => void) {
    this.#searcher = searcher;
    this.#sought = soughtBy(noun);
    this.#mayNeedKeys = noun === "rule" || noun === "pattern";
    this.#warn = warn;
  }

  check(record: JsonRecord, result: TextResult): void {
    if (record.isBlank) return;
    result.seenFields ??= new Set();
    for (const field of record.fields) result.seenFields.add(field);
    for (const { value } of record.values) this.#warnOnce(nestedJsonWarning(value, this.#searcher, this.#sought));
    if (this.#mayNeedKeys && !this.#given.has(NEEDS_KEY) && this.#needsKey(record)) this.#warnOnce(NEEDS_KEY);
    for (const key of record.keys) {
      if (this.#cleanKeys.has(key)) continue;
      if (this.#searcher.test(key)) this.#warnOnce(this.#keyWarning(key, record));
      else if (this.#cleanKeys.size < MAX_CLEAN_KEYS) this.#cleanKeys.add(key);
    }
  }

  #needsKey({ source, values }: JsonRecord): boolean {
    const test = (text: string): boolean => this.#searcher.test(text);
    return test(source) && values.some(({ key, value }) => !test(value) && !test(key) && test(`"${key}": "${value}"`));
  }

  #keyWarning(key: string, record: JsonRecord): string {
    const remedy = this.#isPlain(key, record) ? PLAIN_KEY : HIDDEN_KEY;
    return `A key holds a ${this.#sought}, and --jsonl works on values only. ${remedy}`;
  }

  /** Whether a search of the line as plain text would find the keyword in this key. */
  #isPlain(key: string, { source }: JsonRecord): boolean {
    return !key.includes("\\") && source.includes(`"${key}":`) && this.#searcher.test(`"${key}"`);
  }

  #warnOnce(message: string | undefined): void {
    if (message === undefined || this.#given.has(message)) return;
    this.#given.add(message);
    this.#warn(message);
  }
}

/** A misspelt field would otherwise pass for a clean result. */
export function checkFieldsWereSeen(source: Source, results: TextResult[], fields: readonly string[] = []): void {
  if (!results.some((result) => result.seenFields)) return;
  for (const field of fields)
    if (!results.some((result) => result.seenFields?.has(field)))
      reportError(located(source.path, undefined, `No record has the field "${field}". Check --field.`));
}
