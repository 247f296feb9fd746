// STIX 2 bundles and MISP events, as a table of their indicators.
//
// Both come wrapped in many ways: in a TAXII envelope, a search result, an array, or one to a line. So the whole JSON is
// walked, and an indicator is known by its own shape wherever it stands.

import { isContainer, isJson, membersOf, type JsonMember } from "../../formats/json.js";
import { LineFinder } from "../../formats/lines.js";
import { isRecord } from "../../validate.js";
import type { ListSource } from "../source.js";
import type { Row, Table } from "../tables/grid.js";
import { valuesOfStixPattern } from "./stix-pattern.js";

const STIX = /"type"\s*:\s*"bundle"|"id"\s*:\s*"indicator--|"pattern_type"\s*:\s*"stix"/;
const MISP = /"Attribute"\s*:\s*[[{]|"to_ids"\s*:/;
const MAX_DEPTH = 12;
/** These members of a MISP event describe it, or belong to other events. */
const MISP_ASIDES = /^(?:Galaxy|Tag|Related\w+|ShadowAttribute|ObjectReference|Sighting|EventReport)$/;
/** MISP's types for notes, links to reports and measurements. They count only if they are marked `to_ids`. */
const MISP_NOTES =
  /^(?:text|comment|other|link|attachment|datetime|port|counter|size-in-bytes|boolean|float|integer|mime-type|http-method|target-.*)$/;
const MISP_RULES = /^(?:yara|sigma|snort|suricata|bro|zeek|kusto-query|filename-pattern)$/;

const IS_RULE = "This indicator is a rule in a language such as YARA, and is skipped.";

type Fields = Record<string, unknown>;

/** Undefined if the text is neither, or if the user asks for another column than the one that holds the indicators. */
export function readThreatFeed(text: string, source: ListSource): Table | undefined {
  const column = STIX.test(text) ? "pattern" : MISP.test(text) ? "value" : undefined;
  if (!column || source.options.columns.some((name) => name !== column && name !== `objects.${column}`))
    return undefined;
  const isWhole = isJson(text);
  if (!isWhole && !text.split("\n").every((line) => line.trim() === "" || isJson(line))) return undefined;

  const feed = new Feed(text, source);
  for (const { 0: json, index } of text.matchAll(isWhole ? /\S[^]*/g : /\S[^\n]*/g))
    feed.visit({ key: "", start: index, end: index + json.length }, 0);
  return feed.isRecognised ? { columns: ["indicator", "type", "id"], keys: [0], rows: feed.rows } : undefined;
}

/** MISP also exports its attributes as CSV. Any other table is left as it is. */
export function withMispAttributes(table: Table, source: ListSource): Table {
  const { columns, keys, rows } = table;
  const [type, isIndicator] = [columns.indexOf("type"), columns.indexOf("to_ids")];
  if (type < 0 || isIndicator < 0 || keys.length > 1 || columns[keys[0]] !== "value") return table;
  const split = rows.flatMap(({ line, cells }) =>
    indicatorsOfAttribute(
      { type: cells[type], value: cells[keys[0]] ?? "", to_ids: cells[isIndicator] },
      line,
      source,
    ).map((part): Row => ({ line, cells: Object.assign([...cells], { [keys[0]]: part.value, [type]: part.type }) })),
  );
  return { ...table, rows: split };
}

class Feed {
  readonly rows: Row[] = [];
  isRecognised = false;
  readonly #text: string;
  readonly #source: ListSource;
  readonly #lines: LineFinder;

  constructor(text: string, source: ListSource) {
    this.#text = text;
    this.#source = source;
    this.#lines = new LineFinder(text);
  }

  /** `key` is the name of the member that holds the value, also through arrays. */
  visit({ key, start, end }: JsonMember, depth: number): void {
    if (!isContainer(this.#text, start) || MISP_ASIDES.test(key) || depth > MAX_DEPTH) return;
    const members = membersOf(this.#text, start);
    const isArray = this.#text[start] === "[";
    const has = (name: string): boolean => members.some((member) => member.key === name);
    if (has("type") && ["pattern", "value", "hashes", "name", "key"].some(has)) {
      const fields = JSON.parse(this.#text.slice(start, end)) as Fields;
      const { line } = this.#lines.locate(start);
      if (key === "Attribute" || has("to_ids")) return this.#addAttribute(fields, line);
      if (fields.type === "indicator") return this.#addIndicator(fields, line);
      if (String(fields.id).startsWith(`${fields.type}--`)) return this.#addObservable(fields, line);
    }
    for (const member of members) this.visit(isArray ? { ...member, key } : member, depth + 1);
  }

  #addIndicator({ id, pattern, pattern_type: language = "stix", revoked }: Fields, line: number): void {
    const { messages } = this.#source;
    this.isRecognised = true;
    if (revoked === true) return messages.tally(line, "This indicator is revoked, and is skipped.");
    if (language !== "stix") return messages.tally(line, IS_RULE);
    const { values, isPartial } = valuesOfStixPattern(String(pattern));
    for (const { type, value } of values) this.#add(line, value, type, id);
    if (isPartial)
      messages.tally(
        line,
        "This STIX pattern tests more than equality with a text, and that part is not searched for.",
      );
  }

  /** STIX also lists addresses and files as objects of their own. Its other objects, such as reports, have names too. */
  #addObservable({ type, id, value, hashes, name, key }: Fields, line: number): void {
    const isNamed = type === "file" || type === "mutex";
    for (const text of [value, key, isNamed && name, ...(isRecord(hashes) ? Object.values(hashes) : [])])
      if (typeof text === "string") this.#add(line, text, String(type), id);
  }

  #addAttribute(fields: Fields, line: number): void {
    this.isRecognised = true;
    for (const { type, value } of indicatorsOfAttribute(fields, line, this.#source))
      this.#add(line, value, type, fields.uuid);
  }

  #add(line: number, value: string, type: string, id: unknown): void {
    this.isRecognised = true;
    this.#source.messages.checkMemory(this.rows.push({ line, cells: [withoutHostMask(value), type, id] }));
  }
}

function indicatorsOfAttribute(
  fields: Fields,
  line: number,
  { format, messages, options }: ListSource,
): { type: string; value: string }[] {
  const [type, value] = [String(fields.type), String(fields.value)];
  if (isTrue(fields.deleted) || MISP_RULES.test(type)) {
    messages.tally(line, isTrue(fields.deleted) ? "This attribute is deleted, and is skipped." : IS_RULE);
    return [];
  }
  if (MISP_NOTES.test(type) && !isTrue(fields.to_ids) && options.columns.length === 0) {
    const describe = (): string =>
      "This attribute is a note or a link, and is not searched for. " +
      `Pass ${messages.option({ format })} to confirm that, ` +
      `or ${messages.option({ column: "value" })} to search for those too.`;
    if (!options.format) messages.tally(line, "note", describe);
    return [];
  }
  // A composite type, such as `domain|ip`, has a value for each part. A port or a registry value alone means nothing.
  const types = (type === "malware-sample" ? "filename|md5" : type).split("|");
  const bar = value.indexOf("|");
  if (types.length === 1 || bar < 0) return [{ type, value }];
  const parts = [value.slice(0, bar), value.slice(bar + 1)].map((part, index) => ({ type: types[index], value: part }));
  return parts.filter((part) => part.type !== "port" && part.type !== "value");
}

/** A range of one address is that address. */
function withoutHostMask(text: string): string {
  return text.replace(/^(\d+\.\d+\.\d+\.\d+)\/32$|^([\da-f]*:[\da-f:]+)\/128$/i, "$1$2");
}

/** Older versions of MISP write their booleans as "1" and "0". */
function isTrue(value: unknown): boolean {
  return value === true || String(value) === "1";
}
