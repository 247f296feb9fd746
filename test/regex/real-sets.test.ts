import assert from "node:assert/strict";
import { test } from "node:test";
import { RegexMatcher } from "../../src/regex/index.js";
import { crawlerUserAgents, isbot, uapCore, userAgents } from "../../support/user-agents.js";
import { IS_LARGE } from "../size.js";
import { assertEveryMember, naiveMatches, scanned } from "./naive.js";

const agents = userAgents();

for (const [name, sources, maxRuns] of [
  ["uap-core", uapCore(), 10],
  ["crawler-user-agents", crawlerUserAgents(), 1.5],
  ["isbot", isbot(), 12],
]) {
  const regExps = sources.map(({ source, flags }) => new RegExp(source, `${flags}g`));
  const strings = sources.map(({ source, flags }) => (flags ? `(?i)${source}` : source));

  test(`${name}: the matches are those of the plain loop, from RegExps and from strings`, () => {
    const [fromRegExps, fromStrings] = [regExps, strings].map((patterns) => new RegexMatcher(patterns));
    for (const [at, agent] of agents.entries()) {
      if (!IS_LARGE && at % 4 !== 0) continue;
      // `search` spares the loop a copy of each RegExp that has no match.
      const indexes = [...regExps.keys()].filter((index) => agent.search(regExps[index]) >= 0);
      const expected = naiveMatches(
        indexes.map((index) => regExps[index]),
        agent,
      ).map((match) => ({ ...match, patternIndex: indexes[match.patternIndex] }));
      assert.deepEqual(fromRegExps.findAll(agent), expected);
      assert.deepEqual(
        fromStrings.findAll(agent),
        expected.map((match) => ({ ...match, pattern: strings[match.patternIndex] })),
      );
      if (at % 100 === 0) assertEveryMember(fromRegExps, agent, expected);
    }
    const log = agents.filter((_, at) => at % 8 === 0).join("\n");
    const expected = naiveMatches(regExps, log);
    assert.deepEqual(fromRegExps.findAll(log), expected);
    assert.deepEqual(scanned(fromRegExps, log.match(/[^]{1,700}/g)), expected);
  });

  test(`${name}: at most ${maxRuns} of ${sources.length} regexes run on the average user agent`, () => {
    const { core } = new RegexMatcher(regExps);
    const runs =
      agents.reduce((total, agent) => total + core.set.prefilter.candidates(agent).length, 0) / agents.length;
    assert.ok(runs <= maxRuns, `${runs} ran.`);
  });
}
