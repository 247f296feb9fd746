// One gitleaks configuration file, checked and with its defaults filled in. All of it survives `structuredClone`.

import { RegexError } from "../../regex/errors.js";
import { goRegex } from "./go-regex.js";
import { Table } from "./table.js";

export interface AllowlistConfig {
  /** Whether all of its kinds of check must hold, and not just one. */
  readonly needsAll: boolean;
  readonly hasCommits: boolean;
  readonly paths: RegExp | undefined;
  readonly regexes: RegExp | undefined;
  readonly regexTarget: "secret" | "match" | "line";
  readonly stopwords: readonly string[];
}

/** Another rule, which must have a finding near each of this one's. */
export interface Requirement {
  readonly id: string;
  readonly withinLines: number | undefined;
  readonly withinColumns: number | undefined;
}

export interface RuleConfig {
  readonly id: string;
  readonly description: string;
  readonly tags: readonly string[];
  readonly regex: RegExp | undefined;
  readonly path: RegExp | undefined;
  /** 0 stands for the first group that is not empty. */
  readonly secretGroup: number;
  readonly entropy: number;
  readonly keywords: readonly string[];
  readonly allowlists: readonly AllowlistConfig[];
  readonly required: readonly Requirement[];
  readonly skipReport: boolean;
}

export interface Config {
  readonly rules: readonly RuleConfig[];
  readonly allowlists: readonly AllowlistConfig[];
}

export interface ConfigFile extends Config {
  /** The global allowlists that have `targetRules`. */
  readonly targeted: readonly { readonly ids: readonly string[]; readonly allowlist: AllowlistConfig }[];
  readonly extend: { readonly path: string; readonly useDefault: boolean; readonly disabledRules: readonly string[] };
  /** The keys that gitleaks does not know or does not act on, such as `rules.entropies`. */
  readonly ignoredKeys: readonly string[];
}

export function readConfigFile(parsed: unknown): ConfigFile {
  const table = new Table(parsed, "The configuration");
  for (const key of ["title", "description", "minVersion"]) table.text(key);
  const rules = table.tables("rules").map(readRule);
  const global = allowlistTables(table).map((inner) => ({
    ids: inner.texts("targetRules"),
    allowlist: readAllowlist(inner),
  }));
  const [extend = new Table({}, "extend")] = table.tables("extend");
  const [path, useDefault] = [extend.text("path"), extend.flag("useDefault")];
  if (path && useDefault) throw extend.error("path and useDefault exclude each other. Remove one.");
  return {
    rules,
    allowlists: global.filter(({ ids }) => ids.length === 0).map(({ allowlist }) => allowlist),
    targeted: global.filter(({ ids }) => ids.length > 0),
    extend: { path, useDefault, disabledRules: extend.texts("disabledRules") },
    ignoredKeys: [...new Set(table.unread)],
  };
}

function readRule(table: Table): RuleConfig {
  const id = table.text("id");
  if (id.trim() === "") throw table.error("This rule has no id. Give it one.");
  table.place = `rule "${id}"`;
  const regexAt = (key: string): RegExp | undefined =>
    table.text(key) ? regexOf(table, key, table.text(key)) : undefined;
  return {
    id,
    description: table.text("description"),
    tags: table.texts("tags"),
    regex: regexAt("regex"),
    path: regexAt("path"),
    secretGroup: Math.max(0, Math.trunc(table.number("secretGroup") ?? 0)),
    entropy: table.number("entropy") ?? 0,
    keywords: table.texts("keywords").map((keyword) => keyword.toLowerCase()),
    allowlists: allowlistTables(table).map(readAllowlist),
    required: table.tables("required").map((inner) => ({
      id: inner.text("id"),
      withinLines: inner.number("withinLines"),
      withinColumns: inner.number("withinColumns"),
    })),
    skipReport: table.flag("skipReport"),
  };
}

/** `allowlist` is the older spelling. */
function allowlistTables(table: Table): Table[] {
  const [older, newer] = [table.tables("allowlist"), table.tables("allowlists")];
  if (older.length > 0 && newer.length > 0)
    throw older[0].error("This cannot stand beside allowlists. Make it one of those.");
  return [...older, ...newer];
}

function readAllowlist(table: Table): AllowlistConfig {
  table.text("description");
  const condition = table.text("condition").toUpperCase();
  if (!["", "OR", "||", "AND", "&&"].includes(condition)) throw table.error('condition must be "OR" or "AND".');
  const regexTarget = table.text("regexTarget") || "secret";
  if (regexTarget !== "secret" && regexTarget !== "match" && regexTarget !== "line")
    throw table.error('regexTarget must be "secret", "match" or "line".');
  const allowlist = {
    needsAll: condition === "AND" || condition === "&&",
    hasCommits: table.texts("commits").length > 0,
    paths: unionOf(table, "paths"),
    regexes: unionOf(table, "regexes"),
    regexTarget,
    stopwords: table.texts("stopwords").map((stopword) => stopword.toLowerCase()),
  } as const;
  if (allowlist.hasCommits || allowlist.paths || allowlist.regexes || allowlist.stopwords.length > 0) return allowlist;
  throw table.error("This allows nothing. Give it paths, regexes or stopwords, or remove it.");
}

/** Gitleaks joins them with `|`, so a flag such as `(?i)` in one also holds in those that follow it. */
function unionOf(table: Table, key: string): RegExp | undefined {
  const sources = table.texts(key);
  sources.forEach((source, index) => regexOf(table, `${key} number ${index + 1}`, source));
  return sources.length > 0 ? regexOf(table, key, sources.join("|")) : undefined;
}

function regexOf(table: Table, name: string, source: string): RegExp {
  try {
    return goRegex(source);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    throw table.error(`${name} is refused at its column ${error.column}: ${error.reason}.`);
  }
}
