// Venter, Watson and Kourie's position encoding (definition 1). The pattern "abc" is an object with the attributes
// (1, a), (2, b) and (3, c). A wildcard is a position with no attribute.

import { checkKeys, checkString, describe } from "../validate.js";
import { checkPatterns } from "./input.js";

/** Positions count characters from 1, as in the paper. */
export type Attribute = [position: number, symbol: string];

/** A formal context: which objects (patterns) have which attributes. */
export interface Context {
  objects: string[];
  /** Sorted by position, then symbol. */
  attributes: Attribute[];
  /** The cross table: for each object, the ascending indices of its attributes. */
  incidence: number[][];
}

export interface ContextOptions {
  /** A character that stands for any one character. By default there is none. */
  wildcard?: string;
}

/**
 * Encodes each pattern as the set of its (position, character) attributes.
 *
 * @example
 * positionContext(["ab", "ac"]).attributes; // [[1, "a"], [2, "b"], [2, "c"]]
 */
export function positionContext(patterns: Iterable<string>, options?: ContextOptions): Context {
  const wildcard = checkWildcard(checkKeys("options", options, ["wildcard"]).wildcard);
  const objects = checkPatterns(patterns);
  const encodings = objects.map((object) => encode(object, wildcard));
  const distinct = new Map(encodings.flat().map((attribute) => [String(attribute), attribute]));
  const attributes = [...distinct.values()].sort((left, right) => left[0] - right[0] || (left[1] < right[1] ? -1 : 1));
  const indexOf = new Map(attributes.map((attribute, index) => [String(attribute), index]));
  const incidence = encodings.map((encoding) => encoding.map((attribute) => indexOf.get(String(attribute))!));
  return { objects, attributes, incidence };
}

/** The attributes that all the objects of `extent` have. The empty extent has them all. */
export function sharedAttributes({ attributes, incidence }: Context, extent: number[]): number[] {
  if (extent.length === 0) return [...attributes.keys()];
  return incidence[extent[0]].filter((attribute) => extent.every((object) => incidence[object].includes(attribute)));
}

function encode(pattern: string, wildcard: string | undefined): Attribute[] {
  return [...pattern].map((symbol, at): Attribute => [at + 1, symbol]).filter(([, symbol]) => symbol !== wildcard);
}

function checkWildcard(wildcard: unknown): string | undefined {
  if (wildcard === undefined) return undefined;
  checkString("wildcard", wildcard);
  if ([...wildcard].length !== 1) throw new RangeError(`wildcard must be one character, not ${describe(wildcard)}.`);
  return wildcard;
}
