// What offsets, strings, folding, streams and replacement cost, each beside its plain counterpart.

import type { Job } from "../drivers/hayrake.js";
import { runHayrake, runNpm } from "../drivers/index.js";
import { cacheValue } from "../harness/cache.js";
import { duration, linesOf, megabytes, percent, rate, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Competitors, Rows, Suite } from "../harness/suite.js";
import { loadWorkload, REPLACEMENT } from "../workloads/index.js";
import { ReferenceTrie } from "../workloads/reference.js";

const WORDS = "words-10k";

function besidePlain(job: Job, plainTask: Job["task"] = "count", expected?: number): Competitors {
  return {
    hayrake: () => runHayrake(WORDS, job, expected),
    "hayrake plain": () => runHayrake(WORDS, { task: plainTask }),
  };
}

function everyFolding(): Competitors {
  const expected = cacheValue("counts/every-folding", () => {
    const { patterns, haystack } = loadWorkload(WORDS);
    const folded = haystack
      .toString()
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\p{M}\p{DI}]/gu, "");
    return new ReferenceTrie(patterns).count(Buffer.from(folded)).all;
  });
  const options = {
    ignoreCase: "full",
    normalize: "NFKC",
    ignoreAccents: true,
    ignoreInvisible: true,
    collapseSpaces: true,
  } as const;
  return besidePlain({ task: "count", options }, "count", expected);
}

function replace(): Competitors {
  const { haystack, prefix } = loadWorkload(WORDS);
  const { all, longest, covered } = prefix.expected;
  const length = haystack.toString("utf8", 0, prefix.size).length - covered + longest * REPLACEMENT.length;
  return {
    hayrake: () => runNpm("hayrake", "replace", WORDS, length),
    "hayrake plain": () => runNpm("hayrake", "findAll", WORDS, all),
  };
}

const FEATURES: Record<string, { about: string; competitors(): Competitors }> = {
  spans: { about: "`spans`, beside `count`", competitors: () => besidePlain({ task: "spans" }) },
  string: { about: "A string, beside its bytes", competitors: () => besidePlain({ task: "count", string: true }) },
  "every-folding": { about: "Every folding option, beside none", competitors: everyFolding },
  stream: {
    about: "`scanner` in chunks of 64 KiB, beside `findAll`",
    competitors: () => besidePlain({ task: "scanner" }, "findAll"),
  },
  replace: { about: "`replace` in a string of 1 MB, beside `findAll`", competitors: replace },
};

function report({ load, edit, ...rows }: Rows): string {
  const lines = linesOf(rows, ({ hayrake, "hayrake plain": plain }, name) => [
    FEATURES[name].about,
    speed(hayrake),
    speed(plain),
    percent(rate(hayrake) / rate(plain)),
  ]);
  const { seconds, buildSeconds, extra } = load?.hayrake ?? {};
  const { editSeconds, freshSeconds } = edit?.hayrake?.extra ?? {};
  return `
${table([`On ${WORDS}`, "MB/s", "Plain, MB/s", "Share"], lines)}

Saved, the million indicators take ${megabytes(Number(extra?.savedBytes))}. They load in ${duration(seconds)}, where a build takes ${duration(buildSeconds)}.
Adding or removing one of them with \`with\` takes ${duration(Number(editSeconds))}, on average over 1,000 edits. After those, the search runs at
${percent(Number(freshSeconds) / Number(edit?.hayrake?.seconds))} of a fresh build's speed.`;
}

export const suite: Suite = {
  title: "Features",
  order: 30,
  workloads: [...Object.keys(FEATURES), "load", "edit"],
  comparisons: [],
  competitors(name) {
    if (name === "load") return { hayrake: () => runHayrake("indicators", { task: "load" }) };
    if (name === "edit") return { hayrake: () => runNode(new URL("../drivers/edits.ts", import.meta.url), []) };
    return FEATURES[name].competitors();
  },
  report,
};
