// `npm test` leaves out the largest runs, and tries a quarter of each property's inputs. `npm run test:large` sets
// HAYRAKE_LARGE, and runs in full each file that imports this one.

export const IS_LARGE = Boolean(process.env.HAYRAKE_LARGE);

/** The options of a test that only `npm run test:large` runs. */
export const large = { skip: !IS_LARGE && "npm run test:large runs this" };

/** How many inputs to try, of the `full` number. HAYRAKE_RUNS multiplies the full number. */
export function runsOf(full: number): number {
  return Math.ceil(full * Number(process.env.HAYRAKE_RUNS ?? (IS_LARGE ? 1 : 0.25)));
}
