// One table of a parsed configuration, read as leniently as gitleaks reads it: a key may be in any case, a number may be
// a string, and one value may stand for an array.

import { isRecord } from "../../validate.js";

export class Table {
  readonly #values = new Map<string, unknown>();
  /** The keys that nobody has asked for, as they are written. */
  readonly #unread = new Map<string, string>();
  readonly #prefix: string;
  readonly #inner: Table[] = [];

  /** `place` is what an error calls the table, and `prefix` is the dotted path of its keys. */
  constructor(
    value: unknown,
    public place: string,
    prefix = "",
  ) {
    if (!isRecord(value)) throw new TypeError(`${place} must be a table.`);
    this.#prefix = prefix;
    for (const [key, inner] of Object.entries(value)) {
      this.#values.set(key.toLowerCase(), inner);
      this.#unread.set(key.toLowerCase(), key);
    }
  }

  /** The dotted names of the keys that were never asked for, here and in the tables inside. */
  get unread(): string[] {
    const own = [...this.#unread.values()].map((key) => this.#prefix + key);
    return [...own, ...this.#inner.flatMap(({ unread }) => unread)];
  }

  text(key: string): string {
    return this.#textOf(this.#take(key) ?? "", key);
  }

  texts(key: string): string[] {
    const value = this.#take(key) ?? "";
    if (typeof value === "string") return value === "" ? [] : value.split(",");
    return [value].flat().map((item) => this.#textOf(item, key));
  }

  number(key: string): number | undefined {
    const value = this.#take(key);
    const number = value === undefined ? undefined : Number(this.#textOf(value, key));
    if (Number.isNaN(number)) throw new TypeError(`${this.place}: ${key} must be a number.`);
    return number;
  }

  flag(key: string): boolean {
    const value = this.text(key);
    if (/^(?:1|t|true)$/i.test(value)) return true;
    if (/^(?:0|f|false|)$/i.test(value)) return false;
    throw new TypeError(`${this.place}: ${key} must be true or false.`);
  }

  tables(key: string): Table[] {
    const value = this.#take(key) ?? [];
    const name = this.#prefix === "" ? key : `${this.place}: ${key}`;
    const tables = [value].flat().map((item, index) => {
      return new Table(item, Array.isArray(value) ? `${name} number ${index + 1}` : name, `${this.#prefix}${key}.`);
    });
    this.#inner.push(...tables);
    return tables;
  }

  error(problem: string): RangeError {
    return new RangeError(`${this.place}: ${problem}`);
  }

  #take(key: string): unknown {
    this.#unread.delete(key.toLowerCase());
    return this.#values.get(key.toLowerCase()) ?? undefined;
  }

  #textOf(value: unknown, key: string): string {
    if (typeof value === "object") throw new TypeError(`${this.place}: ${key} must be a single value.`);
    return String(value);
  }
}
