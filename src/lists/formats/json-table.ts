// JSON and JSON Lines as tables. An item is a bare key, an array of cells, or an object whose members are columns.

import { isContainer, isJson, membersOf, parseJson, type JsonMember } from "../../formats/json.js";
import { FormatError, LineFinder } from "../../formats/lines.js";
import { keyCandidates, plainName, type Row } from "../tables/grid.js";
import { isColumnNumber } from "../tables/header.js";
import { follow, JsonRows } from "./json-rows.js";
import { formatByExtension, type ListSource } from "../source.js";

/** An object with more members is a dictionary, and not a record. */
const MAX_FIELDS = 50;

export interface JsonTable {
  /** Absent if the items are arrays. */
  columns: string[] | undefined;
  rows: Row[];
  /** The columns that the user named, without the leading part that led to this table: `url` for `data.items.url`. */
  wanted: readonly string[];
  /** The dotted name of the member that holds the table, if an object wraps it. */
  member?: string;
  /** The other members of that object, but for its arrays and objects. */
  settings?: Record<string, unknown>;
  /** The names of all the members of that object. */
  siblings?: string[];
}

/** Reads either format, since one often has the other's extension. `text` starts on `firstLine` of its file. */
export function readJsonTables(text: string, source: ListSource, firstLine = 1): JsonTable[] {
  const { format, options, messages } = source;
  const check = (json: string, line: number): void => {
    try {
      parseJson(json, line);
    } catch (error) {
      throw error instanceof FormatError ? messages.error(error.line, error.reason) : error;
    }
  };
  if (format === "yaml" || !isJsonLines(text, format === "jsonl")) {
    check(text, firstLine);
    return new JsonDocument(text, firstLine, source).tables();
  }
  const rows = new JsonRows(source, options.columns);
  for (const [index, line] of text.split("\n").entries()) {
    if (line.trim() === "") continue;
    check(line, index + 1);
    rows.add(index + 1, line.trim());
  }
  return [rows.finish()];
}

function isJsonLines(text: string, isExpected: boolean): boolean {
  const body = text.trim();
  const firstEnd = body.indexOf("\n");
  if (firstEnd < 0) return body === "" || (isExpected && !body.startsWith("["));
  return isJson(body.slice(0, firstEnd)) || (isExpected && !isJson(text));
}

/** One JSON value. An object wraps the list, or maps names to groups of keys or to records, or keys to their data. */
class JsonDocument {
  readonly #text: string;
  readonly #source: ListSource;
  readonly #lines: LineFinder;

  constructor(text: string, firstLine: number, source: ListSource) {
    this.#text = text;
    this.#source = source;
    this.#lines = new LineFinder(text, firstLine);
  }

