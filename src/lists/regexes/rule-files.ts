// What other scanners' rule files say beyond their regexes.

import { plainName, type Table } from "../tables/grid.js";

const HEAD_BYTES = 1 << 16;

export const GITLEAKS_HEADING =
  /^[ \t]*(?:\[\[ *(?:rules|allowlists) *\]\]|\[ *(?:extend|allowlist) *\])[ \t]*(?:#.*)?\r?$/im;

/**
 * The members with which secret scanners and linters narrow, check or switch off a rule, as `plainName` spells them. Those
 * that only describe a rule, such as its name, severity and examples, change no result.
 */
const CONDITION = new RegExp(
  `^(?:${[
    "keywords?|prefilter|(?:min|max|minimum)?entrop(?:y|ies)\\w*|(?:secret|capture|match|report)?group(?:name|index)?",
    "(?:allow|white|deny|black|ignore)(?:lists?|rules?|ed)\\w*|stopwords|exceptions|falsepositives?",
    "(?:ex|in)clude\\w*|ignore(?:paths?|files?|patterns?|regex(?:es)?|ifcontains)?|patternnot\\w*",
    "paths?|(?:file|filename|filepath)(?:patterns?|regex|types?|extensions?|globs?)|globs?|part|regextarget",
    "required|requires|dependsonrules?|patternrequirements|skipreport|usedefault|extend|disabledrules",
    "valid(?:ation|ations|ators?|ate)|verif(?:y|ier|ication)|checksum|enabled|disabled",
  ].join("|")})$`,
);

/** The names of the conditions in a rule file, as they are written. */
export function conditionsIn(tables: readonly Omit<Table, "rows">[]): string[] {
  const names = tables.flatMap(({ columns, keys, siblings = [] }) => [
    ...columns.filter((_, index) => !keys.includes(index)),
    ...siblings,
  ]);
  return [...new Set(names)].filter((name) => CONDITION.test(plainName(name)));
}

/** Nosey Parker's rules, and those of its successors, take a regex's groups for the secret. */
export function isNoseyParkers(tables: readonly Omit<Table, "rows">[]): boolean {
  return tables.some(
    ({ member, columns }) =>
      member === "rules" && ["id", "name", "pattern", "examples"].every((name) => columns.includes(name)),
  );
}

/** It is known by its name, or by one of its table headings. As a regex, no one would write such a line. */
export function isGitleaksConfig(name: string, bytes: Uint8Array): boolean {
  if (/\.toml(?:\.gz)?$/i.test(name)) return true;
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  return GITLEAKS_HEADING.test(head);
}
