// The items of a JSON list as rows. Each item comes as its source text, in which a number still has all its digits.

import { isContainer, membersOf, type JsonMember } from "../../formats/json.js";
import { plainName, type Row } from "../tables/grid.js";
import type { ListMessages } from "../list-messages.js";
import type { ListSource } from "../source.js";

/** The members that a dotted name starts with, each with the rest of the name. An exact spelling is preferred. */
export function follow(members: JsonMember[], name: string): { member: JsonMember; rest: string }[] {
  const exact = members.filter(({ key }) => key === name);
  if (exact.length > 0) return exact.map((member) => ({ member, rest: "" }));
  const leading = members.filter(({ key }) => name.startsWith(`${key}.`));
  if (leading.length > 0) return leading.map((member) => ({ member, rest: name.slice(member.key.length + 1) }));
  const plain = plainName(name);
  return members.filter(({ key }) => plainName(key) === plain).map((member) => ({ member, rest: "" }));
}

/** A number stays as it was written if parsing would change it, as with `1.10` or a long account number. */
function cellOf(source: string): unknown {
  const value: unknown = JSON.parse(source);
  return typeof value === "number" && String(value) !== source ? source : value;
}

/** Every scalar at or under a dotted name. Where the name meets an array, it is followed into every item. */
function valuesAt(source: string, name: string): unknown[] {
  if (!isContainer(source, 0)) return name === "" ? [cellOf(source)] : [];
  const members = membersOf(source, 0);
  const next =
    source[0] === "[" || name === "" ? members.map((member) => ({ member, rest: name })) : follow(members, name);
  return next.flatMap(({ member, rest }) => valuesAt(source.slice(member.start, member.end), rest));
}

/** Collects rows, and adds a column for each member name that it meets. */
export class JsonRows {
  readonly #messages: ListMessages;
  readonly #keyName: string;
  readonly #wanted: readonly string[];
  readonly #columns: string[] = [];
  readonly #columnByName = new Map<string, number>();
  readonly #rows: Row[] = [];
  #firstArrayLine: number | undefined;

  /** The cell of a `wanted` column that holds arrays or objects becomes an array of all the values in them. */
  constructor({ messages, options }: ListSource, wanted: readonly string[]) {
    this.#messages = messages;
    this.#keyName = options.keyNames[0][0];
    this.#wanted = wanted;
  }

  /** `name` is the key under which a record stands. A member of the record that is called "name" outranks it. */
  add(line: number, source: string, name?: string): void {
    const cells: unknown[] = [];
    if (name !== undefined) cells[this.#column("name")] = name;
    if (source.startsWith("[")) {
      this.#firstArrayLine ??= line;
      for (const { start, end } of membersOf(source, 0)) cells.push(cellOf(source.slice(start, end)));
    } else if (source.startsWith("{")) {
      const members = membersOf(source, 0);
      for (const { key, start, end } of members) cells[this.#column(key)] = cellOf(source.slice(start, end));
      for (const wanted of this.#wanted) {
        const [found] = follow(members, wanted);
        if (!found || !isContainer(source, found.member.start)) continue;
        const values = valuesAt(source, wanted);
        if (values.length > 0) cells[this.#column(found.rest === "" ? found.member.key : wanted)] = values;
      }
    } else {
      cells[this.#column(this.#keyName)] = cellOf(source);
    }
    this.#messages.checkMemory(this.#rows.push({ line, cells }));
  }

  addPair(line: number, keySource: string, dataSource: string): void {
    this.add(line, `{"${this.#keyName}":${keySource},"data":${dataSource}}`);
  }

  /** `columns` is absent if the items are arrays. */
  finish(): { columns: string[] | undefined; rows: Row[]; wanted: readonly string[] } {
    if (this.#firstArrayLine !== undefined && this.#columns.length > 0)
      throw this.#messages.error(this.#firstArrayLine, "This item is an array, and others are not. Give all one form.");
    const columns = this.#firstArrayLine === undefined ? this.#columns : undefined;
    return { columns, rows: this.#rows, wanted: this.#wanted };
  }

  /** Bare keys share a column with the objects' `pattern` member, so that the two forms can be mixed. */
  #column(name: string): number {
    let column = this.#columnByName.get(name);
    if (column === undefined) {
      const isKey = (other: string): boolean => [this.#keyName, "pattern"].includes(plainName(other));
      column = isKey(name) ? this.#columns.findIndex(isKey) : -1;
      if (column < 0) column = this.#columns.push(name) - 1;
      this.#columnByName.set(name, column);
    }
    return column;
  }
}