  tables(): JsonTable[] {
    const root = { key: "", start: this.#text.search(/\S/), end: this.#text.trimEnd().length };
    return this.#tablesIn(root, this.#source.options.columns);
  }

  /**
   * A column that the user asks for may name a member of an object, or lead through it to a column inside. `prefix` is
   * the part of such a name that led to `value`.
   */
  #tablesIn(value: JsonMember, wanted: readonly string[], prefix = ""): JsonTable[] {
    if (this.#isArray(value)) return [this.#table(this.#membersOf(value), wanted)];
    if (!isContainer(this.#text, value.start)) return [this.#table([value], wanted)];

    const members = this.#membersOf(value);
    const hasArrays = members.some((member) => this.#isArray(member));
    const wantedByMember = new Map<JsonMember, string[]>();
    const others: string[] = [];
    for (const name of wanted) {
      const isColumnOfPairs = isColumnNumber(name) || [this.#keyName, "data"].includes(plainName(name));
      const found = follow(members, name).filter(
        ({ member }) => this.#isArray(member) || (!isColumnOfPairs && (!hasArrays || this.#isObject(member))),
      );
      if (found.length === 0) others.push(name);
      for (const { member, rest } of found)
        wantedByMember.set(member, [...(wantedByMember.get(member) ?? []), ...(rest === "" ? [] : [rest])]);
    }
    const tables: JsonTable[] = [...wantedByMember].flatMap(([member, inner]) =>
      this.#tablesIn(member, inner, `${prefix}${member.key}.`).map((table) => ({
        ...table,
        member: table.member === undefined ? member.key : `${member.key}.${table.member}`,
      })),
    );
    if (tables.length === 0 || others.length > 0) tables.push(this.#detect(value, members, others, prefix));
    if (!hasArrays) return tables;
    const scalars = members.filter(({ start }) => !isContainer(this.#text, start));
    const settings = Object.fromEntries(scalars.map((member) => [member.key, JSON.parse(this.#sourceOf(member))]));
    return tables.map((table) => ({
      ...table,
      settings: { ...settings, ...table.settings },
      siblings: [...members.map(({ key }) => key), ...(table.siblings ?? [])],
    }));
  }

  /** Works out which shape an object has. */
  #detect(object: JsonMember, members: JsonMember[], wanted: readonly string[], prefix: string): JsonTable {
    const { options, messages } = this.#source;
    const arrays = members.filter((member) => this.#isArray(member));
    const isOneRule =
      options.looksLikeKey &&
      wanted.length === 0 &&
      this.#areFields(members) &&
      members.some(({ key, start }) => this.#text[start] === '"' && options.keyNames[0].includes(plainName(key)));
    if (isOneRule && !arrays.some((array) => /^\[\s*\{/.test(this.#sourceOf(array))))
      return this.#table([object], wanted);
    if (arrays.length === 0) return this.#namedRecords(members, wanted) ?? this.#pairs(members, wanted, prefix);

    const names = arrays.map(({ key }) => key);
    const named = keyCandidates(names, options.keyNames);
    const holdsObjects = (array: JsonMember): boolean => /^\[\s*\{/.test(this.#sourceOf(array));
    const records = arrays.filter(holdsObjects);
    const isGroups = arrays.length === members.length && arrays.length > 1 && records.length === 0;
    const singles = members.filter((member) => !arrays.includes(member));
    if (
      named.columns.length + records.length + wanted.length === 0 &&
      singles.length > 1 &&
      this.#valuesAreKeys(singles)
    )
      return this.#groups(members, wanted);
    let chosen = arrays.length === 1 ? arrays : named.columns.length === 1 ? [arrays[named.columns[0]]] : [];
    if (chosen.length === 0 && isGroups) return this.#groups(arrays, wanted);
    if (chosen.length === 0 && (wanted.length > 0 || arrays.length === members.length)) chosen = records;
    if (chosen.length === 0)
      throw messages.error(
        undefined,
        `Cannot tell which member is the list. Pass ${messages.option("column")} with the name of an array. ` +
          `The arrays are ${messages.quote(
            names,
            `on lines ${arrays
              .slice(0, 12)
              .map((it) => this.#lineOf(it))
              .join(", ")}`,
          )}.`,
      );

    // If the list has a known name, the single values beside it are metadata such as a title, and need no warning.
    const isSure = wanted.length > 0 || named.columns.length === 1;
    const unread = members.filter(
      (member) =>
        !chosen.includes(member) &&
        (this.#isArray(member) ? wanted.length === 0 && !/^\[\s*\]/.test(this.#sourceOf(member)) : !isSure),
    );
    if (unread.length > 0)
      messages.warn(
        this.#lineOf(unread[0]),
        `Only the array ${messages.quote(
          chosen.map(({ key }) => key),
          `on line ${this.#lineOf(chosen[0])}`,
        )} is read, ` +
          `and not ${messages.quote(
            unread.map(({ key }) => key),
            "the member on this line",
          )}. ` +
          `Name each member to read with ${messages.option("column")}.`,
      );
    const items = chosen.flatMap((array) => this.#membersOf(array));
    return { ...this.#table(items, wanted), member: chosen.map(({ key }) => key).join(", ") };
  }

  #table(items: JsonMember[], wanted: readonly string[]): JsonTable {
    const rows = new JsonRows(this.#source, wanted);
    for (const item of items) rows.add(this.#lineOf(item), this.#sourceOf(item));
    return rows.finish();
  }

  #groups(groups: JsonMember[], wanted: readonly string[]): JsonTable {
    const rows = new JsonRows(this.#source, wanted);
    for (const group of groups)
      for (const item of this.#isArray(group) ? this.#membersOf(group) : [group])
        rows.addPair(this.#lineOf(item), this.#sourceOf(item), JSON.stringify(group.key));
    return rows.finish();
  }

  /** `{"a": {"regex": …}, "b": {"regex": …}}`, at any depth. The key of each record becomes its `name`. */
  #namedRecords(members: JsonMember[], wanted: readonly string[]): JsonTable | undefined {
    const names =
      wanted.length > 0 ? wanted.map((name) => plainName(name.split(".")[0])) : this.#source.options.keyNames[0];
    const isRecord = (member: JsonMember): boolean => {
      const fields = this.#membersOf(member);
      const named = fields.filter(({ key }) => names.includes(plainName(key)));
      if (wanted.length > 0) return named.length > 0;
      return named.some((field) => !this.#isObject(field)) && this.#areFields(fields);
    };
    const recordsIn = (siblings: JsonMember[]): JsonMember[] => {
      const objects = siblings.filter((member) => this.#isObject(member));
      const found = objects.map((member) => (isRecord(member) ? [member] : recordsIn(this.#membersOf(member))));
      // An object beside a record is one too, though it lacks the column. It is then reported as a row without one.
      const hasRecord = found.some(([first], index) => first === objects[index]);
      return found.flatMap((records, index) => (hasRecord && records.length === 0 ? [objects[index]] : records));
    };
    const records = wanted.includes("data") ? [] : recordsIn(members);
    if (records.length === 0) return undefined;
    const rows = new JsonRows(this.#source, wanted);
    for (const record of records) rows.add(this.#lineOf(record), this.#sourceOf(record), record.key);
    return rows.finish();
  }

  /** Whether these could be the fields of one record. A dictionary may have "regex" or "pattern" among its words. */
  #areFields(members: JsonMember[]): boolean {
    const { looksLikeKey } = this.#source.options;
    return members.length <= MAX_FIELDS && !members.some(({ key }) => looksLikeKey?.(key.replace(/^\$/, "")));
  }

  #pairs(members: JsonMember[], wanted: readonly string[], prefix: string): JsonTable {
    const rows = new JsonRows(this.#source, wanted);
    const isReversed = wanted.length === 0 && this.#valuesAreKeys(members);
    for (const member of members) {
      const [key, value] = [JSON.stringify(member.key), this.#sourceOf(member)];
      rows.addPair(this.#lineOf(member), isReversed ? value : key, isReversed ? key : value);
    }
    if (wanted.length === 0 && !isReversed) this.#warnOfUnreadValues(members, prefix);
    return rows.finish();
  }

  /** Whether this is a file of named patterns: most values look like what is sought, and hardly any key does. */
  #valuesAreKeys(members: JsonMember[]): boolean {
    const { looksLikeKey } = this.#source.options;
    if (!looksLikeKey || !members.every(({ start }) => this.#text[start] === '"')) return false;
    const values = members.filter((member) => looksLikeKey(JSON.parse(this.#sourceOf(member)) as string));
    return (
      values.length > members.length / 2 && members.filter(({ key }) => looksLikeKey(key)).length < values.length / 4
    );
  }

  /** `{"cat": "animal"}` lists its keys, but a file of settings or secrets has the same shape and means its values. */
  #warnOfUnreadValues(members: JsonMember[], prefix: string): void {
    const { format, options, messages } = this.#source;
    if (options.needsColumns || members.length === 0) return;
    const isGuessed = format === "json" && !options.format && !formatByExtension(messages.path);
    const wrapsList = members.some(
      (member) =>
        this.#isObject(member) &&
        (/":\s*\[/.test(this.#sourceOf(member)) || this.#membersOf(member).length > MAX_FIELDS),
    );
    const hasText = members.some((member) => /^["{]/.test(this.#text[member.start]));
    const mayMeanValues = isGuessed || format === "yaml" || messages.isSecret || options.looksLikeKey;
    if (!wrapsList && !(hasText && mayMeanValues)) return;
    messages.warn(
      undefined,
      `The keys of this object are read as the keywords. Pass ${messages.option({ column: prefix + this.#keyName })} to confirm that, ` +
        `${messages.option({ column: `${prefix}data` })} for all its values, ` +
        `or ${messages.option("column")} with the dotted name of a member.` +
        (isGuessed ? ` Pass ${messages.option({ format: "lines" })} if it is not meant as JSON.` : ""),
    );
  }

  get #keyName(): string {
    return this.#source.options.keyNames[0][0];
  }

  #isArray({ start }: JsonMember): boolean {
    return this.#text[start] === "[";
  }

  #isObject({ start }: JsonMember): boolean {
    return this.#text[start] === "{";
  }

  #membersOf({ start }: JsonMember): JsonMember[] {
    return membersOf(this.#text, start);
  }

  #sourceOf({ start, end }: JsonMember): string {
    return this.#text.slice(start, end);
  }

  #lineOf({ start }: JsonMember): number {
    return this.#lines.locate(start).line;
  }
}
