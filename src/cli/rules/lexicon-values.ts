// A table's cells are text, and rules compare exactly. This converts one column to the types that the rules compare it
// with, and warns of near misses, such as "male" where a rule asks for "Male".

import type { Scalar } from "../../rules/syntax.js";
import { DECIMAL } from "../../rules/tokens/attributes.js";
import { isBlank } from "../../lists/tables/grid.js";

const FLAG = /^(?:true|false)$/i;

/** A value with its case, character width, outer spaces and final full stop normalized away. */
const outline = (value: string): string => value.normalize("NFKC").trim().replace(/\.$/, "").toLowerCase();

/** Is told of each doubtful value. Doubts of one `kind` have one cause. */
type OnDoubt = (kind: string, message: string) => void;

/** The kind of a doubt, and the end of a sentence about the value. */
type Doubt = [kind: string, predicate: string];

export class AttributeColumn {
  readonly #wanted: ReadonlySet<Scalar>;
  readonly #wantedByOutline = new Map<string, string>();
  readonly #readsNumbers: boolean;
  readonly #readsFlags: boolean;

  /** `operands` are the values that the rules compare this attribute with. */
  constructor(
    readonly name: string,
    operands: readonly Scalar[],
  ) {
    this.#wanted = new Set(operands);
    for (const operand of operands)
      if (typeof operand === "string") this.#wantedByOutline.set(outline(operand), operand);
    this.#readsNumbers = operands.some((operand) => typeof operand === "number");
    this.#readsFlags = [true, false, "true", "false"].some((flag) => this.#wanted.has(flag));
  }

  /** "|" separates several values. */
  read(cell: unknown, onDoubt: OnDoubt): unknown[] {
    const values = typeof cell === "string" ? cell.split("|").map((value) => value.trim()) : [cell].flat();
    return values
      .filter((value) => !isBlank(value))
      .map((value) => (typeof value === "string" ? this.#interpret(value.normalize(), onDoubt) : value));
  }

  #interpret(text: string, onDoubt: OnDoubt): Scalar {
    const value = this.#parse(text);
    if (this.#wanted.has(text) && !this.#wanted.has(value)) return text;
    if (this.#wanted.has(text)) return value;
    const doubt = value === text ? this.#doubtAbout(text) : this.#doubtAboutNumber(text);
    if (doubt) onDoubt(doubt[0], `The ${this.name} value ${JSON.stringify(text)} ${doubt[1]}`);
    return value;
  }

  #parse(text: string): Scalar {
    if (this.#readsFlags && FLAG.test(text)) return text.toLowerCase() === "true";
    return this.#readsNumbers && DECIMAL.test(text) ? Number(text) : text;
  }

  #doubtAboutNumber(text: string): Doubt | undefined {
    if (!/^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) return undefined;
    return ["point", `is read as ${Number(text)}. If ${text.replace(".", "")} was meant, leave out the point.`];
  }

  #doubtAbout(text: string): Doubt | undefined {
    const alike = this.#wantedByOutline.get(outline(text));
    if (alike !== undefined)
      return ["spelling", `is not the ${JSON.stringify(alike)} that a rule asks for. Spell them alike.`];
    if (this.#readsFlags) return ["flag", "is read by a rule as a flag. Write true or false."];
    return this.#readsNumbers ? ["number", "is read by a rule as a number. Write it as 1234.5 is written."] : undefined;
  }
}
