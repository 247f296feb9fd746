// An attribute is a field of a token, seen through a function: LOWER is `text`, lower-cased. Everything a rule can
// ask thus depends on the value of one field, which lets the machine remember its answers for each value.

import type { Token } from "../types.js";
import type { Language } from "./language.js";
import { countCodePoints, foldCase, LEXICAL_FLAGS, normOf, shapeOf } from "./lexical.js";

export interface TokenAttribute {
  /** As rules spell it. */
  name: string;
  /** Equal for two attributes only if they always have the same value. */
  identity: string;
  field: string;
  /** `raw` is the field's value, or undefined if the token has none. */
  derive(raw: unknown, language: Language): unknown;
  /** Stands in when the token lacks `field`. */
  fallback?: TokenAttribute;
  /** Set if this is a view of the attribute `base`. */
  view?: ValueView;
  base?: TokenAttribute;
}

/** How a query reads a value: a quoted value tests it as text, and a number tests it as a number. */
export type ValueView = "text" | "folded" | "number";

export type SpacyType = "string" | "flag" | "number" | "morph" | "iob";

export function readField(token: Token, field: string): unknown {
  // A load by a fixed name is several times faster than one by a computed name.
  switch (field) {
    case "text":
      return token.text ?? undefined;
    case "lemma":
      return token.lemma ?? undefined;
    case "pos":
      return token.pos ?? undefined;
    case "tag":
      return token.tag ?? undefined;
  }
  const value = token[field] ?? readPath(token, field);
  // `constructor` and its like are inherited by every record, and are no data.
  return typeof value === "function" ? undefined : value;
}

function readPath(token: Token, path: string): unknown {
  if (!path.includes(".")) return undefined;
  let value: unknown = token;
  for (const step of path.split(".")) value = (value as Token | undefined)?.[step];
  return value ?? undefined;
}

export function readAttribute(token: Token, attribute: TokenAttribute, language: Language): unknown {
  const raw = readField(token, attribute.field);
  if (raw === undefined && attribute.fallback) return readAttribute(token, attribute.fallback, language);
  return attribute.derive(raw, language);
}

export function elementsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined ? [] : [value];
}

/** `A=x,y|B=z` has the features `A=x`, `A=y` and `B=z`. */
function morphFeatures(morph: unknown): string[] {
  const groups = elementsOf(morph).flatMap((value) => (typeof value === "string" ? value.split("|") : []));
  return groups.flatMap((group) => {
    const [name, values] = group.split("=");
    return values === undefined ? [] : values.split(",").map((value) => `${name}=${value}`);
  });
}

/** spaCy's spelling of a set of features, which is "_" for none. */
export function sortMorph(morph: unknown): string {
  const valuesByName = new Map<string, string[]>();
  for (const feature of morphFeatures(morph)) {
    const [name, value] = feature.split("=");
    valuesByName.set(name, [...(valuesByName.get(name) ?? []), value]);
  }
  const names = [...valuesByName.keys()].sort();
  return names.map((name) => `${name}=${valuesByName.get(name)!.sort().join(",")}`).join("|") || "_";
}

export function plainField(field: string, name = field): TokenAttribute {
  return { name, identity: `field ${field}`, field, derive: (raw) => raw };
}

export const IOB_VALUES = ["", "I", "O", "B"];
export const SPACY_KEYS = new Map<string, { attribute: TokenAttribute; type: SpacyType }>();

function defineKey(name: string, type: SpacyType, field: string, derive: TokenAttribute["derive"]): TokenAttribute {
  const attribute = { name, identity: name, field, derive };
  SPACY_KEYS.set(name, { attribute, type });
  return attribute;
}

