// Lists as people publish them, each in its own kind of text, beside Hyperscan and the Rust crates.

import { runHayrake } from "../drivers/index.js";
import { buildNative, crate, hyperscan, type Mode } from "../drivers/native.js";
import { figure, lead, leadOf, linesOf, speed, table, times } from "../harness/figures.js";
import type { Competitors, Rows, Suite } from "../harness/suite.js";
import { definitions } from "../workloads/definitions.js";
import { cacheWorkload } from "../workloads/index.js";
import { LISTS } from "../workloads/published-lists.js";
import { surveyPair } from "../workloads/published-reference.js";
import { TEXTS } from "../workloads/published-texts.js";
import { PAIRS } from "../workloads/published.js";

const CRATES = ["aho-corasick", "aho-corasick-dfa", "daachorse", "daachorse-charwise"];
const PEERS = ["Hyperscan", ...CRATES];
const HELD_OUT = Object.keys(PAIRS).filter((name) => PAIRS[name].heldOut);

function competitors(name: string): Competitors {
  const { ignoreCase = false, wholeWords = false } = PAIRS[name];
  const { patternCount } = cacheWorkload(name);
  const { count, needsUnicodeCase, isMultibyte } = surveyPair(name);
  const folding: Mode = ignoreCase ? [needsUnicodeCase ? "lowered" : "caseless"] : [];
  const mode: Mode = ["spans", ...folding, ...(wholeWords ? (["words"] as const) : [])];
  const crates = CRATES.filter((it) => isMultibyte || it !== "daachorse-charwise");
  return {
    hayrake() {
      const measurement = runHayrake(name, { task: "spans", options: { ignoreCase, wholeWords } }, count);
      return { ...measurement, extra: { ...measurement.extra, keywords: patternCount } };
    },
    Hyperscan: hyperscan(mode, name, count),
    ...Object.fromEntries(crates.map((it) => [it, crate(it, mode, name, count)])),
  };
}

/** Such as "1.5× on 30 pairs, of which we lose 4". */
function summarize(rows: Rows, names: readonly string[]): string {
  const ratios = names.filter((name) => name in rows).map((name) => leadOf(rows[name], PEERS).ratio);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return `${times(mean)} on ${ratios.length} pairs, of which we lose ${ratios.filter((ratio) => !(ratio >= 1)).length}`;
}

function sources(): string {
  const published = [...Object.values(LISTS), ...Object.values(TEXTS)].filter(({ citations }) => citations.length > 0);
  return published.map(({ title, citations }) => `- ${title}: ${citations.join(", ")}`).join("\n");
}

function report(rows: Rows): string {
  const lines = linesOf(rows, (row, name) => {
    const { ignoreCase, wholeWords, heldOut } = PAIRS[name];
    const { peer } = leadOf(row, PEERS);
    return [
      heldOut ? `${name} †` : name,
      definitions[name].about,
      [ignoreCase && "`-i`", wholeWords && "`-w`"].filter(Boolean).join(" "),
      figure(Number(row.hayrake.extra?.keywords)),
      speed(row.hayrake),
      `${speed(row[peer])} ${peer}`,
      lead(row, PEERS),
    ];
  });
  return `
Each list is whole, and searches 2 to 8 MB of real text. Every tool lists the span of every match, overlaps included. The
geometric mean of the ratios is **${summarize(rows, Object.keys(PAIRS))}**. The pairs marked † were not timed while we tuned
hayrake. There it is ${summarize(rows, HELD_OUT)}.

${table(["Workload", "List and text", "Options", "Keywords", "MB/s", "Fastest peer", "Ratio"], lines, 3)}

\`-i\` is \`ignoreCase\`. Hyperscan and aho-corasick's DFA have an option for it, and the other forms search a copy in lower case,
which is made within their time. Those options know only ASCII, so all the peers get such a copy where that would change the
count. \`-w\` is \`wholeWords\`, for which a peer's driver tests the edges of each match.
We typed in the lists of ten keywords or fewer.

<details><summary>Sources</summary>

${sources()}

</details>`;
}

export const suite: Suite = {
  title: "Published lists",
  order: 5,
  native: true,
  workloads: Object.keys(PAIRS),
  heldOut: HELD_OUT,
  rounds: 2,
  comparisons: [{ ours: "hayrake", peers: PEERS }],
  charted: {
    firewall: "Firewall phrases in a web log",
    "malware-strings": "Malware strings in executables",
    "english-block-list": "A block list in dialogue",
    "chinese-block-list": "A block list in Chinese comments",
    cities: "The world's cities in news",
    todo: "TODO and FIXME in logs",
  },
  prepare: buildNative,
  competitors,
  report,
};
