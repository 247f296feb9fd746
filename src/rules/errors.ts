// Errors that point at the faulty part of a rule, both in words and in fields that an editor can use.

/** A place in a query. `offset` counts UTF-16 units from 0; `line` and `column` count from 1. */
export interface QueryPosition {
  offset: number;
  line: number;
  column: number;
}

/** Where in a list of rules a fault lies. */
export interface RulePlace {
  ruleIndex?: number;
  key?: string;
  position?: QueryPosition;
}

/** A rule that cannot be compiled. */
export class RuleError extends SyntaxError {
  override readonly name = "RuleError";
  /** The message without its leading place. */
  readonly reason: string;
  readonly ruleIndex: number | undefined;
  /** The path inside the rule, such as `pattern[2].LOWER.REGEX`. */
  readonly key: string | undefined;
  readonly position: QueryPosition | undefined;

  constructor(reason: string, { ruleIndex, key, position }: RulePlace = {}) {
    const place = [ruleIndex === undefined ? "" : `rules[${ruleIndex}]`, key].filter(Boolean).join(".");
    super(place === "" ? reason : `${place}: ${reason}`);
    this.reason = reason;
    this.ruleIndex = ruleIndex;
    this.key = key;
    this.position = position;
  }
}

/** Returns a RuleError with `key` put before its path, for the caller to rethrow. Any other error passes unchanged. */
export function under(key: string, error: unknown): unknown {
  if (!(error instanceof RuleError)) return error;
  return new RuleError(error.reason, { key: error.key ? `${key}.${error.key}` : key, position: error.position });
}

const EXCERPT_RADIUS = 60;
const WIDE = /[\p{Script=Han}\u3000-\u30ff\uac00-\ud7af\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** An error that shows the line of `query` with a caret under `offset`. */
export function queryError(query: string, offset: number, reason: string): RuleError {
  const linesBefore = query.slice(0, offset).split("\n");
  const before = [...linesBefore[linesBefore.length - 1]];
  const after = [...query.slice(offset).split(/\r?\n/, 1)[0]];
  const position = { offset, line: linesBefore.length, column: before.length + 1 };

  const left = (before.length > EXCERPT_RADIUS ? "…" : "") + before.slice(-EXCERPT_RADIUS).join("");
  const right = after.slice(0, EXCERPT_RADIUS).join("") + (after.length > EXCERPT_RADIUS ? "…" : "");
  const indent = left.replace(/\p{M}/gu, "").replace(WIDE, "  ").replace(/./gsu, " ");
  const excerpt = (left + right).replace(/\p{Cc}/gu, " ");
  const heading = `${reason} (line ${position.line}, column ${position.column})`;
  return new RuleError(`${heading}\n  ${excerpt}\n  ${indent}^`, { position });
}
