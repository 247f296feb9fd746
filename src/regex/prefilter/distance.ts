/** What is known of the distance between two places of a match, in UTF-16 units. Inside a lookbehind it is negative. */
export interface Distance {
  readonly min: number;
  readonly max: number;
  /** Whether a line feed may lie between the two. */
  readonly crossesLine: boolean;
}

export const NO_DISTANCE: Distance = { min: 0, max: 0, crossesLine: false };

export function sum(first: Distance, second: Distance): Distance {
  return {
    min: first.min + second.min,
    max: first.max + second.max,
    crossesLine: first.crossesLine || second.crossesLine,
  };
}

/** A distance that allows for each of these. */
export function anyOf(distances: readonly Distance[]): Distance {
  return distances.reduce((first, second) => ({
    min: Math.min(first.min, second.min),
    max: Math.max(first.max, second.max),
    crossesLine: first.crossesLine || second.crossesLine,
  }));
}

export function times({ min, max, crossesLine }: Distance, fewest: number, most: number): Distance {
  // Zero times infinity is zero here. A bound too large to matter is capped, so that no lower bound is infinite.
  return { min: Math.min(min * Math.min(fewest, 2 ** 31), 2 ** 31), max: max && most && max * most, crossesLine };
}

export function reversed({ min, max, crossesLine }: Distance): Distance {
  return { min: -max, max: -min, crossesLine };
}