function defineLexicalKey(
  name: string,
  type: SpacyType,
  read: (text: string, language: Language) => unknown,
): TokenAttribute {
  const readOne = (raw: unknown, language: Language): unknown => {
    const text = asText(raw);
    return text === undefined ? undefined : read(text, language);
  };
  return defineKey(name, type, "text", (raw, language) =>
    Array.isArray(raw) ? raw.map((element) => readOne(element, language)) : readOne(raw, language),
  );
}

const TEXT = defineLexicalKey("TEXT", "string", (text) => text);
defineLexicalKey("LOWER", "string", (text) => text.toLowerCase());
SPACY_KEYS.set("ORTH", { attribute: { ...TEXT, name: "ORTH" }, type: "string" });
defineLexicalKey("SHAPE", "string", shapeOf);
defineLexicalKey("PREFIX", "string", (text) => [...text.slice(0, 2)][0] ?? "");
defineLexicalKey("SUFFIX", "string", (text) => [...text.slice(-6)].slice(-3).join(""));
defineLexicalKey("LANG", "string", (_text, language) => language.code);
defineLexicalKey("LENGTH", "number", countCodePoints);
for (const [name, flag] of Object.entries(LEXICAL_FLAGS)) defineLexicalKey(name, "flag", flag);

const defaultNorm = defineLexicalKey("NORM", "string", normOf);
defaultNorm.identity = "NORM of the text";
defineKey("NORM", "string", "norm", (raw) => raw).fallback = defaultNorm;
for (const field of ["pos", "tag", "lemma", "dep", "entType", "entId", "entKbId"])
  defineKey(toSpacyName(field), "string", field, (raw) => raw ?? "");
defineKey("MORPH", "morph", "morph", (raw) => (raw === undefined ? "" : sortMorph(raw)));
defineKey("ENT_IOB", "iob", "entIob", (raw) => (typeof raw === "number" ? IOB_VALUES[raw] : (raw ?? "")));
defineKey("SPACY", "flag", "spaceAfter", (raw) => raw === true);
defineKey("IS_SENT_START", "flag", "isSentStart", (raw) => raw === true);
defineKey("SENT_START", "flag", "isSentStart", (raw) => raw === true);

export const MORPH_FEATURES: TokenAttribute = {
  name: "MORPH",
  identity: "features",
  field: "morph",
  derive: morphFeatures,
};

export function toSpacyName(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toUpperCase();
}

/** A name in a query is the token's own field. If the token has none, spaCy's key of that name stands in. */
export function queryAttribute(name: string): TokenAttribute {
  if (name === "morph") {
    const derive = (raw: unknown): unknown => raw && [...elementsOf(raw), ...morphFeatures(raw)];
    return { name, identity: "morph and features", field: name, derive };
  }
  const key = SPACY_KEYS.get(toSpacyName(name));
  if (key === undefined || (key.attribute.field === name && !key.attribute.fallback)) return plainField(name);
  const isSupplied = key.type === "string" && key.attribute.field !== "text" && !key.attribute.fallback;
  const fallback = isSupplied ? plainField(key.attribute.field) : key.attribute;
  return { ...plainField(name), identity: `field ${name} or key`, fallback };
}

function asText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return typeof value === "number" || typeof value === "boolean" || typeof value === "bigint" ? `${value}` : undefined;
}

export const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const VIEWS: Record<ValueView, (text: string) => unknown> = {
  text: (text) => text,
  folded: foldCase,
  number: (text) => (DECIMAL.test(text) ? Number(text) : undefined),
};

export function withView(attribute: TokenAttribute, view: ValueView): TokenAttribute {
  const convert = (value: unknown): unknown => {
    const text = asText(value);
    return text === undefined ? undefined : VIEWS[view](text);
  };
  return {
    ...attribute,
    view,
    base: attribute,
    identity: `${view} of ${attribute.identity}`,
    fallback: attribute.fallback && withView(attribute.fallback, view),
    derive(raw, language) {
      const value = attribute.derive(raw, language);
      return Array.isArray(value) ? value.map(convert) : convert(value);
    },
  };
}
