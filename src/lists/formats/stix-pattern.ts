// The values that a STIX 2 pattern compares with: `bad.example` in `[domain-name:value = 'bad.example']`.

const STRING = String.raw`'(?:[^'\\]|\\.)*'`;
const PATH = String.raw`[\w-]+:(?:[\w.*[\]-]|${STRING})+?`;
const OPERATOR = String.raw`\s*(?:[!<>]?=|<>|[<>])|\s+(?:IN|LIKE|MATCHES|ISSUBSET|ISSUPERSET)\b`;
const OPERAND = String.raw`[bht]?${STRING}|\((?:${STRING}|[^')])*\)|[\w.+-]+`;
/** The last alternative passes over a string outside a comparison, such as the time after START. */
const COMPARISON = new RegExp(String.raw`(?<![\w-])(${PATH})(\s+NOT)?(${OPERATOR})\s*(${OPERAND})|${STRING}`, "g");
/** These properties say what kind of thing is meant, and not which one. */
const KIND =
  /[:.](?:type|protocols\[.*\]|mime_type|content_type|request_method|data_type|encryption_algorithm|\w*_port|size)$/;

export interface StixValues {
  /** Each with the property that it is compared with, such as `domain-name:value`. */
  values: { type: string; value: string }[];
  /** Whether some part of the pattern needs more than a search for text, as LIKE and MATCHES do. */
  isPartial: boolean;
}

export function valuesOfStixPattern(pattern: string): StixValues {
  const values: StixValues["values"] = [];
  let isPartial = false;
  for (const [, type, not, operator, operand] of pattern.matchAll(COMPARISON)) {
    if (type === undefined || KIND.test(type)) continue;
    const texts = /^['(]/.test(operand) ? (operand.match(new RegExp(STRING, "g")) ?? []) : [];
    if (not || !/^\s*(?:=|IN|ISSUBSET)$/.test(operator) || texts.length === 0) isPartial = true;
    else for (const text of texts) values.push({ type, value: text.slice(1, -1).replace(/\\(['\\])/g, "$1") });
  }
  return { values, isPartial: isPartial || values.length === 0 };
}
