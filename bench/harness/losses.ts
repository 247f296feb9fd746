// Every stored figure in which a peer is ahead. They are found here, for all suites alike, so that none is left out.

import { times } from "./figures.js";
import type { Comparison, Measurement, Rows, Suite } from "./suite.js";

/** What is compared. Lower is better in each. */
const COSTS: Record<string, (measurement: Measurement) => number | undefined> = {
  speed: ({ seconds = NaN, size = NaN }) => seconds / size,
  "first call": ({ firstSeconds = NaN, size = NaN }) => firstSeconds / size,
  "build time": ({ buildSeconds }) => buildSeconds,
  memory: ({ memoryBytes }) => memoryBytes,
};

/** A smaller factor would be printed as 1×. */
const LEAST_FACTOR = 1.005;

export function describeLosses(parts: readonly { suite: Suite; rows: Rows }[]): string {
  const lines = parts.flatMap(({ suite, rows }) =>
    suite.comparisons.flatMap((comparison, index) =>
      // A variant builds much the same tables as the main entry, so only its speed is compared.
      (index === 0 ? Object.keys(COSTS) : ["speed"]).flatMap((cost) => {
        const losses = lossesIn(rows, comparison, cost);
        const what = [suite.title, ...comparison.ours.split(" ").slice(1), cost].join(", ");
        return losses ? [`- **${what}.** ${losses}.`] : [];
      }),
    ),
  );
  const lead = "Every figure in which a peer is ahead, with the best peer and the factor by which it leads.";
  return ["## Losses", lines.length > 0 ? lead : "No peer is ahead in these runs.", lines.join("\n")].join("\n\n");
}

/** Such as "RegExp: few 2×, dense 1.5×; ripgrep: few 3×", or nothing. */
function lossesIn(rows: Rows, { ours, peers }: Comparison, cost: string): string {
  const byPeer = new Map<string, string[]>();
  for (const [workload, row] of Object.entries(rows)) {
    const costOf = (name: string): number => COSTS[cost](row[name] ?? {}) ?? NaN;
    const [best] = peers.filter((peer) => costOf(peer) > 0).sort((a, b) => costOf(a) - costOf(b));
    const factor = costOf(ours) / costOf(best);
    if (factor >= LEAST_FACTOR) byPeer.set(best, [...(byPeer.get(best) ?? []), `${workload} ${times(factor)}`]);
  }
  return Array.from(byPeer, ([peer, losses]) => `${peer}: ${losses.join(", ")}`).join("; ");
}
